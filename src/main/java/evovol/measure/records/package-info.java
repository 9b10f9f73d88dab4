/**
 * What every kind of record needs: its columns, its instrument, the hours of its market, the count
 * of what was dropped, and the daily file that it adds to.
 */
@NullMarked
package evovol.measure.records;

import org.jspecify.annotations.NullMarked;
