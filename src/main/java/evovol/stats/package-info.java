/**
 * Least squares, maximum likelihood, tail probabilities and diagnostics over plain arrays. It knows
 * no finance, and gives the same bits on every machine.
 */
@NullMarked
package evovol.stats;

import org.jspecify.annotations.NullMarked;
