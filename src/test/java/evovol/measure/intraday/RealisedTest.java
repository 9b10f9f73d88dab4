package evovol.measure.intraday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.stats.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RealisedTest {
  @Test
  void fiveReturnsGiveTheMeasuresWorkedByHand() {
    Realised day = new Realised(new double[] {0.01, -0.02, 0.015, -0.005, 0.03});
    assertThat(day.variance()).isCloseTo(0.00165, within(1e-15));
    assertThat(day.bipower(1)).isCloseTo(0.00142353417, within(1e-11));
    assertThat(day.minimum()).isCloseTo(0.00128997112, within(1e-11));
    assertThat(day.median()).isCloseTo(0.00159677809, within(1e-11));
    assertThat(day.quarticity()).isCloseTo(1.71875e-6, within(1e-18));
    assertThat(day.downside()).isCloseTo(0.000425, within(1e-15));
    assertThat(day.upside()).isCloseTo(0.001225, within(1e-15));
  }

  /** Qu and Ji's equations 1 to 3, evaluated with NumPy 1.24.2 and SciPy 1.10.1. */
  @Test
  void theJumpTestAgreesWithNumPy() {
    Realised day =
        new Realised(
            DoubleStream.of(1, -2, 1.5, -0.5, 30, 1, -1, 2, -1.5, 0.5, 1, -2)
                .map(r -> r / 1000)
                .toArray());
    assertThat(day.tripower()).isCloseTo(1.5296378698311036e-08, withinPercentage(1e-9));
    assertThat(day.jumpStatistic()).isCloseTo(3.6667640198000044, withinPercentage(1e-9));
    assertThat(day.jump(3.66)).isCloseTo(0.0007607787746669206, withinPercentage(1e-9));
    assertThat(day.jump(3.67)).isZero();
  }

  @Test
  void withNoJumpsEachMeasureIsUnbiasedAndTheTestHoldsItsLevel() {
    Random random = new Random(1);
    List<Realised> days =
        Stream.generate(() -> DoubleStream.generate(() -> random.nextGaussian() / 20).limit(400))
            .limit(3000)
            .map(returns -> new Realised(returns.toArray()))
            .toList();
    List<ToDoubleFunction<Realised>> measures =
        List.of(
            Realised::variance,
            day -> day.bipower(1),
            Realised::minimum,
            Realised::median,
            Realised::quarticity,
            Realised::tripower);
    for (var measure : measures) {
      assertThat(days.stream().mapToDouble(measure).average().orElseThrow())
          .isCloseTo(1, within(0.015));
    }
    double critical = Tails.normalQuantile(0.95);
    assertThat(days.stream().filter(day -> day.jump(critical) > 0).count()).isBetween(110L, 190L);
  }

  @Test
  void aMeasureThatNeedsMoreReturnsIsMissing() {
    Realised day = new Realised(new double[] {0.01, 0.02});
    assertThat(day.median()).isNaN();
    assertThat(day.jump(2)).isNaN();
  }

  /** The squares sum to 4 overnight, 1 and 3: λ₀ = 1/2, k = 1/4 and 3/4, so ω = 4 and 4/3. */
  @Test
  void arealTaylorWeightsAreAsWorkedByHand() {
    ArealTaylor weights = new ArealTaylor(2);
    double[] today = {1, 3};
    for (int day = 0; day < ArealTaylor.FEWEST_DAYS; day++) {
      assertThat(weights.variance(today)).isNaN();
      weights.learn(2, new double[] {1, Math.sqrt(3)});
    }
    assertThat(weights.variance(today)).isCloseTo(4 + 12, within(1e-12));
  }

  @Test
  void weightsFromTwentyDaysDoNotInflateAFlatDaysVariance() {
    Random random = new Random(1);
    double[] today = new double[78];
    Arrays.fill(today, 1);
    double sum = 0;
    for (int trial = 0; trial < 300; trial++) {
      ArealTaylor weights = new ArealTaylor(78);
      for (int day = 0; day < 20; day++) {
        weights.learn(0, DoubleStream.generate(random::nextGaussian).limit(78).toArray());
      }
      sum += weights.ofNewDay(today) / 78;
    }
    assertThat(sum / 300).isCloseTo(1, within(0.005));
  }
}
