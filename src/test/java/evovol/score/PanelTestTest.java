package evovol.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.market.Scale;
import evovol.stats.TestResult;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PanelTestTest {
  private static final int DAYS = 400;

  @Test
  void aCaseWorkedByHand() {
    // The baseline's squared errors are all 1, and the model's 0, 0, 4, 0, 0, 0, 4, 0, 0, 0.
    // So d has the mean 0.2 and the variance 2.56, which its negative autocorrelation is not
    // allowed to lower. The correction for ten days is sqrt(9 / 10).
    double[] baseline = new double[10];
    Arrays.fill(baseline, 1);
    PanelTest test = new PanelTest(DailyLoss.SQUARED);
    test.add(market(baseline, new double[] {0, 0, 2, 0, 0, 0, 2, 0, 0, 0}));
    double expected = 0.2 / Math.sqrt(2.56 / 10) * Math.sqrt(0.9);
    assertThat(outcome(test).statistic()).isCloseTo(expected, within(1e-6));
  }

  @Test
  void copiesOfAMarketAreNoFurtherEvidenceWhateverTheirLevel() {
    Random random = new Random(1);
    double[] a = noise(random);
    double[] b = noise(random);
    PanelTest one = new PanelTest(DailyLoss.SQUARED);
    PanelTest many = new PanelTest(DailyLoss.SQUARED);
    one.add(market(a, b));
    for (double level : new double[] {1, 10, 300}) {
      many.add(
          market(
              Arrays.stream(a).map(x -> level * x).toArray(),
              Arrays.stream(b).map(x -> level * x).toArray()));
    }
    assertThat(outcome(many).statistic()).isCloseTo(outcome(one).statistic(), within(1e-6));
  }

  @Test
  void itHoldsItsSizeWhenMarketsMoveTogether() {
    Random random = new Random(2);
    int rejected = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] a = noise(random);
      double[] b = noise(random);
      PanelTest test = new PanelTest(DailyLoss.SQUARED);
      for (int market = 0; market < 5; market++) {
        test.add(
            market(
                Arrays.stream(a).map(x -> x + 0.3 * random.nextGaussian()).toArray(),
                Arrays.stream(b).map(x -> x + 0.3 * random.nextGaussian()).toArray()));
      }
      rejected += outcome(test).p() < 0.05 ? 1 : 0;
    }
    assertThat(rejected).isBetween(6, 26);
  }

  private static TestResult outcome(PanelTest test) {
    return test.results(List.of("baseline", "model"), 1, 1).byModel().get("model").adjusted();
  }

  private static double[] noise(Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(DAYS).toArray();
  }

  /** The outcome is always zero, so each forecast is its error. */
  private static Forecasts market(double[] baseline, double[] model) {
    Map<String, double[]> both = new LinkedHashMap<>();
    both.put("baseline", baseline);
    both.put("model", model);
    List<String> days = IntStream.rangeClosed(1, model.length).mapToObj(String::valueOf).toList();
    return new Forecasts(days, new double[model.length], both, Scale.LOG);
  }
}
