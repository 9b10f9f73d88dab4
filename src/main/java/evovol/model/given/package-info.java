/** Forecasts that were made elsewhere, as a model among the others. */
@NullMarked
package evovol.model.given;

import org.jspecify.annotations.NullMarked;
