package evovol.model.evolved;

import evovol.stats.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * The variance of errors, raised to allow for those that move together: the markets' on one date,
 * and those of outcomes that overlap. It is Σ(sum over a cluster of rows)² / rows.
 */
final class ClusteredVariance {
  private ClusteredVariance() {}

  static double acrossMarkets(PanelWindow window, double[] errors) {
    double[] centred = Vectors.centred(errors);
    return atLeastPlain(clustered(window, centred, 0, window.size()), centred);
  }

  static double withinMarkets(PanelWindow window, double[] errors) {
    double[] centred = Vectors.centred(errors);
    double squares = 0;
    for (int m = 0; m < window.markets.size(); m++) {
      squares += clustered(window, centred, window.start(m), window.start(m + 1));
    }
    return atLeastPlain(squares, centred);
  }

  /** NaN for a market with no rows. */
  static double[] inEachMarket(PanelWindow window, double[] errors) {
    double[] variances = new double[window.markets.size()];
    Arrays.setAll(
        variances,
        m ->
            atLeastPlain(
                clustered(window, errors, window.start(m), window.start(m + 1)),
                Vectors.pick(errors, window.rowsOf(m))));
    return variances;
  }

  /**
   * The variance that errors have along one term (Liang and Zeger 1986). It is large for a term
   * that all markets share, and for one that lives on a few wild days.
   */
  static double along(PanelWindow window, double[] errors, double[] term) {
    double[] centred = Vectors.centred(term);
    double[] scores = MathArrays.ebeMultiply(centred, errors);
    double squares = clustered(window, scores, 0, window.size());
    return Math.max(squares / Vectors.squares(centred), Vectors.squares(errors) / errors.length);
  }

  private static double atLeastPlain(double squares, double[] errors) {
    return Math.max(squares, Vectors.squares(errors)) / errors.length;
  }

  private static double clustered(PanelWindow window, double[] errors, int from, int to) {
    int length = 2 * window.target.horizon() - 1;
    double[] sums = new double[window.dates / length + 1];
    for (int row = from; row < to; row++) {
      sums[window.days[row] / length] += errors[row];
    }
    return Vectors.squares(sums);
  }
}
