package evovol.measure.intraday;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Gamma;

/** Measures of one day's intraday log returns r(1..M). One that needs more returns is NaN. */
record Realised(double[] returns) {
  /** E|Z|^(4/3) = 2^(2/3) Γ(7/6) / Γ(1/2), for a standard normal Z. */
  private static final double MU_4_3 =
      StrictMath.cbrt(4) * Gamma.gamma(7.0 / 6) / Math.sqrt(Math.PI);

  /** Σr². */
  double variance() {
    return sum(r -> r * r);
  }

  /** Σr² over the negative returns. */
  double downside() {
    return sum(r -> r < 0 ? r * r : 0);
  }

  double upside() {
    return sum(r -> r > 0 ? r * r : 0);
  }

  /** (M/3) Σr⁴. */
  double quarticity() {
    return returns.length / 3.0 * sum(r -> r * r * r * r);
  }

  /** (π/2) M/(M−lag) Σ|r(j)||r(j+lag)|. Lag 2 is the staggered form. */
  double bipower(int lag) {
    return Math.PI / 2 * scaledSum(lag, j -> size(j) * size(j + lag));
  }

  /** π/(π−2) M/(M−1) Σmin(|r(j)|, |r(j+1)|)², of Andersen, Dobrev and Schaumburg (2012). */
  double minimum() {
    return Math.PI / (Math.PI - 2) * scaledSum(1, j -> square(Math.min(size(j), size(j + 1))));
  }

  /** π/(6−4√3+π) M/(M−2) Σmed(|r(j)|, |r(j+1)|, |r(j+2)|)². */
  double median() {
    return Math.PI
        / (6 - 4 * Math.sqrt(3) + Math.PI)
        * scaledSum(2, j -> square(middle(size(j), size(j + 1), size(j + 2))));
  }

  /** Staggered tripower quarticity: μ⁻³ M²/(M−4) Σ|r(j) r(j+2) r(j+4)|^(4/3). */
  double tripower() {
    return returns.length
        / (MU_4_3 * MU_4_3 * MU_4_3)
        * scaledSum(4, j -> StrictMath.pow(size(j) * size(j + 2) * size(j + 4), 4.0 / 3));
  }

  /** Qu and Ji's equation 1, which is standard normal on a day with no jump. */
  double jumpStatistic() {
    double bipower = bipower(2);
    double tripower = tripower();
    double kurtosis = tripower == 0 ? 1 : Math.max(1, tripower / square(bipower));
    double theta = square(Math.PI / 2) + Math.PI - 5;
    return (1 - bipower / variance()) / Math.sqrt(theta / returns.length * kurtosis);
  }

  /** Their equation 3: RV less staggered bipower if the statistic is over the critical value. */
  double jump(double critical) {
    double z = jumpStatistic();
    return Double.isNaN(z) ? z : z > critical ? variance() - bipower(2) : 0;
  }

  /** The number of returns that are not zero. */
  long moves() {
    return Arrays.stream(returns).filter(r -> r != 0).count();
  }

  private double sum(DoubleUnaryOperator term) {
    return scaledSum(0, j -> term.applyAsDouble(returns[j]));
  }

  /** The sum of the M − lost terms that exist, scaled up to M terms. */
  private double scaledSum(int lost, IntToDoubleFunction term) {
    int terms = returns.length - lost;
    double sum = 0;
    for (int j = 0; j < terms; j++) {
      sum += term.applyAsDouble(j);
    }
    return terms > 0 ? sum * ((double) returns.length / terms) : Double.NaN;
  }

  private double size(int j) {
    return Math.abs(returns[j]);
  }

  private static double middle(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  private static double square(double x) {
    return x * x;
  }
}
