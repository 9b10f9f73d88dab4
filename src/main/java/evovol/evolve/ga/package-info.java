/** Two small genetic algorithms on ECJ's vector species: one over three lags, one over a box. */
@NullMarked
package evovol.evolve.ga;

import org.jspecify.annotations.NullMarked;
