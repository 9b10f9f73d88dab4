package evovol.model.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.History;
import evovol.market.Markets;
import evovol.model.Fits;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarInputsTest {
  /**
   * In 2020, 3 July was a Friday and a holiday. In 2023 it was a Monday, and 24 December a Sunday.
   * Easter fell on 4 April 2021, 23 March 2008 and 25 April 2038.
   */
  @ParameterizedTest
  @CsvSource({
    "half_day, 2020, 11-25 12-23",
    "half_day, 2023, 06-30 11-22",
    "half_day, 2024, 07-02 11-27 12-23",
    "us_holiday, 2020, 01-17 02-14 05-22 07-02 09-04",
    "us_holiday, 2021, 01-15 02-12 05-28 07-02 09-03",
    "us_holiday, 2024, 01-12 02-16 05-24 07-03 08-30",
    "bond_holiday, 2024, 10-11 11-08",
    "good_friday, 2021, 04-01",
    "good_friday, 2008, 03-20",
    "easter_monday, 2038, 04-23",
    "month_start, 2024, 01-31 02-29 03-29 04-30 05-31 06-28 07-31 08-30 09-30 10-31 11-29 12-31",
    "month_end, 2024, 01-30 02-28 03-28 04-29 05-30 06-27 07-30 08-29 09-27 10-30 11-28 12-30"
  })
  void anInputMarksTheWeekdayBeforeEachOfItsDays(String input, int year, String eves) {
    List<LocalDate> weekdays =
        LocalDate.of(year, 1, 1)
            .datesUntil(LocalDate.of(year + 1, 1, 1))
            .filter(date -> date.getDayOfWeek().getValue() <= 5)
            .toList();
    double[] variances = new double[weekdays.size()];
    Arrays.fill(variances, 1e-4);
    Series marks =
        Markets.of(weekdays, Map.of("rv", variances))
            .history()
            .series(new DefaultFeatures(Fits.VOLATILITY).glossary().input(input));

    assertThat(
            IntStream.range(0, weekdays.size())
                .filter(row -> marks.get(row) != 0)
                .mapToObj(row -> weekdays.get(row).toString().substring(5)))
        .containsExactly(eves.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "past_season, season_effect, 5",
    "past_expiry, expiry_effect, 5",
    "past_calendar_3, calendar_effect, 3",
    "past_calendar_13, calendar_effect, 13"
  })
  void aPastEffectFollowsWhatWasSaidOfTheDayJustEndedAndIsLeftOutWithIt(
      String input, String effect, int span) {
    History known = Markets.full(900, 1).history();
    DefaultFeatures features = DefaultFeatures.of(known, Fits.VOLATILITY);
    Series past = known.series(features.glossary().input(input));
    double said = known.series(features.glossary().input(effect)).back(1);

    assertThat(said).isNotZero();
    assertThat(past.last()).isCloseTo(past.back(1) + (said - past.back(1)) / span, within(1e-12));
    assertThat(features.offered(known, false, List.of())).map(Feature::name).contains(input);
    assertThat(features.offered(known, false, List.of(effect)))
        .map(Feature::name)
        .doesNotContain(input);
  }
}
