/** Option chains, to the implied volatility of each day. */
@NullMarked
package evovol.measure.options;

import org.jspecify.annotations.NullMarked;
