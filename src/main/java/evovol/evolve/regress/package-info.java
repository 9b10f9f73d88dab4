/** Symbolic regression on any table: rounds of search, each followed by fitting the constants. */
@NullMarked
package evovol.evolve.regress;

import org.jspecify.annotations.NullMarked;
