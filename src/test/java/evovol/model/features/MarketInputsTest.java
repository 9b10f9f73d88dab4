package evovol.model.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Markets;
import evovol.model.Fits;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarketInputsTest {
  private static final int ROWS = 4000;

  private static History market(Map<String, double[]> columns) {
    LocalDate first = LocalDate.of(2000, 1, 1);
    return Markets.of(first.datesUntil(first.plusDays(ROWS)).toList(), columns).history();
  }

  private static double last(String input, History known) {
    return known.series(new DefaultFeatures(Fits.VOLATILITY).glossary().input(input)).last();
  }

  private static double[] all(String input, History known) {
    return known.series(new DefaultFeatures(Fits.VOLATILITY).glossary().input(input)).from(0);
  }

  private static double[] filled(double value) {
    double[] values = new double[ROWS];
    Arrays.fill(values, value);
    return values;
  }

  /** Variances whose ln volatility is its recent mean plus the slope times yesterday's input. */
  private static double[] following(double[] input, double slope) {
    double[] rv = filled(1e-4);
    double mean = 0;
    for (int t = 1; t < ROWS; t++) {
      double lnVol = mean + slope * input[t - 1];
      mean += (lnVol - mean) / 5;
      rv[t] *= StrictMath.exp(2 * lnVol);
    }
    return rv;
  }

  /** Returns of half a deviation every day make shocks_5 a half: √(1 + 9/4). */
  @ParameterizedTest
  @ValueSource(doubles = {0.005, -0.005})
  void aSwingIsTheSizeOfATrendWhicheverWayItRuns(double dailyReturn) {
    History known = market(Map.of("rv", filled(1e-4), "return", filled(dailyReturn)));

    assertThat(last("swing_5", known)).isCloseTo(Math.sqrt(3.25), within(1e-9));
    assertThat(last("swing_89", known)).isCloseTo(Math.sqrt(1 + 177 / 4.0), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8, 1.5})
  void aMarketLearnsHowFarItFollowsImpliedVolatility(double slope) {
    Random random = new Random(1);
    double[] iv = random.doubles(ROWS, 0.18, 0.22).toArray();
    double[] above = all("iv_above_5", market(Map.of("iv", iv)));
    History known = market(Map.of("rv", following(above, slope), "iv", iv));

    // The usual slope, 0.8, keeps a weight of about 200 days in 4,200.
    assertThat(last("iv_rise_effect", known) / last("iv_above_5", known))
        .isCloseTo(slope + (0.8 - slope) * 200 / 4200, within(0.05));
  }

  /** The usual slope on a close below the day's high is 0.08. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.08, 0.4})
  void aMarketLearnsHowFarItFollowsAWeakClose(double slope) {
    Map<String, double[]> columns = new HashMap<>(Map.of("high", filled(101), "low", filled(100)));
    columns.put("close", new Random(1).doubles(ROWS, 100, 101).toArray());
    columns.put("rv", following(all("off_high_rise", market(columns)), slope));
    History known = market(columns);

    assertThat(last("off_high_effect", known) / last("off_high_rise", known))
        .isCloseTo(slope + (0.08 - slope) * 200 / 4200, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"implied, iv", "returns, return", "range, high"})
  void aFamilyThatIsLeftOutTakesWithItTheEffectsThatReadItsColumn(String family, String column) {
    History known = Markets.full(300, 1).history();
    DefaultFeatures features = DefaultFeatures.of(known, Fits.VOLATILITY);
    Predicate<Feature> readsIt =
        input ->
            input.name().matches("(iv|swing|downside|fall)_effect.*")
                && input.columns().contains(column);

    assertThat(features.offered(known, true, List.of())).anyMatch(readsIt);
    assertThat(features.offered(known, true, List.of(family))).noneMatch(readsIt);
  }
}
