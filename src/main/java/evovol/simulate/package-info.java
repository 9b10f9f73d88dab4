/** A seeded market whose law is known, as daily rows or as the records behind them. */
@NullMarked
package evovol.simulate;

import org.jspecify.annotations.NullMarked;
