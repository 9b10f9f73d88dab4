package evovol.risk;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One model's VaR and ES at one probability, for periods of so many days that start on successive
 * days, oldest first. VaR and ES are losses, so positive. A value that is not known is NaN.
 *
 * @param dates the last day of each period
 * @param returns the log return over each period
 */
public record RiskForecasts(
    String model,
    int days,
    double probability,
    List<String> dates,
    double[] returns,
    double[] valueAtRisk,
    double[] shortfall) {

  /** What tells one series of forecasts from another. */
  public record SeriesKey(String model, int days, double probability) {}

  /** The last day of one period, the return over it, and what was forecast. */
  public record Period(String date, double outcome, double var, double es) {}

  public static RiskForecasts of(SeriesKey key, Collection<Period> periods) {
    return new RiskForecasts(
        key.model(),
        key.days(),
        key.probability(),
        periods.stream().map(Period::date).toList(),
        periods.stream().mapToDouble(Period::outcome).toArray(),
        periods.stream().mapToDouble(Period::var).toArray(),
        periods.stream().mapToDouble(Period::es).toArray());
  }

  public static boolean breached(double periodReturn, double valueAtRisk) {
    return periodReturn < -valueAtRisk;
  }

  boolean breached(int period) {
    return breached(returns[period], valueAtRisk[period]);
  }

  /** Whether a period has both a return and a VaR. */
  boolean isKnown(int period) {
    return Double.isFinite(returns[period]) && Double.isFinite(valueAtRisk[period]);
  }

  public int[] known() {
    return IntStream.range(0, returns.length).filter(this::isKnown).toArray();
  }

  /** The same forecasts against other returns. A period whose return is NaN is not tested. */
  public RiskForecasts withReturns(double[] others) {
    return new RiskForecasts(model, days, probability, dates, others, valueAtRisk, shortfall);
  }

  /** For each period, whether it has a return but no VaR, though an earlier one had a VaR. */
  boolean[] missing() {
    boolean[] missing = new boolean[returns.length];
    boolean begun = false;
    for (int t = 0; t < missing.length; t++) {
      begun |= Double.isFinite(valueAtRisk[t]);
      missing[t] = begun && Double.isFinite(returns[t]) && !Double.isFinite(valueAtRisk[t]);
    }
    return missing;
  }
}
