package evovol.data.check;

import static evovol.data.check.RepairsTest.assertSameDays;
import static evovol.data.check.RepairsTest.column;
import static org.assertj.core.api.Assertions.assertThat;

import evovol.data.load.MarketFile.Reading;
import evovol.data.load.Readings;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StubsTest {
  /** From a Monday to a Friday. */
  private static final Sheet SOUND = Sheet.simulated(100, 1);

  private static String line(Sheet sheet, int t) {
    return sheet.rows(t, t + 1).text().lines().skip(1).findFirst().orElseThrow() + "\n";
  }

  /** A row's first or last sliver of trading, as a row of another date. */
  private static Sheet sliver(Sheet sheet, int t, String price, int days) {
    Sheet row = sheet.rows(t, t + 1).dated(any -> sheet.dates().get(t).plusDays(days));
    for (String part : Sheet.PRICES) {
      row = row.set(part, 0, sheet.column(price)[t]);
    }
    return row.set("rv", 0, 1e-7).set("volume", 0, 1000);
  }

  private static Sheet lessSliver(Sheet sheet, int t) {
    return sheet.changed("rv", t, t + 1, v -> v - 1e-7).changed("volume", t, t + 1, v -> v - 1000);
  }

  private static String withSlivers(boolean sundays) {
    StringBuilder text = new StringBuilder(SOUND.rows(0, 0).text());
    for (int t = 0; t < SOUND.size(); t++) {
      if (sundays && t % 5 == 0) {
        text.append(line(sliver(SOUND, t, "open", -1), 0)).append(line(lessSliver(SOUND, t), t));
      } else if (!sundays && t % 5 == 4) {
        text.append(line(lessSliver(SOUND, t), t)).append(line(sliver(SOUND, t, "close", 1), 0));
      } else {
        text.append(line(SOUND, t));
      }
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sundayEveningJoinsItsMondayAndSaturdayMorningItsFriday(boolean sundays) {
    Reading reading = Readings.of(withSlivers(sundays));
    assertThat(reading.market().data().days()).isEqualTo(SOUND.read().market().data().days());
    assertSameDays(reading, SOUND.read());
    assertThat(column(reading, "volume")).isEqualTo(SOUND.column("volume"));
    assertThat(reading.checks()).extracting(DataCheck::check).containsExactly("stub");
  }

  @Test
  void lastSundayWaitsForItsMonday() {
    Reading reading =
        Readings.of(
            withSlivers(true) + line(sliver(SOUND, 99, "close", 2).set("volume", 0, 1e6), 0));
    assertSameDays(reading, SOUND.read());
  }

  @Test
  void sundayOfAWeekThatStartsOnItIsADay() {
    Reading reading = SOUND.dated(t -> SOUND.dates().get(t).minusDays(1)).read();
    assertThat(reading.market().size()).isEqualTo(100);
    assertThat(reading.checks()).isEmpty();
  }

  /** Both the last week and the last month end on Friday 2021-04-30. */
  @ParameterizedTest
  @CsvSource({"true, 4, 100", "true, 2, 99", "false, 29, 100", "false, 14, 99"})
  void liveDayFinishesItsPeriodOrIsLeftOutWithIt(boolean weekly, int days, int rows) {
    Sheet periods =
        SOUND.dated(
            t ->
                weekly
                    ? LocalDate.of(2021, 4, 26).minusWeeks(99 - t)
                    : LocalDate.of(2021, 4, 1).minusMonths(99 - t));
    Sheet before = lessSliver(periods, 99).set("close", 99, periods.column("open")[99]);
    Reading reading = Readings.of(before.text() + line(sliver(periods, 99, "close", days), 0));
    assertSameDays(reading, periods.rows(0, rows).read());
    assertThat(periods.read().checks()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true, 2, 99", "true, 0, 100", "false, 15, 99", "false, 1, 100"})
  void periodDatedByItsEndIsLeftOutIfItEndsEarly(boolean weekly, int early, int rows) {
    LocalDate end = LocalDate.of(2021, 4, 30);
    Sheet periods =
        SOUND.dated(
            t ->
                (weekly ? end.minusWeeks(99 - t) : end.plusDays(1).minusMonths(99 - t).minusDays(1))
                    .minusDays(t == 99 ? early : 0));
    assertThat(periods.read().market().size()).isEqualTo(rows);
  }
}
