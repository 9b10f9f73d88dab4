package evovol.portfolio;

import evovol.forecast.AlignedMarkets;
import evovol.forecast.MarketRecord;
import evovol.risk.Tail;
import evovol.risk.TermVariances;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * Some positions at one origin, over one term. The book's return is taken as the sum of amount ×
 * log return, whose tail {@link #losses} then turns into simple returns. A company's jump on its
 * own news is independent of all else, and the rest of each market's variance is correlated.
 */
final class Exposure {
  private final int term;
  private final double[] amounts;

  /** Each market's mean daily variance over the term, and its covariance with the book. */
  private final double[] variances;

  private final double[] covariances;
  private double variance;
  private double jumpShare;
  private double jumpsSeen = Double.POSITIVE_INFINITY;
  private double level;

  /**
   * Leaves out the markets whose amount is zero.
   *
   * @param correlate multiplies a vector by the correlation matrix
   */
  Exposure(
      AlignedMarkets markets,
      double[] amounts,
      int origin,
      int term,
      UnaryOperator<double[]> correlate) {
    this.term = term;
    this.amounts = amounts;
    variances = new double[amounts.length];
    covariances = new double[amounts.length];
    double[] deviations = new double[amounts.length];
    double undiversified = 0;
    double unlevelled = 0;
    double companyJumps = 0;
    double commonJumps = 0;
    for (int i = 0; i < amounts.length; i++) {
      if (amounts[i] != 0) {
        MarketRecord market = markets.market(i);
        TermVariances own = market.over(term);
        int row = markets.row(i, origin);
        double company = own.companyShares()[row];
        variances[i] = own.variances()[row] * market.levels()[row];
        deviations[i] = Math.sqrt(variances[i] * (1 - company));
        covariances[i] = amounts[i] * variances[i] * company;
        double alone = amounts[i] * amounts[i] * variances[i];
        undiversified += alone;
        unlevelled += alone / market.levels()[row];
        companyJumps += alone * company;
        commonJumps += alone * (own.jumpShares()[row] - company);
        if (own.jumpShares()[row] > 0) {
          jumpsSeen = Math.min(jumpsSeen, own.jumpsSeen()[row]);
        }
      }
    }
    double[] correlated = correlate.apply(MathArrays.ebeMultiply(amounts, deviations));
    for (int i = 0; i < amounts.length; i++) {
      covariances[i] += deviations[i] * correlated[i];
      variance += amounts[i] * covariances[i];
    }
    double diversified = (variance - companyJumps) / (undiversified - companyJumps);
    jumpShare = (companyJumps + commonJumps * diversified) / variance;
    level = undiversified / unlevelled;
  }

  /** The book's mean daily variance over the term. */
  double variance() {
    return variance;
  }

  /**
   * Enters the book's forecast for an origin. The markets' levels weigh them against each other.
   * The level that they share is left to the book's errors, as one market's is.
   */
  void enter(TermVariances path, int origin) {
    path.variances()[origin] = variance / level;
    path.jumpShares()[origin] = jumpShare;
    path.jumpsSeen()[origin] = jumpsSeen;
  }

  /** The book's tail in simple returns, and each position's part of the ES. */
  Tail revalued(Tail logs, List<String> names) {
    // The losses beyond a VaR are close to exponential, whose deviation is its mean.
    double[] parts = losses(logs.es(), logs.es() - logs.var());
    Map<String, Double> components = new LinkedHashMap<>();
    for (int i = 0; i < parts.length; i++) {
      components.put(names.get(i), parts[i]);
    }
    double shortfall = StatUtils.sum(parts);
    double atRisk = Math.min(shortfall, StatUtils.sum(losses(logs.var(), 0)));
    return new Tail(logs.probability(), atRisk, shortfall, components);
  }

  /**
   * Each position's expected loss, given the book's loss L in log returns. Its market's log return
   * then has the mean m = −βL and some variance v, so its simple return has exp(m + v/2) − 1.
   *
   * @param spread the deviation of L about that value
   */
  private double[] losses(double loss, double spread) {
    double[] losses = new double[amounts.length];
    for (int i = 0; variance > 0 && i < losses.length; i++) {
      double beta = covariances[i] / variance;
      double left = term * (variances[i] - beta * covariances[i]) + beta * beta * spread * spread;
      losses[i] = -amounts[i] * FastMath.expm1(left / 2 - beta * loss);
    }
    return losses;
  }
}
