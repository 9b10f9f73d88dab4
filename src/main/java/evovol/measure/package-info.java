/** Trades, quotes, bars and option chains, to one daily file. */
@NullMarked
package evovol.measure;

import org.jspecify.annotations.NullMarked;
