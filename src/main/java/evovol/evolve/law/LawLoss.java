package evovol.evolve.law;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The mean loss over some rows. It is not finite unless the law is finite on every row, and a law
 * of volatility positive too.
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
  private final LawProblem.RowLoss kind;
  private final Lanes lanes;
  private final float[] outcome;
  private final float[] rowWeights;
  private final float[] rootWeights;

  LawLoss(LawProblem problem, Set<LawSeries.Part> scored, LawTypes types, Lanes lanes) {
    this.lanes = lanes;
    kind = problem.rowLoss();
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
    int lent = lanes.lent();
    double loss =
        switch (kind) {
          case SQUARED_ERROR -> lanes.squaredError(values, outcome, rowWeights);
          case LOG_ERROR -> {
            float[] errors = logRatio(values);
            lanes.kernels.multiply(errors, errors, errors);
            yield lanes.dot(errors, rowWeights);
          }
          case QLIKE -> {
            float[] terms = relativeErrors(values);
            lanes.kernels.subtract(terms, logRatio(values), terms);
            yield 2 * lanes.dot(terms, rowWeights);
          }
        };
    lanes.takeBack(lent);
    return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : ROUNDING + loss;
  }

  /** The slope of the loss, with its expected curvature, as in Fisher's scoring. */
  Quadratic around(float[] values) {
    float[] weights = rootWeights;
    float[] errors;
    if (kind == LawProblem.RowLoss.SQUARED_ERROR) {
      errors = lanes.lend();
      lanes.kernels.subtract(outcome, values, errors);
    } else {
      errors = kind == LawProblem.RowLoss.QLIKE ? relativeErrors(values) : logRatio(values);
      weights = lanes.lend();
      lanes.kernels.divide(rootWeights, values, weights);
    }
    lanes.kernels.multiply(errors, rootWeights, errors);
    return new Quadratic(weights, errors);
  }

  private float[] logRatio(float[] values) {
    float[] ratio = lanes.lend();
    lanes.kernels.divide(outcome, values, ratio);
    lanes.kernels.ln(ratio, ratio);
    return ratio;
  }

  private float[] relativeErrors(float[] values) {
    float[] errors = lanes.lend();
    lanes.kernels.divide(outcome, values, errors);
    lanes.kernels.affine(1, errors, -1, errors);
    return errors;
  }
}
