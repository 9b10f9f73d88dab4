package evovol.model.garch;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The days that a recursion runs over: those of a window that lack nothing. Whatever is known
 * before a day has one more element than {@code observed}, for the day to come.
 *
 * @param observed y(t), for n days
 * @param regressors the columns of the mean equation, without the constant, for n + 1 days
 * @param grey the grey forecast of y(t) for n + 1 days, or empty
 * @param realised x(t), the day's own realised variance, for n days, or empty
 * @param rows where each of the n + 1 days lies, counted from the window's first row
 */
record Observations(
    double[] observed, double[][] regressors, double[] grey, double[] realised, int[] rows) {
  static final double[] NONE = {};

  /** A series, each day with the regressors of the row before. */
  static Observations of(History known, Feature series, List<Feature> regressors) {
    int first = known.firstTarget();
    return withoutGaps(
        known.series(series).from(first),
        regressors.stream().map(in -> known.series(in).from(first - 1)).toArray(double[][]::new),
        NONE,
        NONE);
  }

  static Observations withoutGaps(double[] y, double[][] x, double[] grey, double[] realised) {
    List<double[]> columns = new ArrayList<>(List.of(y));
    columns.addAll(List.of(x));
    Stream.of(grey, realised).filter(column -> column.length > 0).forEach(columns::add);
    int[] past = Vectors.finiteRows(columns.toArray(double[][]::new));
    int[] all = ArrayUtils.add(past, y.length);
    return new Observations(
        Vectors.pick(y, past),
        Arrays.stream(x).map(column -> Vectors.pick(column, all)).toArray(double[][]::new),
        grey.length > 0 ? Vectors.pick(grey, all) : grey,
        realised.length > 0 ? Vectors.pick(realised, past) : realised,
        all);
  }

  /** √x(t) on the same days. */
  Observations roots() {
    double[] roots = Arrays.stream(realised).map(Math::sqrt).toArray();
    return new Observations(roots, new double[0][], NONE, NONE, rows);
  }

  /** The regressors without the day to come. */
  double[][] pastRegressors() {
    return Arrays.stream(regressors).map(x -> Arrays.copyOf(x, days())).toArray(double[][]::new);
  }

  int days() {
    return observed.length;
  }

  /** Days after the first that a gap took out. The recursion steps over them. */
  int dropped() {
    return rows[days()] - rows[0] - days();
  }
}
