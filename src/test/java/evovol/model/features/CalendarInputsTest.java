package evovol.model.features;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.feature.Series;
import evovol.market.Market;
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
   */
  @ParameterizedTest
  @CsvSource({"2020, 11-25 12-23", "2023, 06-30 11-22", "2024, 07-02 11-27 12-23"})
  void halfDayMarksTheSessionBeforeEachEarlyClose(int year, String eves) {
    List<LocalDate> weekdays =
        LocalDate.of(year, 1, 1)
            .datesUntil(LocalDate.of(year + 1, 1, 1))
            .filter(date -> date.getDayOfWeek().getValue() <= 5)
            .toList();
    double[] variances = new double[weekdays.size()];
    Arrays.fill(variances, 1e-4);
    Series marks =
        Market.of(weekdays, Map.of("rv", variances))
            .history()
            .series(new DefaultFeatures(Fits.VOLATILITY).glossary().input("half_day"));

    assertThat(
            IntStream.range(0, weekdays.size())
                .filter(row -> marks.get(row) != 0)
                .mapToObj(row -> weekdays.get(row).toString().substring(5)))
        .containsExactly(eves.split(" "));
  }
}
