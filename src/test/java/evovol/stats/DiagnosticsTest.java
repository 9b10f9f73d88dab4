package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.score.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reference values are from statsmodels 0.13.5 with SciPy, and from R 4.2.2. */
class DiagnosticsTest {
  private static final double[] SERIES = Samples.volatilities(7, 300, 0, 0, 0, 0).actual();

  @Test
  void momentsAgreeWithSciPy() {
    Moments moments = Moments.of(SERIES);

    agrees(moments.mean(), 0.1592394383605394);
    agrees(moments.standardDeviation(), 0.05520338188969026);
    agrees(Diagnostics.jarqueBera(SERIES), 52.922954537743784, 3.2205232522609196e-12);
  }

  @Test
  void autocorrelationTestsAgreeWithStatsmodels() {
    double[] changes =
        IntStream.range(1, 300)
            .mapToDouble(t -> StrictMath.log(SERIES[t] / SERIES[t - 1]))
            .toArray();

    agrees(Diagnostics.ljungBox(SERIES, 10), 319.7446427243162, 1.0331148678680414e-62);
    agrees(Diagnostics.archLm(changes, 4), 20.37073188948238, 0.00042189266151636734);
  }

  @Test
  void dickeyFullerAgreesWithStatsmodelsOnBothSidesOfTheJoin() {
    double[] walk = Arrays.stream(SERIES).map(value -> value - 0.16).toArray();
    Arrays.parallelPrefix(walk, Double::sum);

    agrees(Diagnostics.dickeyFuller(SERIES, 5), -3.8460965213140565, 0.0024693761402201897);
    agrees(Diagnostics.dickeyFuller(walk, 2), -1.1659495143980354, 0.6880692496091223);
  }

  @Test
  void constantOrShortSeriesGivesAReason() {
    double[] flat = new double[50];
    Arrays.fill(flat, 0.1);

    assertThat(Diagnostics.jarqueBera(flat).reason()).isEqualTo("the series is constant");
    assertThat(Diagnostics.ljungBox(flat, 5).reason()).isEqualTo("the series is constant");
    assertThat(Diagnostics.archLm(flat, 5).reason()).contains("constant");
    assertThat(Diagnostics.dickeyFuller(flat, 5).reason()).contains("constant");
    assertThat(Diagnostics.archLm(SERIES, 150).reason())
        .isEqualTo("300 values are too few for 150 lags");
  }

  @Test
  void farTailsAgreeWithR() {
    agrees(Tails.normal(12), 1.77648211208e-33);
    agrees(Tails.normal(-1.5), 0.933192798731);
    agrees(Tails.studentTwoSided(-15, 30), 1.75332965575e-15);
    agrees(Tails.chiSquared(200, 3), 4.21854110719e-43);
    agrees(Tails.fisher(80, 2, 500), 7.1864961713e-31);
    agrees(Tails.fairCoin(2000, 5000), 6.5011550026e-46);
    agrees(Tails.normalQuantile(0.01), -2.32634787404);
    agrees(Tails.studentQuantile(0.01, 5.5), -3.24072568069);
  }

  @Test
  void hugeStatisticsHaveNoTail() {
    for (double huge : new double[] {1e9, 1e150, Double.MAX_VALUE, Double.POSITIVE_INFINITY}) {
      assertThat(Tails.normal(huge)).isZero();
      assertThat(Tails.chiSquared(huge, 20)).isZero();
      assertThat(Tails.studentTwoSided(huge, 1000)).isZero();
    }
  }

  private static void agrees(TestResult test, double statistic, double p) {
    agrees(test.statistic(), statistic);
    agrees(test.p(), p);
  }

  private static void agrees(double value, double reference) {
    assertThat(value).isCloseTo(reference, withinPercentage(1e-7));
  }
}
