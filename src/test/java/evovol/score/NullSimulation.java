package evovol.score;

import evovol.market.Scale;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskModel;
import evovol.stats.Diagnostics;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** How often each test rejects a hypothesis that is true, over seeded samples. */
public final class NullSimulation {

  private final Random random = new Random(1);
  private final Map<String, Double> counts = new LinkedHashMap<>();

  private final int length;

  private NullSimulation(int length) {
    this.length = length;
  }

  /** The share of trials in which each test rejects at 5%, one day ahead. */
  public static Map<String, Double> rejections(int length, int trials) {
    NullSimulation simulation = new NullSimulation(length);
    for (int trial = 0; trial < trials; trial++) {
      simulation.equallyGoodModels();
      simulation.idealForecast(1);
      simulation.whiteNoise();
    }
    return simulation.shares(trials);
  }

  /** The same for forecasts whose errors overlap. */
  public static Map<String, Double> rejections(int length, int trials, int horizon) {
    NullSimulation simulation = new NullSimulation(length);
    for (int trial = 0; trial < trials; trial++) {
      simulation.overlappingErrors(horizon);
      simulation.idealForecast(horizon);
    }
    return simulation.shares(trials);
  }

  /**
   * The same for the backtests of a true VaR and ES over periods of so many days.
   *
   * @param degrees of freedom of the daily returns' Student's t
   */
  public static Map<String, Double> riskRejections(
      int length, int trials, int days, double degrees) {
    NullSimulation simulation = new NullSimulation(length);
    double[] daily = Samples.student(simulation.random, trials * length + days, degrees);
    double[] periods = Arrays.copyOf(RiskModel.sumsAhead(daily, days), trials * length);
    simulation.honestRisk(periods, days, 0.01);
    simulation.honestRisk(periods, days, 0.025);
    return simulation.shares(trials);
  }

  /** The share of trials in which the 90% set holds all the best models, and drops a poor one. */
  public static Map<String, Double> coverage(int length, int trials, int replications) {
    NullSimulation simulation = new NullSimulation(length);
    for (int trial = 0; trial < trials; trial++) {
      Forecasts forecasts =
          Samples.volatilities(simulation.random.nextLong(), length, 0.1, 0.1, 0.1, 0.1, 0.2);
      for (DailyLoss loss : DailyLoss.values()) {
        ConfidenceSet set =
            ConfidenceSet.of(
                ResampledLosses.of(LossTable.of(forecasts, loss), 1, replications, trial));
        boolean poor = set.members().contains("e");
        simulation.count(
            "keeps all four best, " + loss.key(), set.members().size() == (poor ? 5 : 4));
        simulation.count("drops the poor one, " + loss.key(), !poor);
      }
    }
    return simulation.shares(trials);
  }

  /** The same one day ahead, for two models whose errors fade by this factor a day. */
  public static Map<String, Double> lastingErrors(int length, int trials, double persistence) {
    NullSimulation simulation = new NullSimulation(length);
    for (int trial = 0; trial < trials; trial++) {
      Forecasts forecasts = simulation.equalModels(2, persistence);
      simulation.notePair(Samples.pair(forecasts, DailyLoss.SQUARED, 1));
    }
    return simulation.shares(trials);
  }

  /** The share of trials in which the best of so many equal models is said to beat another. */
  public static Map<String, Double> winners(
      int length, int trials, int models, double persistence, int replications) {
    NullSimulation simulation = new NullSimulation(length);
    for (int trial = 0; trial < trials; trial++) {
      Forecasts forecasts = simulation.equalModels(models, persistence);
      LossTable table = LossTable.of(forecasts, DailyLoss.SQUARED);
      ResampledLosses resampled = ResampledLosses.of(table, 1, replications, trial);
      List<PairTest> pairs = Rivalry.pairs(forecasts, resampled, ConfidenceSet.of(resampled), 1);
      String best =
          Collections.min(
              table.defined(), Comparator.comparingDouble(m -> Vectors.mean(table.of(m))));
      PairTest lead = PairTest.among(pairs, best, "a", DailyLoss.SQUARED);
      boolean challenger = !best.equals("a");
      simulation.count("beats the baseline", challenger && lead.adjusted().p() < 0.05);
      simulation.count(
          "the same, by the published test",
          challenger && lead.harveyLeybourneNewbold().p() < 0.05);
      simulation.count(
          "some pair differs", pairs.stream().anyMatch(pair -> pair.adjusted().p() < 0.05));
    }
    return simulation.shares(trials);
  }

  /**
   * Models whose errors are independent autoregressions, each half as large as the proxy's noise.
   */
  private Forecasts equalModels(int models, double persistence) {
    double[][] forecasts = new double[models][length];
    for (double[] errors : forecasts) {
      double error = random.nextGaussian();
      for (int t = 0; t < length; t++) {
        error =
            persistence * error + Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
        errors[t] = error / 2;
      }
    }
    return Samples.of(Scale.LOG, sums(1), forecasts);
  }

  private void equallyGoodModels() {
    Forecasts forecasts = Samples.volatilities(random.nextLong(), length, 0.1, 0.1);
    for (DailyLoss loss : DailyLoss.values()) {
      notePair(Samples.pair(forecasts, loss, 1));
    }
  }

  private void overlappingErrors(int horizon) {
    Forecasts forecasts = Samples.of(Scale.LOG, new double[length], sums(horizon), sums(horizon));
    PairTest test = Samples.pair(forecasts, DailyLoss.SQUARED, horizon);
    note("adjusted for overlap, squared", test.overlapAdjusted().p());
    notePair(test);
  }

  private void notePair(PairTest test) {
    note("long-run, " + test.loss(), test.longRun().p());
    note("Diebold-Mariano, " + test.loss(), test.dieboldMariano().p());
    note("Harvey-Leybourne-Newbold, " + test.loss(), test.harveyLeybourneNewbold().p());
    note("sign, " + test.loss(), test.sign().p());
    note("Wilcoxon, " + test.loss(), test.wilcoxon().p());
  }

  /** Model a is the conditional mean, and b is that with noise added. */
  private void idealForecast(int horizon) {
    double[] ideal = sums(20);
    double[] errors = sums(horizon);
    double[] actual = new double[length];
    Arrays.setAll(actual, t -> ideal[t] + errors[t]);
    double[] noisy = Arrays.stream(ideal).map(value -> value + random.nextGaussian()).toArray();
    Forecasts forecasts = Samples.of(Scale.LOG, actual, ideal, noisy);
    MincerZarnowitz bias = MincerZarnowitz.of(forecasts, "a", horizon);
    TestedCoefficient extra = Encompassing.of(forecasts, "a", "b", horizon).slopeB();
    note("Mincer-Zarnowitz, plain", bias.joint().p());
    note("Mincer-Zarnowitz, Newey-West", bias.neweyWestJoint().p());
    note("encompassing, plain", extra.p());
    note("encompassing, Newey-West", extra.neweyWestP());
  }

  /** Cuts one long series into samples. Its own quantile and tail mean are the true VaR and ES. */
  private void honestRisk(double[] periodReturns, int days, double probability) {
    double[] sorted = Arrays.stream(periodReturns).filter(r -> r < -Math.sqrt(days)).toArray();
    Arrays.sort(sorted);
    int beyond = (int) (probability * periodReturns.length);
    double shortfall = -Arrays.stream(sorted, 0, beyond).sum() / beyond;
    String level = ", %s%%".formatted(100 * probability);
    for (int first = 0; first < periodReturns.length; first += length) {
      double[] returns = Arrays.copyOfRange(periodReturns, first, first + length);
      RiskBacktest test =
          RiskBacktest.of(Samples.risk(days, probability, returns, -sorted[beyond], shortfall));
      note("Kupiec" + level, test.kupiec().p());
      note("independence" + level, test.independence().p());
      note("Christoffersen" + level, test.christoffersen().p());
      note("Acerbi-Szekely" + level, test.shortfall().acerbiSzekely().p());
      count("any failure" + level, !test.failures().isEmpty());
      count("not green" + level, !test.trafficLight().zone().equals("green"));
    }
  }

  private void whiteNoise() {
    double[] noise = sums(1);
    note("Jarque-Bera", Diagnostics.jarqueBera(noise).p());
    note("Ljung-Box", Diagnostics.ljungBox(noise, 10).p());
    note("ARCH-LM", Diagnostics.archLm(noise, 5).p());
    for (int t = 1; t < length; t++) {
      noise[t] += noise[t - 1];
    }
    note("Dickey-Fuller", Diagnostics.dickeyFuller(noise, 5).p());
  }

  /** Moving sums of this many normal shocks. */
  private double[] sums(int span) {
    double[] shocks = new double[length + span];
    Arrays.setAll(shocks, t -> random.nextGaussian());
    double[] sums = new double[length];
    for (int t = 0; t < length; t++) {
      for (int k = 0; k < span; k++) {
        sums[t] += shocks[t + k];
      }
    }
    return sums;
  }

  private void note(String test, double p) {
    count(test, p < 0.05);
  }

  private void count(String event, boolean happened) {
    counts.merge(event, happened ? 1.0 : 0.0, Double::sum);
  }

  private Map<String, Double> shares(int trials) {
    counts.replaceAll((event, count) -> count / trials);
    return counts;
  }
}
