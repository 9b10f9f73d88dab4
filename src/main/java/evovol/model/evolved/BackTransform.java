package evovol.model.evolved;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.market.Scale;
import evovol.model.features.MarketInputs;
import evovol.stats.Vectors;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * Puts a sum that fits ln volatility less its level on the target's scale, as c · recent_level ·
 * exp(terms), or on the log scale as c + recent_level + terms.
 *
 * @param smearing what is added to the sum first
 * @param least the sum is held above this, and below {@code most}
 */
record BackTransform(Scale scale, double smearing, double least, double most) {
  /** The nodes of c, the level, their two products, the exp, and the clamp with its bounds. */
  static final int NODES = 8;

  /** A sum may go this far beyond its range on the window. */
  private static final double MARGIN = 0.6;

  private static final Expression LEVEL = Expression.variable(MarketInputs.LEVEL);

  static BackTransform of(FitLoss loss, double[] response, double[] residuals) {
    double[] sums = MathArrays.ebeSubtract(response, residuals);
    double least = StatUtils.min(sums) - MARGIN;
    double most = StatUtils.max(sums) + MARGIN;
    return new BackTransform(loss.scale(), loss.smearing(residuals), least, most);
  }

  /** The sum as a fit of the log of the target over its level. */
  Sum inLogs(Sum sum) {
    return Sum.of(power() * smearing).plus(power(), sum);
  }

  Expression forecast(Sum sum) {
    Expression terms = inLogs(sum).withoutIntercept();
    double low = power() * (least - sum.intercept());
    double high = power() * (most - sum.intercept());
    return joined(sum, sum.terms().isEmpty() ? terms : terms.clamped(low, high));
  }

  /** The forecast for a reader: without the clamp. */
  Expression shown(Sum sum) {
    return joined(sum, inLogs(sum).withoutIntercept());
  }

  /** The error on the target's scale of a sum that has these values on these rows of a window. */
  double rmse(PanelWindow window, double[] sums, int[] rows) {
    double[] forecasts = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double level = window.levels[rows[i]];
      double log = power() * (smearing + sums[i]);
      forecasts[i] = scale == Scale.LOG ? level + log : level * FastMath.exp(log);
    }
    return Vectors.rmse(forecasts, Vectors.pick(window.outcomes, rows));
  }

  private Expression joined(Sum sum, Expression terms) {
    double intercept = power() * (smearing + sum.intercept());
    boolean logs = scale == Scale.LOG;
    Op join = logs ? Op.ADD : Op.MULTIPLY;
    Expression level = call(join, constant(logs ? intercept : StrictMath.exp(intercept)), LEVEL);
    return sum.terms().isEmpty() ? level : call(join, level, logs ? terms : call(Op.EXP, terms));
  }

  /** The slope of the log of the target on ln volatility. */
  private int power() {
    return scale == Scale.VOLATILITY ? 1 : 2;
  }
}
