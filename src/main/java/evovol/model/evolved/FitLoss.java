package evovol.model.evolved;

import evovol.market.Scale;
import evovol.stats.Vectors;
import org.apache.commons.math3.util.FastMath;

/**
 * The loss on which constants are fitted, in terms of r, the residual of ln volatility. On the log
 * scale it is r². On the others it is exp(r) − r − 1, which is QLIKE taken on volatilities, and is
 * least at their mean. It is continued as a straight line for a day far above its forecast.
 *
 * @param spread the standard deviation of r
 */
record FitLoss(Scale scale, double spread) {
  /**
   * The loss is robust, as Huber's is: beyond so many standard deviations it grows linearly. The
   * first cap holds when the slopes are fitted, and the second for the level.
   */
  private static final double SLOPE_CAP = 2.2;

  private static final double LEVEL_CAP = 4.5;

  /** RMSE is least at the mean of volatility, and QLIKE at the root of the mean of its square. */
  private static final double BETWEEN_THE_LOSSES = 1.25;

  static FitLoss of(Scale scale, double[] residuals) {

    return new FitLoss(scale, Vectors.rootMeanSquare(Vectors.centred(residuals)));
  }

  /** The loss's derivative at each residual, to which a least-squares step is fitted. */
  double[] pseudoResiduals(double[] residuals) {
    double[] pseudoResiduals = residuals.clone();
    for (int i = 0; scale != Scale.LOG && i < pseudoResiduals.length; i++) {
      pseudoResiduals[i] = FastMath.exp(Math.min(residuals[i], SLOPE_CAP * spread)) - 1;
    }
    return pseudoResiduals;
  }

  /** What to add to a fitted ln volatility before it is put on the target's scale (Duan 1983). */
  double smearing(double[] residuals) {
    if (scale == Scale.LOG) {
      return Vectors.mean(residuals);
    }
    double power = scale == Scale.VARIANCE ? 2 : BETWEEN_THE_LOSSES;
    double sum = 0;
    for (double residual : residuals) {
      sum += FastMath.exp(power * Math.min(residual, LEVEL_CAP * spread));
    }
    return FastMath.log(sum / residuals.length) / power;
  }
}
