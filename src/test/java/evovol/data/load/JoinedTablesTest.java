package evovol.data.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.config.DataSettings;
import evovol.data.check.CheckLog;
import evovol.market.Quantity;
import evovol.params.Parameters;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JoinedTablesTest {
  private static final LocalDate END = LocalDate.of(2022, 6, 1);
  private static final Table EVERY_DAY = table("m.csv", every("2021-01-01", "P1D"));
  private static final Table WEEKDAYS =
      table("m.csv", every("2021-01-01", "P1D").filter(day -> day.getDayOfWeek().getValue() < 6));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "2021-01-04, P1W, 2021-01-08, 2021-01-15",
    "2021-01-08, P1W, 2021-01-08, 2021-01-15",
    "2021-01-06, P1W, 2021-01-06, 2021-01-13",
    "2021-01-04, P2W, 2021-01-15, 2021-01-29",
    "2021-01-01, P1M, 2021-01-29, 2021-02-26",
    "2021-03-31, P1M, 2021-03-31, 2021-04-30",
    "2021-01-01, P3M, 2021-03-31, 2021-06-30"
  })
  void aPeriodDatedByItsFirstDayIsKnownOnItsLast(
      String start, String step, LocalDate first, LocalDate second) {
    assertThat(knownOn(WEEKDAYS, table("j.csv", every(start, step)))).startsWith(first, second);
  }

  @ParameterizedTest
  @CsvSource({
    "2021-01-08, P1W, 1, 2021-01-11",
    "2021-01-09, P1W, 1, 2021-01-11",
    "2021-01-09, P1W, 3, 2021-01-13",
    "2021-01-01, P1M, 2, 2021-02-02",
    "2020-12-30, P1W, 1, 2021-01-07"
  })
  void aLagCountsTheMarketsRowsAfterTheDateOrThePeriodsEnd(
      String start, String step, int lag, LocalDate first) {
    assertThat(knownOn(WEEKDAYS, table("j.csv", every(start, step)), lag)).startsWith(first);
  }

  @Test
  void aWeekEndsOnSundayForAMarketThatTradesEveryDay() {
    assertThat(knownOn(EVERY_DAY, table("j.csv", every("2021-01-04", "P1W"))))
        .startsWith(LocalDate.of(2021, 1, 10));
  }

  @Test
  void weeksJoinedToWeeksKeepTheirDates() {
    Table weeks = table("m.csv", every("2021-01-04", "P1W"));
    assertThat(knownOn(weeks, table("j.csv", every("2021-01-04", "P1W"))))
        .startsWith(LocalDate.of(2021, 1, 4));
  }

  @Test
  void aMonthlyColumnAmongDailyRowsIsKnownAtTheMonthsEnd() {
    String text =
        every("2021-01-01", "P1D")
            .map(day -> day + ",1," + (day.getDayOfMonth() == 1 ? "2\n" : "\n"))
            .collect(Collectors.joining("", "date,daily,j.csv\n", ""));
    assertThat(knownOn(WEEKDAYS, Table.parse("j.csv", text))).startsWith(LocalDate.of(2021, 1, 29));
  }

  @Test
  void weeksDatedBySundayAreRefusedUntilTheUserSaysWhichEndThatIs() throws IOException {
    String text = text("j.csv", every("2021-01-03", "P1W"));
    assertThatThrownBy(() -> knownOn(WEEKDAYS, Table.parse("j.csv", text)))
        .hasMessageContainingAll("j.csv", "Sunday", "start or end");
    assertThat(knownOn(WEEKDAYS, stated(text, "start"))).startsWith(LocalDate.of(2021, 1, 8));
    assertThat(knownOn(WEEKDAYS, stated(text, "end"))).startsWith(LocalDate.of(2021, 1, 4));
  }

  @Test
  void stampsThatMayBeADayEarlyAreNotJoined() {
    Table seoul = table("j.csv", every("2021-01-01", "P1D").map(day -> day + "T15:00Z"));
    assertThatThrownBy(() -> knownOn(EVERY_DAY, seoul)).hasMessageContainingAll("j.csv:2", "zone");
  }

  /** The main dates on which the joined file's values arrive. */
  private static List<LocalDate> knownOn(Table main, Table join) {
    return knownOn(main, join, 0);
  }

  private static List<LocalDate> knownOn(Table main, Table join, int lag) {
    int[] rows = IntStream.range(0, main.rows()).toArray();
    CheckLog log = new CheckLog("m", DataSettings.of(Parameters.of()).checks());
    JoinedTables tables = new JoinedTables(main, rows, List.of(join), List.of(lag), log);
    double[] values = tables.values(tables.find("j.csv").orElseThrow(), Quantity.LEVEL);
    return IntStream.range(0, values.length)
        .filter(row -> !Double.isNaN(values[row]))
        .mapToObj(main::date)
        .toList();
  }

  private Table stated(String text, String period) throws IOException {
    return Table.read(
        Files.writeString(folder.resolve("j.csv"), text),
        ReadOptions.parse(Map.of("date.period", period), name -> name));
  }

  private static Stream<LocalDate> every(String start, String step) {
    return LocalDate.parse(start).datesUntil(END, Period.parse(step));
  }

  private static Table table(String name, Stream<?> dates) {
    return Table.parse(name, text(name, dates));
  }

  private static String text(String column, Stream<?> dates) {
    return dates
        .map(d -> d + ",1.5\n")
        .collect(Collectors.joining("", "date," + column + "\n", ""));
  }
}
