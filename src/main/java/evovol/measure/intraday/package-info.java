/**
 * Trades, quotes and bars, to realised measures.
 *
 * <p>Records flow from a {@code Feed} through {@code TimeOrder} to {@code Days}, which passes each
 * session's through a {@code StubFilter} and a {@code SpikeFilter} onto a {@code SessionTape} for
 * each exchange and contract. {@code Roll} makes one tape of those, {@code LastDay} leaves out an
 * unfinished last one, and {@code DailyRows} turns the rest into rows. Nothing holds more than a
 * fixed number of records.
 */
@NullMarked
package evovol.measure.intraday;

import org.jspecify.annotations.NullMarked;
