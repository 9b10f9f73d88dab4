package evovol.score;

import evovol.stats.Tails;
import evovol.stats.TestResult;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Wilcoxon's signed ranks of loss differences. Zeros are dropped, and ties share their mean rank.
 *
 * @param doubledRanks twice each rank, which is a whole number, in rising order
 * @param positiveSum W+, the sum of the ranks of the positive differences
 */
record SignedRanks(int[] doubledRanks, double positiveSum) {
  /** The exact p takes time in n³. Past this many differences the normal law is close. */
  private static final int MOST_FOR_EXACT = 200;

  static SignedRanks of(double[] d) {
    double[] sizes = Arrays.stream(d).filter(value -> value != 0).map(Math::abs).toArray();
    double[] positives = Arrays.stream(d).filter(value -> value > 0).toArray();
    Arrays.sort(sizes);
    Arrays.sort(positives);
    int[] doubled = new int[sizes.length];
    double positiveSum = 0;
    int nextPositive = 0;
    int start = 0;
    while (start < sizes.length) {
      int end = start + 1;
      while (end < sizes.length && Rounding.same(sizes[start], sizes[end])) {
        end++;
      }
      Arrays.fill(doubled, start, end, start + 1 + end);
      while (nextPositive < positives.length && positives[nextPositive] <= sizes[end - 1]) {
        positiveSum += doubled[start] / 2.0;
        nextPositive++;
      }
      start = end;
    }
    return new SignedRanks(doubled, positiveSum);
  }

  /** Each day's sign times its rank, with ties left unshared: enough to measure persistence. */
  static double[] byDay(double[] d) {
    double[] sizes = Arrays.stream(d).filter(value -> value != 0).map(Math::abs).sorted().toArray();
    return Arrays.stream(d)
        .map(value -> Math.signum(value) * (Arrays.binarySearch(sizes, Math.abs(value)) + 1))
        .toArray();
  }

  /** z = (W+ − n(n+1)/4)/√(Σrank²/4). Without ties that variance is n(n+1)(2n+1)/24. */
  TestResult test() {
    int count = doubledRanks.length;
    if (count == 0) {
      return new TestResult(0, 1);
    }
    double total = count * (count + 1.0) / 2;
    double variance = 0;
    for (double doubled : doubledRanks) {
      variance += doubled * doubled / 16;
    }
    double z = (positiveSum - total / 2) / Math.sqrt(variance);
    return count > MOST_FOR_EXACT
        ? new TestResult(z, Tails.normalTwoSided(z))
        : new TestResult(z, Math.min(1, 2 * atMost(Math.min(positiveSum, total - positiveSum))));
  }

  /** P(W+ ≤ bound) when each of these ranks takes its sign from a fair coin. */
  private double atMost(double bound) {
    double[] ways = new double[(int) (2 * bound) + 1];
    ways[0] = 1;
    int reach = 0;
    for (int rank : doubledRanks) {
      reach = Math.min(reach + rank, ways.length - 1);
      for (int sum = reach; sum >= rank; sum--) {
        ways[sum] += ways[sum - rank];
      }
    }
    return Math.scalb(StatUtils.sum(ways), -doubledRanks.length);
  }
}
