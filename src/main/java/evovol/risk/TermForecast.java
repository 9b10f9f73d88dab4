package evovol.risk;

import java.util.List;

/**
 * The outlook over the next so many days.
 *
 * @param volatility the annualised root of the expected close-to-close variance
 * @param low with {@code high}, an 80% interval for the annualised root of the mean squared return
 * @param risk empty when there are no returns
 */
public record TermForecast(int days, double volatility, double low, double high, List<Tail> risk) {}
