/**
 * Evolutionary searches over plain arrays, on ECJ. Start at {@link evovol.evolve.FormulaSearch}.
 * The other classes that extend ECJ's are public only because ECJ makes them by name.
 */
@NullMarked
package evovol.evolve;

import org.jspecify.annotations.NullMarked;
