package evovol.risk;

import evovol.score.Rounding;
import evovol.stats.TestResult;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * The exact law of Kupiec's (1995) and Christoffersen's (1998) statistics when days are
 * independent. Breaches are too rare for the χ² law to serve. It sums over the counts of breaches
 * and of their runs.
 */
final class BreachLaw {
  /** Sequences this much less likely than the observed one, in logs, cannot move a p-value. */
  private static final double NEGLIGIBLE = 30;

  /** A statistic from the tables is exact to within this share of their largest entry. */
  private static final double TABLE_ERROR = 1e-14;

  private final double[] logFactorial;

  /** n·ln n, from which a fitted log-likelihood needs no further logarithm. */
  private final double[] timesLog;

  private final Breaches.Likelihood tabled;

  /** For sequences of up to so many days. */
  BreachLaw(int days) {
    logFactorial = new double[days + 1];
    timesLog = new double[days + 1];
    for (int n = 2; n <= days; n++) {
      double log = FastMath.log(n);
      logFactorial[n] = logFactorial[n - 1] + log;
      timesLog[n] = n * log;
    }
    tabled = (quiet, breaches) -> timesLog[quiet] + timesLog[breaches] - timesLog[quiet + breaches];
  }

  /** The test of the promised rate: the chance of a count whose likelihood ratio is as large. */
  TestResult coverage(Breaches seen, double probability) {
    int days = seen.days();
    double statistic = seen.coverage(probability);
    double sum = 0;
    for (int n = 0; n <= days; n++) {
      double logLikelihood = Breaches.logLikelihood(days - n, n, probability);
      double ratio = 2 * (tabled.of(days - n, n) - logLikelihood);
      sum += ratio >= bound(statistic, days) ? FastMath.exp(logChoose(days, n) + logLikelihood) : 0;
    }
    return new TestResult(statistic, Math.min(1, sum));
  }

  /** The least value from the tables that counts as reaching a statistic. */
  private double bound(double statistic, int days) {
    return statistic * (1 - Rounding.ERROR) - TABLE_ERROR * timesLog[days];
  }

  /** The test of clustering, at the observed rate. */
  TestResult independence(Breaches seen) {
    return new TestResult(seen.clustering(), chance(seen, seen.rate(), count -> 0));
  }

  /** The test of clustering and the promised rate at once. */
  TestResult conditionalCoverage(Breaches seen, double probability) {
    IntToDoubleFunction coverage =
        count -> new Breaches(seen.days(), count, 0, 0, 0).coverage(probability);
    return new TestResult(
        seen.coverage(probability) + seen.clustering(), chance(seen, probability, coverage));
  }

  /**
   * The chance of a statistic at least as large as the one seen.
   *
   * @param coverage what the count of breaches adds to the statistic of clustering
   */
  private double chance(Breaches seen, double probability, IntToDoubleFunction coverage) {
    int days = seen.days();
    double statistic = coverage.applyAsDouble(seen.count()) + seen.clustering(tabled);
    double bound = bound(statistic, days);
    double logBreach = StrictMath.log(probability);
    double logQuiet = StrictMath.log1p(-probability);
    IntToDoubleFunction logChance =
        n -> (n == days ? 0 : (days - n) * logQuiet) + (n == 0 ? 0 : n * logBreach);
    double own = logChance.applyAsDouble(seen.count()) + logSequences(seen);
    double floor = Math.max(own - NEGLIGIBLE, StrictMath.log(Double.MIN_VALUE));
    double sum = 0;
    for (int n = 0; n <= days; n++) {
      double each = logChance.applyAsDouble(n);
      if (each + logChoose(days, n) > floor) {
        double rest = bound - coverage.applyAsDouble(n);
        for (int ends = 0; ends < 4; ends++) {
          sum += overRuns(new Breaches(days, n, n, ends / 2, ends % 2), each, floor, rest);
        }
      }
    }
    return Math.min(1, sum);
  }

  /**
   * The chance of the sequences like this one, with as many runs or fewer, whose clustering reaches
   * a bound. Their number has one peak, so the sum ends once it has fallen below the floor again.
   *
   * @param each the log of the chance of one sequence
   */
  private double overRuns(Breaches like, double each, double floor, double bound) {
    double sum = 0;
    boolean begun = false;
    for (int runs = like.runs(); runs >= 0; runs--) {
      Breaches other = new Breaches(like.days(), like.count(), runs, like.first(), like.last());
      double logChance = each + logSequences(other);
      if (logChance > floor) {
        begun = true;
        sum += other.clustering(tabled) >= bound ? FastMath.exp(logChance) : 0;
      } else if (begun) {
        break;
      }
    }
    return sum;
  }

  /** The log of the number of sequences with these figures. */
  private double logSequences(Breaches of) {
    return logSplits(of.count(), of.runs())
        + logSplits(of.days() - of.count(), of.runs() + 1 - of.first() - of.last())
        + (of.runs() < Math.max(of.first(), of.last()) ? Double.NEGATIVE_INFINITY : 0);
  }

  /** The log of the number of ways to cut a row of days into runs that are not empty. */
  private double logSplits(int length, int parts) {
    if (parts < 1 || parts > length) {
      return parts == 0 && length == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
    return logChoose(length - 1, parts - 1);
  }

  private double logChoose(int n, int k) {
    return logFactorial[n] - logFactorial[k] - logFactorial[n - k];
  }
}
