/**
 * Turns any model's forecasts into VaR, ES and a term structure, from the errors that those
 * forecasts have made so far. {@link evovol.risk.RiskModel} is the entry point. It sees arrays,
 * never models or dates.
 */
@NullMarked
package evovol.risk;

import org.jspecify.annotations.NullMarked;
