package evovol.evolve.law;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The mean loss over some rows, of a value f when the outcome is a. For a volatility it is QLIKE,
 * 2·(a/f − 1 − ln(a/f)), and for any other series (a − f)². Both are least where f is the mean of
 * a. It is not finite unless the law is finite on every row, and a law of volatility positive too.
 */
final class LawLoss {
  /**
   * The loss near some values f + d is about its value at f plus Σ (weight·d − residual)² −
   * residual².
   */
  record Quadratic(float[] weights, float[] residuals) {}

  /** Is added to every loss, so that of two exact laws the smaller wins, and not the luckier. */
  private static final double ROUNDING = 1e-11;

  private final boolean empty;
  private final boolean relative;
  private final Lanes lanes;
  private final float[] outcome;
  private final float[] rowWeights;
  private final float[] rootWeights;

  LawLoss(LawProblem problem, Set<LawSeries.Part> scored, LawTypes types, Lanes lanes) {
    this.lanes = lanes;
    relative = problem.volatility();
    List<LawSeries> markets = problem.markets();
    List<double[]> counted =
        markets.stream()
            .map(
                market ->
                    Stream.of(market.parts())
                        .mapToDouble(part -> scored.contains(part) ? 1 : 0)
                        .toArray())
            .toList();
    long rows = counted.stream().flatMapToDouble(Arrays::stream).filter(count -> count > 0).count();
    empty = rows == 0;
    outcome =
        lanes.layOut(
            markets.stream().map(LawSeries::outcome).toList(), 1 / types.previous.scale(), true);
    rowWeights = lanes.layOut(counted, 1.0 / Math.max(1, rows), false);
    rootWeights = lanes.layOut(counted, 1 / Math.sqrt((double) Math.max(1, rows)), false);
  }

  /** It is NaN if there are no such rows. */
  double of(float[] values) {
    if (empty) {
      return Double.NaN;
    }
    double loss = relative ? qlike(values) : lanes.squaredError(values, outcome, rowWeights);
    return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : ROUNDING + loss;
  }

  private double qlike(float[] values) {
    int lent = lanes.lent();
    float[] ratios = lanes.lend();
    float[] logs = lanes.lend();
    lanes.kernels.divide(outcome, values, ratios);
    lanes.kernels.ln(ratios, logs);
    lanes.kernels.affine(1, ratios, -1, ratios);
    lanes.kernels.subtract(ratios, logs, ratios);
    double loss = 2 * lanes.dot(ratios, rowWeights);
    lanes.takeBack(lent);
    return loss;
  }

  /** The slope of the loss, with its expected curvature, as in Fisher's scoring. */
  Quadratic around(float[] values) {
    float[] weights = rootWeights;
    if (relative) {
      weights = lanes.lend();
      lanes.kernels.divide(rootWeights, values, weights);
    }
    float[] errors = lanes.lend();
    lanes.kernels.subtract(outcome, values, errors);
    lanes.kernels.multiply(errors, weights, errors);
    return new Quadratic(weights, errors);
  }
}
