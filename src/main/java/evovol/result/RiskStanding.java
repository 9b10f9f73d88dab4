package evovol.result;

import org.jspecify.annotations.Nullable;

/**
 * One model's VaR and ES for one period and probability, over the markets that have a backtest.
 *
 * @param rate the mean of their breach rates
 * @param kupiec in how many Kupiec's test rejects at 5%
 * @param failed in how many any backtest fails
 * @param lossOverEs the mean over the markets that have a breach
 * @param jointLoss the mean of their joint losses
 */
public record RiskStanding(
    int days,
    double probability,
    int markets,
    double rate,
    int kupiec,
    int failed,
    double lossOverEs,
    double jointLoss,
    @Nullable String reason) {}
