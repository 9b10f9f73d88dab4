package evovol.market;

import evovol.feature.Series;
import java.util.function.IntToDoubleFunction;

/** How a market's daily variance was measured, least noisy first. Each has a level of its own. */
public enum VarianceProxy {
  REALISED("realised variance"),
  RANGE("high-low range"),
  SQUARED_RETURN("squared return");

  /** Leaves room for a column that was rounded to three digits. */
  private static final double TOLERANCE = 0.01;

  public final String noun;

  VarianceProxy(String noun) {
    this.noun = noun;
  }

  /** Judged from the values, so it is the same whether evovol or the user made the column. */
  public static VarianceProxy of(History known) {
    Series returns = known.unfilled(Role.RETURN.key());
    Series high = known.unfilled(Role.HIGH.key());
    Series low = known.unfilled(Role.LOW.key());
    double parkinson = (known.percent() ? 100 : 1) / Math.sqrt(4 * StrictMath.log(2));
    if (isMostlySquareOf(known, returns::get)) {
      return SQUARED_RETURN;
    }
    return isMostlySquareOf(known, t -> parkinson * StrictMath.log(high.get(t) / low.get(t)))
        ? RANGE
        : REALISED;
  }

  private static boolean isMostlySquareOf(History known, IntToDoubleFunction root) {
    Series variance = known.unfilled(Role.RV.key());
    int same = 0;
    for (int t = 0; t < known.size(); t++) {
      double x = root.applyAsDouble(t);
      same += Math.abs(x * x - variance.get(t)) <= TOLERANCE * variance.get(t) ? 1 : 0;
    }
    return 2 * same > known.size();
  }
}
