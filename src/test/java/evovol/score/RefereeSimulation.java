package evovol.score;

import evovol.market.Scale;
import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/**
 * The size and the power of the tests of nested models, of conditional ability, of fluctuation and
 * of superior predictive ability. Errors are normal, and overlap as the horizon makes them.
 */
public final class RefereeSimulation {
  private static final int WINDOW = 250;
  private static final int RIVALS = 10;

  private final Random random = new Random(1);
  private final Map<String, Double> shares = new LinkedHashMap<>();
  private final int length;
  private final int horizon;
  private final boolean differ;

  private RefereeSimulation(int length, int horizon, boolean differ) {
    this.length = length;
    this.horizon = horizon;
    this.differ = differ;
  }

  /**
   * The share of trials in which each test rejects at 5%.
   *
   * @param differ whether each test meets the alternative that it is meant for, or else its null
   */
  public static Map<String, Double> of(
      int length, int trials, int horizon, boolean differ, int replications) {
    RefereeSimulation simulation = new RefereeSimulation(length, horizon, differ);
    for (int trial = 0; trial < trials; trial++) {
      simulation.nested();
      simulation.takingTurns();
      simulation.manyRivals(replications, trial);
    }
    simulation.shares.replaceAll((test, count) -> count / trials);
    return simulation.shares;
  }

  /**
   * Model b regresses on an input, in a rolling window. It explains 4% of the variance, or none.
   */
  private void nested() {
    int first = WINDOW + horizon - 1;
    double[] input = errors(first + length, t -> 1);
    double[] outcome = errors(first + length, t -> 1);
    Arrays.setAll(outcome, t -> outcome[t] + (differ ? Math.sqrt(0.04 / 0.96) * input[t] : 0));
    double[] larger = new double[length];
    for (int day = 0; day < length; day++) {
      double products = 0;
      double squares = 0;
      for (int t = day; t < day + WINDOW; t++) {
        products += input[t] * outcome[t];
        squares += input[t] * input[t];
      }
      larger[day] = products / squares * input[first + day];
    }
    double[] actual = Arrays.copyOfRange(outcome, first, first + length);
    note("Clark-West", pair(actual, new double[length], larger).clarkWest().p());
  }

  /**
   * The models are equal on average, but take turns to have twice the other's mean squared error:
   * every 25 days, or once, half way. For Giacomini and White's test it is four times.
   */
  private void takingTurns() {
    note("Giacomini-White", inTurns(25, 4).giacominiWhite().p());
    note("fluctuation", inTurns(length / 2, 2).fluctuation().p());
  }

  private PairTest inTurns(int days, double ratio) {
    double worse = differ ? Math.sqrt(ratio) : 1;
    return pair(
        new double[length],
        errors(length, t -> t / days % 2 == 0 ? worse : 1),
        errors(length, t -> t / days % 2 == 0 ? 1 : worse));
  }

  /** All the rivals equal the baseline, or else the first has a quarter less mean squared error. */
  private void manyRivals(int replications, long seed) {
    double[][] errors = new double[1 + RIVALS][];
    Arrays.setAll(errors, model -> errors(length, t -> differ && model == 1 ? Math.sqrt(0.75) : 1));
    LossTable table =
        LossTable.of(Samples.of(Scale.LOG, new double[length], errors), DailyLoss.SQUARED);
    SuperiorPredictiveAbility test =
        SuperiorPredictiveAbility.of(
            ResampledLosses.of(table, horizon, replications, seed), horizon);
    note("SPA", test.p());
    note("SPA, plain", test.plain());
    // Its size is the chance of any false finding, and its power that of the true one.
    count("stepdown", differ ? test.better().contains("b") : !test.better().isEmpty());
  }

  private PairTest pair(double[] actual, double[] a, double[] b) {
    return Samples.pair(Samples.of(Scale.LOG, actual, a, b), DailyLoss.SQUARED, horizon);
  }

  /** Moving sums of as many normal shocks as the horizon has days, times each day's size. */
  private double[] errors(int days, IntToDoubleFunction size) {
    double[] sums = new double[days + horizon];
    Arrays.setAll(sums, t -> t == 0 ? 0 : sums[t - 1] + random.nextGaussian());
    double[] errors = new double[days];
    Arrays.setAll(errors, t -> size.applyAsDouble(t) * (sums[t + horizon] - sums[t]));
    return errors;
  }

  private void note(String test, double p) {
    count(test, p < TestResult.LEVEL);
  }

  private void count(String test, boolean rejected) {
    shares.merge(test, rejected ? 1.0 : 0.0, Double::sum);
  }
}
