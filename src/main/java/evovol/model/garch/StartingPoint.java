package evovol.model.garch;

import evovol.stats.Diagnostics;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;

/** Where a search for the variance equation begins: a GARCH(1,1) with this long-run variance. */
record StartingPoint(double variance, double alpha, double beta) {
  /** A Ljung-Box statistic of the squares, at 12 lags, whose p-value is below 1e-15. */
  private static final double STRONG_CLUSTERING = 100;

  /**
   * The starts for errors like these. Where they cluster weakly, the likelihood often has one
   * maximum with a short memory and another with a long one, so the search also begins near each.
   */
  static List<StartingPoint> forErrors(double[] errors) {
    double variance = Vectors.mean(Arrays.stream(errors).map(e -> e * e).toArray());
    StartingPoint usual = new StartingPoint(variance, 0.1, 0.8);
    return Diagnostics.ljungBoxOfSquares(errors, 12).statistic() > STRONG_CLUSTERING
        ? List.of(usual)
        : List.of(
            usual,
            new StartingPoint(variance, 0.15, 0.15),
            new StartingPoint(variance, 0.03, 0.96));
  }

  double persistence() {
    return alpha + beta;
  }
}
