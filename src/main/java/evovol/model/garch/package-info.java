/**
 * Models with a conditional variance, each composed of a mean equation, a variance equation and a
 * distribution, and fitted by maximum likelihood.
 *
 * <p>Each part runs its recursion forward for the likelihood and then backward for the gradient, so
 * a gradient costs about two passes over the days whatever the number of parameters.
 */
@NullMarked
package evovol.model.garch;

import org.jspecify.annotations.NullMarked;
