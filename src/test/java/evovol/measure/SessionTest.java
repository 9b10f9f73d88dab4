package evovol.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each price here is 0.1% above the last in logs, so rv counts the returns of a day. */
class SessionTest {
  private static final double SQUARE = 1e-6;

  @TempDir Path folder;

  @Test
  void aSessionIncludesItsOpeningAndClosingInstants() {
    Measured day = trades(steps("2020-01-06T09:00", 90, 5), "--session", "09:30-16:00");
    assertReturns(day, 78);
    assertThat(day.first("trades")).isEqualTo(79);
    assertThat(day.first("volume_5m")).isEqualTo(790.0 / 78);
    assertThat(day.dropped("trades", "outOfHours")).isEqualTo(11);
  }

  @Test
  void theFirstTradeStandsForTheMarksBeforeIt() {
    Measured day = trades(steps("2020-01-06T09:42", 4, 5), "--session", "09:30-10:00");
    assertReturns(day, 3);
    assertThat(day.first("intervals")).isEqualTo(6);
  }

  @Test
  void aLunchBreakHasNoMarksAndNoDuration() {
    Measured day = trades(steps("2020-01-06T09:30", 67, 5), "--session", "09:30-11:30,13:00-15:00");
    assertThat(day.first("intervals")).isEqualTo(48);
    assertThat(day.dropped("trades", "outOfHours")).isEqualTo(17);
    assertThat(day.first("duration")).isEqualTo(4 * 3600.0 / 49);
    // The 19 steps from 11:30 to 13:05 are the afternoon's first return.
    assertReturns(day, 47 + 19 * 19);
  }

  @Test
  void aSessionAcrossMidnightIsDatedByItsClose() {
    Measured days =
        trades(steps("2020-01-05T18:00", 48, 60), "--session", "18:00-17:00", "--interval", "1h");
    assertThat(days.dates()).containsExactly("2020-01-06", "2020-01-07");
    assertReturns(days, 23, 23);
  }

  @Test
  void aMarketThatNeverShutsLosesNoReturnAndCountsNoTradeTwice() {
    Measured days = trades(steps("2020-01-06T00:00", 49, 60), "--interval", "1h");
    assertReturns(days, 24, 24);
    assertThat(days.column("trades")).containsExactly(25, 24);
  }

  @Test
  void aQuietNightInAMarketThatNeverShutsKeepsItsMove() {
    String text =
        steps("2020-01-06T00:00", 49, 60).replaceAll("2020-01-0(6T(19|2.)|7T0[0-3]).*\n", "");
    // The ten steps from 18:00 to 04:00 are the second day's first move.
    assertReturns(trades(text, "--interval", "1h"), 18, 100 + 20);
  }

  @Test
  void aNightThatStartsAtMidnightOnTheFilesClockIsStillANight() {
    String tokyo = steps("2020-01-06T00:00", 7, 60) + rows(steps("2020-01-07T00:00", 7, 60));
    assertReturns(trades(tokyo, "--interval", "1h"), 6, 6);
  }

  @ParameterizedTest
  @CsvSource({"79, 7", "77, 7", "72, 6", "30, 6"})
  void aLastDayThatStopsEarlyIsLeftOutAndNamed(int records, int days) {
    StringBuilder text = new StringBuilder(steps("2020-01-16T09:30", records, 5));
    for (int day = 10; day < 16; day++) {
      text.append(rows(steps("2020-01-" + day + "T09:30", 79, 5)));
    }
    Measured measured = trades(text.toString(), "--session", "09:30-16:00");
    assertThat(measured.dates()).hasSize(days);
    assertThat(measured.report().get("warnings").toString().contains("2020-01-16 is left out"))
        .isEqualTo(days == 6);
  }

  @Test
  void aLastDayThatIsShortByRuleIsKept() {
    String week = steps("2020-01-06T00:00", 4 * 24 + 18, 60);
    String fridays = week + rows(week).replace("01-10", "01-17").replaceAll("2020-01-0.*\n", "");
    assertThat(trades(fridays, "--interval", "1h").dates()).endsWith("2020-01-17");
    String half = steps("2020-11-25T09:30", 79, 5) + rows(steps("2020-11-27T09:30", 43, 5));
    assertThat(trades(half).dates()).hasSize(1);
    assertThat(trades(half, "--early-close", "2020-11-27T13:00").dates()).hasSize(2);
  }

  @Test
  void theSessionFollowsSummerTimeWhenStampsDoNot() {
    String utc = steps("2020-03-06T14:30", 79, 5) + rows(steps("2020-03-09T13:30", 79, 5));
    String[] newYork = {"--session", "09:30-16:00", "--zone", "America/New_York"};
    assertReturns(trades(utc.replaceAll("(?<=:\\d\\d),", "Z,"), newYork), 78, 78);
    assertReturns(
        trades(utc, newYork[0], newYork[1], newYork[2], newYork[3], "--stamp-zone", "UTC"), 78, 78);
  }

  @ParameterizedTest
  @CsvSource({"2020-03-08T05:00:00Z, 23", "2020-11-01T04:00:00Z, 25"})
  void aDayWhenTheClocksChangeHasAnHourLessOrMore(Instant midnight, int hours) {
    ZoneId zone = ZoneId.of("America/New_York");
    String local =
        steps(12 * hours + 1, i -> LocalDateTime.ofInstant(midnight.plusSeconds(300L * i), zone));
    Measured day = trades(local, "--zone", zone.getId());
    assertReturns(day, 12 * hours);
    assertThat(day.first("intervals")).isEqualTo(12 * hours);
  }

  @Test
  void aTimeThatTheClocksSkippedIsRefused() {
    Path file = Measured.file(folder, "t.csv", steps("2020-03-08T01:55", 3, 5));
    assertThat(Measured.attempt(folder, "--trades", file, "--zone", "America/New_York").refusal())
        .contains("t.csv:3:", "02:00", "--stamp-zone");
  }

  @Test
  void aHalfDayEndsWithItsTradingOrAtItsStatedClose() {
    Measured found = trades(steps("2020-11-27T09:30", 43, 5), "--session", "09:30-16:00");
    assertThat(found.first("intervals")).isEqualTo(42);
    assertThat(found.first("thin")).isZero();
    assertThat(found.report().get("warnings").toString()).contains("Half days", "2020-11-27");

    Measured stated =
        trades(
            steps("2020-11-27T09:30", 79, 5),
            "--session",
            "09:30-16:00",
            "--early-close",
            "2020-11-27T13:00");
    assertThat(stated.csv()).isEqualTo(found.csv());
  }

  @Test
  void barsStampedAtTheirOpenOrTheirCloseGiveTheSameDay() {
    Function<String, Path> bars =
        first -> {
          StringBuilder text = new StringBuilder("time,open,high,low,close,volume\n");
          for (int i = 0; i < 78; i++) {
            text.append(LocalDateTime.parse(first).plusMinutes(5L * i));
            Stream.of(i, i + 1, i, i + 1).forEach(step -> text.append(',').append(price(step)));
            text.append(",10\n");
          }
          return Measured.file(folder, "bars.csv", text.toString());
        };
    Measured atOpen =
        Measured.in(folder, "--bars", bars.apply("2020-01-06T09:30"), "--session", "09:30-16:00");
    Path atClose = bars.apply("2020-01-06T09:35");
    assertReturns(atOpen, 78);
    assertThat(Measured.in(folder, "--bars", atClose, "--session", "09:30-16:00").csv())
        .isEqualTo(atOpen.csv());
    assertThat(Measured.in(folder, "--bars", atClose, "--stamp", "close").csv())
        .isEqualTo(atOpen.csv());
    assertReturns(
        Measured.in(folder, "--bars", atClose, "--session", "09:30-16:00", "--stamp", "open"), 77);
    assertThat(Measured.attempt(folder, "--bars", atClose, "--interval", "1m").refusal())
        .contains("5m apart");
  }

  @Test
  void aThinDayIsFlaggedAndNeverZero() {
    String text =
        steps("2020-01-06T09:30", 79, 5)
            + rows(steps("2020-01-07T09:30", 7, 60))
            + "2020-01-08T12:00,100,10\n";
    Measured days = trades(text, "--session", "09:30-16:00");
    assertThat(days.column("thin")).containsExactly(0, 1, 1);
    assertThat(days.column("rv")[2]).isNaN();
    assertThat(days.report().get("thinDays").asInt()).isEqualTo(2);
  }

  @Test
  void faultyOptionsAreReportedTogether() {
    assertThat(
            Measured.attempt(
                    folder,
                    "--trades",
                    "t.csv",
                    "--session",
                    "9-5",
                    "--zone",
                    "America/NewYork",
                    "--interval",
                    "0m")
                .refusal())
        .contains("--session is 9-5", "Did you mean America/New_York?", "--interval is 0m");
  }

  private Measured trades(String text, String... options) {
    Stream<Object> file = Stream.of("--trades", Measured.file(folder, "t.csv", text));
    return Measured.in(folder, Stream.concat(file, Stream.of(options)).toArray());
  }

  private static void assertReturns(Measured days, double... counts) {
    assertThat(Arrays.stream(days.column("rv")).map(rv -> rv / SQUARE).toArray())
        .containsExactly(counts, within(1e-6));
  }

  private static String steps(String first, int count, int minutes) {
    return steps(count, i -> LocalDateTime.parse(first).plusMinutes((long) minutes * i));
  }

  private static String steps(int count, Function<Integer, LocalDateTime> time) {
    StringBuilder text = new StringBuilder("time,price,size\n");
    for (int i = 0; i < count; i++) {
      text.append(time.apply(i)).append(',').append(price(i)).append(",10\n");
    }
    return text.toString();
  }

  private static String rows(String file) {
    return file.substring(file.indexOf('\n') + 1);
  }

  private static double price(int step) {
    return 100 * StrictMath.exp(0.001 * step);
  }
}
