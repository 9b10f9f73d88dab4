package evovol.model.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Markets;
import evovol.model.Fits;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeatureDefinitionsTest {
  private static double last(String definition, History known) {
    return known.series(FeatureDefinitions.of(Map.of("y", definition)).input("y")).last();
  }

  /** The last row is Friday 5 January 2001. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lag(x, 2)                   | -2
          mean(x^2, 2)                | 8.5
          fade(x, 3) * 14             | -34
          fade(lag(x, 3), 3) * 13     | 47
          ema(x, 2) * 31              | -53
          detrend(x, 2) * 31          | -71
          ema(x, 1)                   | -4
          memory(x, 2) * (1 + 2^(-4/3)) - 2^(-4/3) | -4
          usual(x, 1 + 0 * x, 2, 2)   | -1
          usual(x, 1 + min(abs(x), 4), 1, 1) | 1.5
          usual(x, max(x, 0), 1, 1)   | 0
          usual(x, lag(x, 9), 1, 1)   | 0
          drawdown(x, 2)              | 4
          drawdown(x, 5)              | 5
          drawdown(-x, 3)             | 0
          x - lag(mean(x, 2), 1)      | -3.5
          weekday(date) + month(date) | 6
          day(date)                   | 5
          """)
  void lookbacksAgreeWithHandSums(String definition, double expected) {
    History known = Fits.series("x", new double[] {5, 3, -2, 1, -4});
    assertThat(last(definition, known)).isCloseTo(expected, within(1e-12));
  }

  /**
   * After Monday 19 May 2003, the third Monday and the last but one. In 2002 that is 20 May both
   * ways, and the 19th is a Sunday; in 2001 it is 21 May, and the 19th is a Saturday.
   */
  @Test
  void seasonsAverageTheDaysAfterThoseLikeToday() {
    List<LocalDate> days = Markets.weekdays(700);
    double[] x = new double[days.size()];
    x[days.indexOf(LocalDate.of(2001, 5, 22))] = 1;
    x[days.indexOf(LocalDate.of(2002, 5, 21))] = 10;
    x[days.indexOf(LocalDate.of(2003, 2, 18))] = 100;
    x[days.indexOf(LocalDate.of(2003, 5, 20))] = 1000;
    History known = Markets.of(Map.of("x", x)).history(0, days.indexOf(LocalDate.of(2003, 5, 20)));
    assertThat(last("yearly(x, 1)", known)).isEqualTo(22.0 / (4 + 9));
    assertThat(last("quarterly(x, 1)", known)).isEqualTo(111.0 / (9 + 10));
  }

  @Test
  void printedCallReadsBackAndOtherQuotedNamesStayColumns() {
    FeatureDefinitions glossary = new FeatureDefinitions();
    glossary.read(new FeatureDefinitions().read("mean(x,5) + \"mean(temp)\"").text());
    assertThat(glossary.input("mean(x, 5)").columns()).containsExactly("x");
    assertThat(glossary.defines("mean(temp)")).isFalse();
  }

  @Test
  void oneNameForTwoTargetsDoesNotShareValues() {
    History known = Markets.full(30, 1).history();
    Feature ofRv = new DefaultFeatures(Fits.VOLATILITY).glossary().input("ln_vol_10");
    Feature ofBv =
        new DefaultFeatures(Fits.VOLATILITY.withColumn("bv")).glossary().input("ln_vol_10");
    assertThat(known.series(ofRv).last()).isNotEqualTo(known.series(ofBv).last());
  }

  @Test
  void inputComesWithTheDefinitionsThatItRestsOn() {
    FeatureDefinitions glossary = new DefaultFeatures(Fits.VOLATILITY).glossary();
    assertThat(glossary.definitionsBehind(List.of("fall")).keySet())
        .containsExactly("vol", "ln_vol", "ln_vol_22", "sigma", "shock", "fall");
  }

  @Test
  void calendarInputsFollowTheMarketsOwnDays() {
    Market weekdays = Markets.of(Map.of("rv", new double[200]));
    List<LocalDate> everyDay =
        LocalDate.of(2020, 1, 1).datesUntil(LocalDate.of(2021, 1, 1)).limit(200).toList();
    MarketData data = weekdays.data();
    Market undated =
        new Market(new MarketData(data.days(), false, data.columns(), List.of(), false, 252));
    assertThat(offered(weekdays))
        .contains("friday", "date_effect")
        .doesNotContain("sunday", "iv_change");
    assertThat(offered(Markets.of(everyDay, data.columns()))).contains("saturday", "sunday");
    assertThat(offered(undated)).allMatch(name -> name.startsWith("vol_excess"));
  }

  private static List<String> offered(Market market) {
    return new DefaultFeatures(Fits.VOLATILITY)
        .offered(market.history(), false, List.of()).stream().map(Feature::name).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lag(x, -1)   | gives lag -1 rows
          mean(x, 2.5) | whole number from 1
          weekday(x)   | Write weekday(date)
          means(x, 2)  | Did you mean mean?
          """)
  void faultIsNamed(String definition, String message) {
    assertThatThrownBy(() -> new FeatureDefinitions().read(definition))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
