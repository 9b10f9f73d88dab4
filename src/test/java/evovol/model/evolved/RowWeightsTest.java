package evovol.model.evolved;

import static evovol.model.Fits.VOLATILITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.market.History;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.params.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class RowWeightsTest {
  private static final int DAYS = 4000;

  /**
   * ln vol is noise, whose deviation is 0.3 after a day on which the column wild is 1, else 0.1.
   */
  private static History market(long seed, double level) {
    Random random = new Random(seed);
    double[] wild = IntStream.range(0, DAYS).mapToDouble(t -> random.nextInt(2)).toArray();
    double[] rv = new double[DAYS];
    for (int t = 0; t < DAYS; t++) {
      double deviation = t > 0 && wild[t - 1] == 1 ? 0.3 : 0.1;
      rv[t] = level * level / 252 * StrictMath.exp(2 * deviation * random.nextGaussian());
    }
    return Markets.of(Map.of("rv", rv, "wild", wild)).history();
  }

  private static PanelWindow window(Target target, History... markets) {
    return new Ridge(Parameters.of()).window(List.of(markets), target);
  }

  private static double[] all(RowWeights weights, PanelWindow window) {
    return weights.of(MathArrays.natural(window.size()));
  }

  /** R 4.2.2: coef(lm(c(1, 3, 2) ~ c(0, 1, 2), weights = c(1, 2, 5))) has the slope 0.125. */
  @Test
  void slopeIsThatOfWeightedLeastSquaresOnTheGivenRows() {
    RowWeights weights = new RowWeights(new double[] {1, 2, 5, 8});
    double[] x = {0, 1, 2, 50};
    // About the mean 1.5, Σwxy = −1.5 − 3 + 5 and Σwx² = 2.25 + 0.5 + 1.25.
    assertThat(weights.slope(x, new double[] {1, 3, 2, -9}, new int[] {0, 1, 2})).isEqualTo(0.125);
    assertThat(weights.mean(x, 0, 3)).isEqualTo(1.5);
    assertThat(weights.unwhitened(weights.whitened(x))).containsExactly(x, within(1e-14));
  }

  @Test
  void noisyDaysCountForLessInARegression() {
    PanelWindow window = window(VOLATILITY, market(1, 0.2));
    double[] weights = all(PanelRegression.onInputs(window, name -> true).weights, window);
    double[] wild = window.table.column("wild");
    double[] sums = new double[2];
    IntStream.range(0, weights.length).forEach(row -> sums[(int) wild[row]] += weights[row]);
    // The errors are half above and half below their mean size, of which the penalty leaves 8/9.
    assertThat(sums[0] / sums[1]).isCloseTo(StrictMath.exp(1.5 * 8 / 9), within(0.4));
    assertThat(sums[0] + sums[1]).isCloseTo(weights.length, within(0.01));
  }

  @Test
  void stakeOfADayIsOnePlusItsVarianceOverItsOwnMarketsMean() {
    for (Scale scale : List.of(Scale.VOLATILITY, Scale.VARIANCE)) {
      PanelWindow window = window(Target.nextDay(scale), market(1, 0.2), market(2, 5));
      // A fit that forecasts the same for each day of a market, but twice that on the first.
      double[] fit = new double[window.size()];
      double power = scale == Scale.VARIANCE ? 2 : 1;
      Arrays.setAll(fit, row -> -StrictMath.log(window.levels[row]) / power);
      fit[0] += StrictMath.log(2);
      Arrays.stream(window.rowsOf(1)).forEach(row -> fit[row] += 3);

      double[] weights = all(RowWeights.byLoss(window, fit), window);

      assertThat(weights[0]).isCloseTo((1 + 4) / 2.0, within(0.01));
      assertThat(weights[1]).isCloseTo(1, within(0.01));
      assertThat(weights[window.start(1)]).isCloseTo(1, within(0.01));
    }
  }

  @Test
  void onTheLogScaleEveryDayHasTheSameStake() {
    PanelWindow window = window(Target.nextDay(Scale.LOG), market(1, 0.2));
    assertThat(all(RowWeights.byLoss(window, window.response), window)).containsOnly(1);
  }
}
