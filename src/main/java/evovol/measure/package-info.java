/**
 * Trades, quotes, bars and option chains, to daily columns.
 *
 * <p>Records flow from a {@code Feed} through {@code TimeOrder} to {@code Days}, which passes each
 * session's through a {@code SpikeFilter} onto a {@code Tape}. {@code DailyRows} turns each
 * finished tape into a row. Nothing holds more than a fixed number of records.
 */
@NullMarked
package evovol.measure;

import org.jspecify.annotations.NullMarked;
