/** Parameters as an immutable description of an experiment. Nothing here reads data. */
@NullMarked
package evovol.config;

import org.jspecify.annotations.NullMarked;
