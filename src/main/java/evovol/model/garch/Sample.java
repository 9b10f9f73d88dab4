package evovol.model.garch;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.History;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The days that a recursion runs over. Whatever is known before a day has one more element than
 * {@code observed}, for the day to come.
 *
 * @param observed y(t), for n days
 * @param regressors the columns x(t) of the mean equation, without the constant, for n + 1 days
 * @param grey the grey forecast of y(t) for n + 1 days, or empty
 * @param dropped days that a gap took out; the recursion steps over them
 */
record Sample(double[] observed, double[][] regressors, double[] grey, int dropped) {
  /** The rows from {@code first} on that lack nothing, each with the inputs of the row before. */
  static Sample of(
      History known,
      int first,
      Series observed,
      List<Feature> regressors,
      Optional<double[]> grey) {
    double[][] x =
        regressors.stream().map(in -> known.series(in).from(first - 1)).toArray(double[][]::new);
    double[] g = grey.orElse(new double[0]);
    double[] y = observed.from(first);
    int[] rows = new int[y.length + 1];
    int days = 0;
    for (int t = 0; t < y.length; t++) {
      double sum = y[t] + (grey.isPresent() ? g[t] : 0);
      for (double[] column : x) {
        sum += column[t];
      }
      if (!Double.isNaN(sum)) {
        rows[days++] = t;
      }
    }
    rows[days] = y.length;
    int[] whole = Arrays.copyOf(rows, days + 1);
    return new Sample(
        Vectors.pick(y, Arrays.copyOf(rows, days)),
        Arrays.stream(x).map(column -> Vectors.pick(column, whole)).toArray(double[][]::new),
        grey.isPresent() ? Vectors.pick(g, whole) : g,
        days == 0 ? 0 : y.length - rows[0] - days);
  }

  int days() {
    return observed.length;
  }
}
