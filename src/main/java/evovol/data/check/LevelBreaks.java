package evovol.data.check;

import static evovol.data.check.Numbers.larger;
import static evovol.data.check.Numbers.scaled;
import static evovol.data.check.Numbers.smaller;
import static evovol.data.check.Numbers.times;

import evovol.stats.Medians;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Doubts changes of unit and bad prints in a column of variances, volatilities or returns. A value
 * is judged by its size against the median of its neighbours. One that the prices bear out is real.
 */
final class LevelBreaks extends RowCheck {
  /**
   * How far a column's size may stray, as ratios.
   *
   * @param window the values on each side that give its level
   * @param power 2 if it is a variance, 1 if a volatility or a return
   * @param step between two levels
   * @param high of one value over the level, where no prices can be consulted
   * @param besideCalm the same, where the prices show an ordinary day
   * @param low of the level over one value
   */
  record Tolerance(
      int window, int power, double step, double high, double besideCalm, double low) {}

  static final Tolerance VARIANCE = new Tolerance(10, 2, 20, 40, 20, 100);

  /** A day's range shows far better than its return whether the day was calm. */
  static final Tolerance VARIANCE_BESIDE_RANGES = new Tolerance(10, 2, 20, 40, 7, 100);

  static final Tolerance IMPLIED = new Tolerance(10, 1, 6, 5, 5, 5);
  static final Tolerance RETURN = new Tolerance(20, 1, 20, 40, 25, Double.POSITIVE_INFINITY);

  private static final int FEWEST = 3;
  private static final int YEAR = 250;
  private static final int ROWS_FOR_A_UNIT = 60;

  private final String column;
  private final Tolerance tolerance;

  /**
   * The rows that have a value other than zero, and for each its log size and its squared move by
   * the other columns.
   */
  private final int[] at;

  private final double[] sizes;
  private final double[] moves;

  /** The sum of the sizes before each. */
  private final double[] sums;

  private final List<Runnable> remedies = new ArrayList<>();

  /**
   * Takes the column of that name.
   *
   * @param squaredMoves for each row, a variance from other columns, in any unit; or a gap
   */
  LevelBreaks(
      MarketRows rows, CheckLog log, String column, Tolerance tolerance, double[] squaredMoves) {
    super(rows, log);
    this.column = column;
    this.tolerance = tolerance;
    double[] values = rows.column(column);
    at = IntStream.range(0, values.length).filter(t -> Math.abs(values[t]) > 0).toArray();
    sizes = Arrays.stream(at).mapToDouble(t -> StrictMath.log(Math.abs(values[t]))).toArray();
    moves = Vectors.pick(squaredMoves, at);
    sums = new double[sizes.length + 1];
    for (int i = 0; i < sizes.length; i++) {
      sums[i + 1] = sums[i] + sizes[i];
    }
  }

  void doubt() {
    List<Integer> ends = steps();
    ends.add(sizes.length);
    int from = 0;
    for (int to : ends) {
      doubtPrints(from, to);
      from = to;
    }
    remedies.forEach(Runnable::run);
  }

  /** The places where the level changes, each found as the peak of a difference of means. */
  private List<Integer> steps() {
    List<Integer> steps = new ArrayList<>();
    double limit = StrictMath.log(tolerance.step());
    int from = 0;
    for (int i = FEWEST; i <= sizes.length - FEWEST; i++) {
      double change = change(from, i);
      if (i - from < FEWEST || Math.abs(change) < limit) {
        continue;
      }
      int peak = sharpest(from, i, Math.signum(change));
      int first = Math.max(from, peak - tolerance.window());
      int end = peak + tolerance.window();
      double step = Medians.of(sizes, peak, end) - Medians.of(sizes, first, peak);
      double inPrices = onScale(Medians.of(moves, peak, end) / Medians.of(moves, first, peak));
      // A crisis can lift the level as sharply, but it passes within months.
      double lasting =
          Medians.of(sizes, peak, peak + YEAR)
              - Medians.of(sizes, Math.max(from, peak - YEAR), peak);
      boolean beyondCrisis =
          Math.abs(step) > limit + StrictMath.log(2) || lasting * Math.signum(step) > limit;
      if (Math.abs(step) > limit && beyondCrisis && !(inPrices / step > 0.5)) {
        doubtUnit(peak, step);
        steps.add(peak);
        from = peak;
        i = peak;
      }
    }
    return steps;
  }

  /** The log of a squared move, or of a ratio of two, on the scale of the column's sizes. */
  private double onScale(double squaredMove) {
    return StrictMath.log(squaredMove) * tolerance.power() / 2;
  }

  /** The size of the step is best read against the prices, which share its real ups and downs. */
  private void doubtUnit(int i, double step) {
    double[] ratios = new double[sizes.length];
    Arrays.setAll(ratios, k -> sizes[k] - onScale(moves[k]));
    double againstPrices =
        Medians.of(ratios, i, i + ROWS_FOR_A_UNIT) - Medians.of(ratios, i - ROWS_FOR_A_UNIT, i);
    double factor = 1 / nearestUnit(Double.isFinite(againstPrices) ? againstPrices : step);
    String seen =
        "and from here on it is about %s its level before. Its unit probably changes."
            .formatted(times(StrictMath.exp(step)));
    if (doubt(Check.UNIT, i, seen, "its values from that row on are " + scaled(factor))) {
      double[] values = rows.column(column);
      remedies.add(() -> IntStream.range(at[i], values.length).forEach(t -> values[t] *= factor));
    }
  }

  /** The usual change of unit nearest to a step in logs: to percents, to a year, or to both. */
  private double nearestUnit(double step) {
    double percent = StrictMath.pow(100, tolerance.power());
    double year = StrictMath.pow(252, tolerance.power() / 2.0);
    double nearest =
        Stream.of(100.0, 1e4, year, percent * year)
            .min(Comparator.comparingDouble(u -> Math.abs(StrictMath.log(u) - Math.abs(step))))
            .orElseThrow();
    return step > 0 ? nearest : 1 / nearest;
  }

  /** The mean of the window from i on, less that of the window before. */
  private double change(int from, int i) {
    int first = Math.max(from, i - tolerance.window());
    int end = Math.min(sizes.length, i + tolerance.window());
    return (sums[end] - sums[i]) / (end - i) - (sums[i] - sums[first]) / Math.max(1, i - first);
  }

  /** The place near i that parts the values around into two levels with the least squares. */
  private int sharpest(int from, int i, double sign) {
    int first = Math.max(from, i - tolerance.window());
    int end = Math.min(sizes.length, i + tolerance.window());
    int best = i;
    double most = 0;
    for (int cut = i; cut < end; cut++) {
      double left = cut - first;
      double right = end - cut;
      double change = (sums[end] - sums[cut]) / right - (sums[cut] - sums[first]) / left;
      double gain = sign * change * Math.sqrt(left * right);
      if (gain > most) {
        most = gain;
        best = cut;
      }
    }
    return best;
  }

  private void doubtPrints(int from, int to) {
    double high = StrictMath.log(tolerance.high());
    double besideCalm = StrictMath.log(tolerance.besideCalm());
    double low = StrictMath.log(tolerance.low());
    for (int i = from; i < to && to - from > 2 * FEWEST; i++) {
      int first = Math.max(from, i - tolerance.window());
      int end = Math.min(to, i + 1 + tolerance.window());
      // Medians are costly, so they are taken only for a value that is far from the mean.
      double off = sizes[i] - (sums[end] - sums[first]) / (end - first);
      if (off < besideCalm / 2 && off > -low / 2) {
        continue;
      }
      double before = i - first < FEWEST ? Double.NaN : Medians.of(sizes, first, i);
      double after = end - i <= 2 * FEWEST ? Double.NaN : Medians.of(sizes, i + 1, end);
      double excess = sizes[i] - (off > 0 ? larger(before, after) : smaller(before, after));
      double inPrices = onScale(moves[i] / Medians.of(moves, first, end));
      boolean bad =
          Double.isNaN(inPrices)
              ? excess > high || excess < -low
              : (excess > besideCalm || excess < -low) && inPrices / excess < 0.4;
      if (bad) {
        String seen =
            Double.isNaN(inPrices)
                ? ". If that is no real move, it is a bad print."
                : ", which the rest of its row does not bear out. It is probably a bad print.";
        String size = "about %s the usual size around it".formatted(times(StrictMath.exp(excess)));
        int row = at[i];
        if (doubt(Check.PRINT, i, size + seen, "the value is left out")) {
          remedies.add(() -> rows.blank(List.of(column), row, row + 1));
        }
      }
    }
  }

  private boolean doubt(Check check, int i, String rest, String remedy) {
    CheckLog.Cell cell = rows.cell(column, at[i]);
    return log.doubt(check, cell, cell.said() + rest, remedy);
  }
}
