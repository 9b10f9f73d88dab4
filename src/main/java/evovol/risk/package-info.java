/**
 * Turns any model's forecasts into VaR, ES and a term structure, from the errors that those
 * forecasts have made so far. {@link evovol.risk.RiskModel} makes them, and {@link
 * evovol.risk.RiskBacktest} tests anyone's. It sees arrays and the schedule of sessions, never
 * models.
 */
@NullMarked
package evovol.risk;

import org.jspecify.annotations.NullMarked;
