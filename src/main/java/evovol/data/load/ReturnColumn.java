package evovol.data.load;

import evovol.config.DataSettings;
import evovol.config.ReturnForm;
import evovol.data.check.MarketRows;
import evovol.data.vendor.PriceLayout;
import evovol.error.BadInputException;
import evovol.market.Role;
import evovol.stats.Medians;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Tells log, simple and gross returns apart, by a column's first values and its heading. */
final class ReturnColumn {
  private static final int VALUES_SEEN = 50;
  private static final int FEWEST_VALUES = 10;

  private final MarketRows rows;
  private final double[] values;
  private final String heading;
  private final String file;
  private final boolean simple;
  private Optional<Boolean> percent = Optional.empty();

  /** Gross returns become simple ones at once, so that the checks see a still day as zero. */
  ReturnColumn(MarketRows rows, DataSettings settings, String file) {
    this.rows = rows;
    this.file = file;
    values = rows.column(Role.RETURN);
    heading = rows.heading(Role.RETURN);
    double[] first = Arrays.stream(values).filter(Double::isFinite).limit(VALUES_SEEN).toArray();
    ReturnForm stated = settings.returnForm();
    boolean detect = stated == ReturnForm.DETECT;
    boolean gross = detect ? areGross(first) : stated == ReturnForm.GROSS;
    if (gross && first.length > 0) {
      double par = par(first);
      percent = Optional.of(par > 1);
      Arrays.setAll(values, t -> values[t] - par);
    } else if (detect
        && first.length == VALUES_SEEN
        && Arrays.stream(first).allMatch(x -> x > 0.5)) {
      throw new BadInputException(
          "%s: %s starts near %s and is never negative, so it seems to hold prices or an index. Set data.close = %s and data.return = none, or state data.return.form."
              .formatted(file, heading, first[0], heading));
    }
    Optional<Boolean> byCloses = compareWithCloses();
    simple =
        gross
            || (detect
                ? byCloses.orElseGet(() -> PriceLayout.namesSimpleReturns(heading))
                : stated == ReturnForm.SIMPLE);
  }

  /** Gross returns scatter about 1 or 100, where a price that starts there drifts away. */
  static boolean areGross(double[] first) {
    if (first.length < FEWEST_VALUES || Arrays.stream(first).anyMatch(x -> x <= 0)) {
      return false;
    }
    double par = par(first);
    double away = Vectors.mean(Arrays.stream(first).map(x -> Math.abs(x - par)).toArray());
    double step =
        Vectors.mean(
            IntStream.range(1, first.length)
                .mapToDouble(t -> Math.abs(first[t] - first[t - 1]))
                .toArray());
    return away < par / 4 && away < step;
  }

  private static double par(double[] first) {
    return Vectors.mean(first) > 10 ? 100 : 1;
  }

  /**
   * Where the returns were made from the file's closes, those show the unit, and perhaps whether
   * they are simple.
   */
  private Optional<Boolean> compareWithCloses() {
    double[] close = rows.column(Role.CLOSE);
    int[] moved =
        IntStream.range(1, values.length)
            .filter(t -> Math.abs(values[t] * (close[t] - close[t - 1])) > 0)
            .limit(VALUES_SEEN)
            .toArray();
    for (double unit : new double[] {1, 100}) {
      double asLog = misfit(moved, unit, StrictMath::log);
      double asSimple = misfit(moved, unit, growth -> growth - 1);
      if (moved.length >= FEWEST_VALUES && Math.min(asLog, asSimple) < 0.2) {
        percent = Optional.of(unit > 1);
        boolean clear = 2 * Math.min(asLog, asSimple) < Math.max(asLog, asSimple);
        return clear ? Optional.of(asSimple < asLog) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** The median relative distance of the values from a form of the closes' growth. */
  private double misfit(int[] moved, double unit, DoubleUnaryOperator form) {
    double[] close = rows.column(Role.CLOSE);
    IntToDoubleFunction implied = t -> form.applyAsDouble(close[t] / close[t - 1]);
    return Medians.upper(
        Arrays.stream(moved)
            .mapToDouble(t -> Math.abs(values[t] / unit / implied.applyAsDouble(t) - 1)));
  }

  /** Whether they are in percent, if their form or the closes show that. */
  Optional<Boolean> percent() {
    return percent;
  }

  /** Makes log returns of them, once they are in the market's unit. */
  void takeLogs(boolean inPercent, Notes notes) {
    if (!simple || !rows.has(Role.RETURN)) {
      return;
    }
    double unit = inPercent ? 100 : 1;
    double[] returns = rows.column(Role.RETURN);
    for (int t = 0; t < returns.length; t++) {
      if (returns[t] <= -unit) {
        throw new BadInputException(
            "%s, %s: %s is a loss of 100%% or more, which has no log return. Empty the cell, or set data.return.form or data.return.unit."
                .formatted(file, rows.label(t), heading));
      }
      returns[t] = unit * StrictMath.log1p(returns[t] / unit);
    }
    notes.add(
        "%s is converted to log returns. If it holds those already, set data.return.form = log."
            .formatted(heading));
  }
}
