/** Each model's forecasts by date, made from the outcomes of its tasks, and their risk. */
@NullMarked
package evovol.forecast;

import org.jspecify.annotations.NullMarked;
