package evovol.model.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.market.History;
import evovol.market.Market;
import evovol.model.Fits;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarketInputsTest {
  private static final int ROWS = 4000;

  private static History market(Map<String, double[]> columns) {
    LocalDate first = LocalDate.of(2000, 1, 1);
    return Market.of(first.datesUntil(first.plusDays(ROWS)).toList(), columns).history();
  }

  private static double last(String input, History known) {
    return known.series(new DefaultFeatures(Fits.VOLATILITY).glossary().input(input)).last();
  }

  private static double[] filled(double value) {
    double[] values = new double[ROWS];
    Arrays.fill(values, value);
    return values;
  }

  /** Returns of half a deviation every day make shocks_5 a half: √(1 + 9/4). */
  @ParameterizedTest
  @ValueSource(doubles = {0.005, -0.005})
  void aSwingIsTheSizeOfATrendWhicheverWayItRuns(double dailyReturn) {
    History known = market(Map.of("rv", filled(1e-4), "return", filled(dailyReturn)));

    assertThat(last("swing_5", known)).isCloseTo(Math.sqrt(3.25), within(1e-9));
  }

  /** Each day's ln volatility is its recent mean plus the slope times yesterday's iv_above_5. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8, 1.5})
  void aMarketLearnsHowFarItFollowsImpliedVolatility(double slope) {
    Random random = new Random(1);
    double[] iv = random.doubles(ROWS, 0.18, 0.22).toArray();
    double[] above =
        market(Map.of("iv", iv))
            .series(new DefaultFeatures(Fits.VOLATILITY).glossary().input("iv_above_5"))
            .from(0);
    double[] rv = filled(1e-4);
    double mean = 0;
    for (int t = 1; t < ROWS; t++) {
      double lnVol = mean + slope * above[t - 1];
      mean += (lnVol - mean) / 5;
      rv[t] *= StrictMath.exp(2 * lnVol);
    }
    History known = market(Map.of("rv", rv, "iv", iv));

    // The usual slope, 0.8, keeps a weight of about 200 days in 4,200.
    assertThat(last("iv_rise_effect", known) / last("iv_above_5", known))
        .isCloseTo(slope + (0.8 - slope) * 200 / 4200, within(0.05));
  }
}
