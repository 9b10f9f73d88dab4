package evovol.data.check;

import evovol.data.check.CheckLog.Cell;
import evovol.market.Role;
import evovol.params.Parameters;
import evovol.stats.Medians;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Finds a column of rv that holds something else, such as a volatility. Month by month, a variance
 * is near the mean squared return, and rises in proportion to it. A volatility rises as its root.
 */
final class FormMismatch extends RowCheck {
  /**
   * A way to read the column.
   *
   * @param level the median over months of ln(its variance / the mean squared return)
   */
  private record Reading(VarianceForm form, boolean percent, double level) {
    /** Realised variance leaves out the night, so it is typically a little the smaller. */
    double misfit() {
      return Math.abs(level + 0.2);
    }
  }

  private static final int MONTH = 20;
  private static final int MONTHS_FOR_A_SLOPE = 12;
  private static final double FITS = StrictMath.log(2.2);
  private static final double MISMATCH = StrictMath.log(4);

  private final boolean percent;
  private final int rowsPerYear;

  /** By month, the logs of the mean rv, the mean of its square, and the mean squared return. */
  private final double[] levels;

  private final double[] squares;
  private final double[] squaredReturns;

  /** Takes a market that has its returns, all in one unit. */
  FormMismatch(MarketRows rows, CheckLog log, boolean percent, int rowsPerYear) {
    super(rows, log);
    this.percent = percent;
    this.rowsPerYear = rowsPerYear;
    int[] whole =
        IntStream.range(0, rv.length).filter(t -> rv[t] > 0 && Math.abs(returns[t]) > 0).toArray();
    levels = new double[whole.length / MONTH];
    squares = new double[levels.length];
    squaredReturns = new double[levels.length];
    for (int m = 0; m < levels.length; m++) {
      int[] month = Arrays.copyOfRange(whole, m * MONTH, (m + 1) * MONTH);
      double[] values = Vectors.pick(rv, month);
      double[] moves = Vectors.pick(returns, month);
      levels[m] = StrictMath.log(Vectors.mean(values));
      squares[m] = StrictMath.log(Vectors.squares(values) / MONTH);
      squaredReturns[m] = StrictMath.log(Vectors.squares(moves) / MONTH) - unit(percent);
    }
  }

  /** The flag says whether the user stated the form, which is then never refused. */
  void check(boolean stated) {
    if (levels.length < 2) {
      return;
    }
    Reading taken = reading(VarianceForm.VARIANCE, percent);
    boolean mismatched = taken.misfit() > MISMATCH;
    // The slope of the returns' log on the column's is 1 for a variance, and 2 for a volatility.
    SimpleRegression fit = new SimpleRegression();
    for (int m = 0; levels.length >= MONTHS_FOR_A_SLOPE && m < levels.length; m++) {
      fit.addData(levels[m], squaredReturns[m]);
    }
    double margin = 3 * fit.getSlopeStdErr();
    boolean likeVolatility = fit.getSlope() > 1.55 && fit.getSlope() - margin > 1;
    if (!mismatched && !likeVolatility) {
      return;
    }
    Reading best = likeliest(likeVolatility);
    Cell cell = rows.cell(Role.RV, 0);
    String size = Numbers.times(StrictMath.exp(taken.level()));
    String symptom =
        mismatched
            ? "read as %s variances, %s is %s the squared returns."
                .formatted(percent ? "percent" : "decimal", cell.heading(), size)
            : cell.heading() + " rises only as the root of the squared returns.";
    String unit = "data.rv.unit = " + (best.percent() ? "percent" : "decimal");
    boolean fits = best.misfit() < FITS;
    if (fits && !stated && best.form() != VarianceForm.VARIANCE) {
      String finding =
          "%s It looks like %s. If so, set data.rv.form = %s and %s."
              .formatted(symptom, best.form().noun, Parameters.spelling(best.form()), unit);
      // Where most of the variance is at night, a true rv is a few times too small as well.
      if (taken.misfit() < StrictMath.log(10) && fit.getSlope() + margin < 1.6) {
        log.name(Check.FORM, cell, finding);
      } else {
        log.stop(Check.FORM, cell, finding);
      }
    } else if (mismatched && fits && best.form() == VarianceForm.VARIANCE) {
      log.stop(Check.FORM, cell, symptom + " Set " + unit + ", or check data.return.unit.");
    } else if (mismatched) {
      String remedy = " Check that both are of one market, and data.rv.form and data.rv.unit.";
      log.name(Check.FORM, cell, symptom + remedy);
    }
  }

  /** Of the readings that fit the level, those that also fit the slope come first. */
  private Reading likeliest(boolean likeVolatility) {
    List<Reading> readings = new ArrayList<>();
    for (VarianceForm form : VarianceForm.values()) {
      readings.add(reading(form, false));
      readings.add(reading(form, true));
    }
    return readings.stream()
        .min(
            Comparator.comparing(
                    (Reading r) -> r.misfit() >= FITS || r.form().isVolatility() != likeVolatility)
                .thenComparingDouble(Reading::misfit))
        .orElseThrow();
  }

  private Reading reading(VarianceForm form, boolean inPercent) {
    double shift = StrictMath.log(form.variance(1, rowsPerYear)) - unit(inPercent);
    double[] ratios = new double[levels.length];
    Arrays.setAll(
        ratios, m -> (form.isVolatility() ? squares : levels)[m] + shift - squaredReturns[m]);
    return new Reading(form, inPercent, Medians.of(ratios));
  }

  private static double unit(boolean percent) {
    return percent ? StrictMath.log(1e4) : 0;
  }
}
