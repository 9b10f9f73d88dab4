/** The lists of features that models are offered. */
@NullMarked
package evovol.model.features;

import org.jspecify.annotations.NullMarked;
