package evovol.regress;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;

/** Makes fitted constants simple where the data cannot tell the difference. */
final class ConstantRounding {
  /**
   * A multiple of ½ is tried for a constant within this share of it. It may add as much to the MSE.
   */
  private static final double NEAR = 0.02;

  /** The 95% point of χ² with one degree of freedom. */
  private static final double CHI_SQUARED_95 = 3.84;

  private static final int MOST_DIGITS = 6;
  private static final double LAST_DIGITS = 1e-9;

  private ConstantRounding() {}

  /**
   * Rounds one constant at a time and refits those that are left.
   *
   * @param target what the fit is fitted to
   */
  static Expression of(ConstantFit fit, double[] target) {
    int rows = target.length;
    double allowed =
        Math.max(fit.rmse(), Criterion.roundingError(target))
            * StrictMath.exp(Math.min(CHI_SQUARED_95 / rows, NEAR) / 2);
    BitSet held = new BitSet();
    for (int j = 0; j < fit.constants().length; j++) {
      double[] before = fit.constants();
      double[] tried = before.clone();
      tried[j] = simple(before[j]);
      if (Double.isFinite(tried[j])) {
        held.set(j);
        fit.moveTo(tried);
        if (fit.descend(3, held).rmse() > allowed) {
          held.clear(j);
          fit.moveTo(before);
        }
      }
    }
    return fit.formula();
  }

  /** A short decimal that differs only in the last digits, or a nearby half, or else NaN. */
  private static double simple(double value) {
    double decimal = new BigDecimal(value).round(new MathContext(MOST_DIGITS)).doubleValue();
    if (Math.abs(decimal - value) <= LAST_DIGITS * Math.abs(value)) {
      return decimal;
    }
    double half = Math.rint(2 * value) / 2;
    return Math.abs(half) <= 10 && Math.abs(half - value) <= NEAR * Math.abs(value)
        ? half
        : Double.NaN;
  }
}
