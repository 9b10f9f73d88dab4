/** Grey forecasts of the next return, which the GARCH family can take as one more term. */
@NullMarked
package evovol.model.grey;

import org.jspecify.annotations.NullMarked;
