/** What the regression models share, and stepwise regression. */
@NullMarked
package evovol.model.linear;

import org.jspecify.annotations.NullMarked;
