package evovol.market;

import evovol.feature.Feature;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A window as a table to fit: each target day's outcome beside the inputs known {@code horizon}
 * rows before it.
 *
 * <p>An input is left out if it is constant in the window, missing on over a fifth of it or on its
 * last row, or reaches so far before the market's start that half the window would be lost.
 *
 * @param inputs those kept
 * @param leftOut the names of the others
 * @param columns a column of values for each input kept
 * @param rows the row of each target day
 * @param dropped target days lost to gaps, not counting those whose lags precede the first row
 */
public record Design(
    List<Feature> inputs,
    List<String> leftOut,
    double[][] columns,
    double[] response,
    int[] rows,
    int dropped) {

  /** The table for a direct forecast of the target. */
  public static Design of(History training, Target target, List<Feature> candidates) {
    return of(training, target.outcome(), target.horizon(), candidates);
  }

  /** The table for any response, such as the log of the outcome, or tomorrow's value. */
  public static Design of(
      History training, Feature response, int horizon, List<Feature> candidates) {
    int start = Math.min(training.size(), Math.max(training.firstTarget(), horizon));
    int first = start;
    History origins = training.before(Math.max(0, training.size() - horizon));
    List<Feature> kept = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Feature input : candidates) {
      double[] column = origins.series(input).from(origins.size() - (training.size() - start));
      int early = Math.max(0, input.reach() + horizon - start);
      if (usable(column, early) && !Double.isNaN(training.series(input).last())) {
        kept.add(input);
        values.add(column);
        first = Math.max(first, start + early);
      } else {
        leftOut.add(input.name());
      }
    }
    double[] outcomes = training.series(response).from(start);
    int[] known = Vectors.finiteRows(ArrayUtils.add(values.toArray(double[][]::new), outcomes));
    int lagsFrom = first - start;
    int[] whole = Arrays.stream(known).filter(i -> i >= lagsFrom).toArray();
    return new Design(
        List.copyOf(kept),
        List.copyOf(leftOut),
        values.stream().map(column -> Vectors.pick(column, whole)).toArray(double[][]::new),
        Vectors.pick(outcomes, whole),
        Arrays.stream(whole).map(i -> i + start).toArray(),
        training.size() - first - whole.length);
  }

  public int size() {
    return rows.length;
  }

  public List<String> names() {
    return inputs.stream().map(Feature::name).toList();
  }

  /** The inputs on the last known row. A fitted model keeps the inputs, not the whole design. */
  public static double[] latest(List<Feature> inputs, History known) {
    return inputs.stream().mapToDouble(input -> known.series(input).last()).toArray();
  }

  private static boolean usable(double[] column, int early) {
    int missing = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = early; i < column.length; i++) {
      double value = column[i];
      if (Double.isNaN(value)) {
        missing++;
      } else {
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
    }
    // A mean of equal values can differ in its last bits from one row to the next.
    boolean varies = most - least > 1e-13 * Math.abs(most);
    return varies && 2 * early <= column.length && 5 * missing <= column.length - early;
  }
}
