package evovol.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.table.Table;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which exchanges and brokers write the time. */
class StampsTest {
  /** 2024-03-07 14:30 UTC, which is 09:30 in New York. */
  private static final long OPEN = 1_709_821_800;

  private static final String TAQ =
      """
      Time|Exchange|Symbol|Sale Condition|Trade Volume|Trade Price|Trade Correction Indicator
      093000000837000|N|A|@|100|100|00
      120000000837000|N|A|@|200|100.5|08
      130000000837000|N|A|@|300|100.2|00
      155959000837000|N|A|@|400|100.1|00
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, 1000", "1000, 1", "1, 1000000000", "1000, 1000000"})
  void anEpochMayChangeItsUnitPartWay(long first, long second) {
    String mixed =
        "time,price\n" + rows(i -> (OPEN + 300 * i) * (i < 30 ? first : second) + "," + price(i));
    assertThat(trades("t.csv", mixed).csv()).isEqualTo(plain().csv());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 1000, 1_000_000_000})
  void dailyEpochsAround1970KeepOneUnit(long unit) {
    Table table =
        Table.parse(
            "t.csv", "date,close\n" + rows(i -> (30L * i - 300) * 5 * 86_400 * unit + ",1"));
    assertThat(table.date(0)).hasToString("1965-11-23");
    assertThat(table.date(11)).hasToString("1970-05-31");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 41_000, 12_345_000, 1_500_000_000})
  void aTradesNumberIsNotItsTime(long firstNumber) {
    String dump =
        rows(i -> (firstNumber + i) + "," + price(i) + ",2," + (OPEN + 300 * i) * 1000 + ",True");
    Measured measured = trades("t.csv", dump, "--price", "2", "--size", "3");
    assertThat(measured.dates()).containsExactly("2024-03-07");
    assertThat(measured.first("rv")).isEqualTo(plain().first("rv"));
    assertThat(warnings(measured).contains("1 and 4 could each be the time, and 4 is taken"))
        .isEqualTo(firstNumber == 41_000 || firstNumber == 1_500_000_000);
  }

  @Test
  void twoTimesThatDisagreeAreRefusedWithoutHeadingsAndNamedWithThem() {
    String body = rows(i -> (1_500_000_000 + 77 * i) + "," + price(i) + "," + (OPEN + 300 * i));
    assertThat(refusal("t.csv", body)).contains("columns 1 and 3", "--date");
    assertThat(trades("t.csv", body, "--date", "3", "--price", "2").csv()).isEqualTo(plain().csv());
    assertThat(warnings(trades("t.csv", "ts,price,unix\n" + body)))
        .contains("ts and unix give different times");
  }

  @Test
  void dailyTaqIsDatedByItsNameItsLastLineOrAColumn() {
    Measured named = trades("EQY_US_ALL_TRADE_20180102", TAQ);
    assertThat(named.dates()).containsExactly("2018-01-02");
    assertThat(named.first("volume")).isEqualTo(800);
    assertThat(named.dropped("trades", "corrected")).isOne();
    assertThat(warnings(named)).contains("2018-01-02 is taken from the file's name");
    String ended = TAQ + "END|20180102|4||||\n";
    assertThat(trades("t.psv", ended).csv()).isEqualTo(named.csv());
    assertThat(trades("t.psv", ended.replace("\n09", "\n9")).csv()).isEqualTo(named.csv());
    String column = TAQ.replaceAll("(?m)(?<=\\d)$", "|20180102").replace("cator", "cator|Date");
    assertThat(trades("t.psv", column).csv()).isEqualTo(named.csv());
    assertThat(refusal("TRADE_20180103", ended)).contains("2018-01-02", "2018-01-03");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "09:3%d:00",
        "093%d00",
        "103%d00123",
        "093%d00000837000",
        "342%d0.017459617",
        "342%d0000000000"
      })
  void timesWithNoDateAreRefused(String form) {
    String text = "time,price\n" + rows(i -> form.formatted(i / 6) + "," + price(i));
    assertThat(refusal("t.csv", text)).contains("t.csv:2:", "a time of day", "date");
  }

  @ParameterizedTest
  @ValueSource(strings = {"US/Eastern", "America/Chicago", "Europe/London", "Hongkong"})
  void aStampMayNameItsRegion(String region) {
    Measured measured = trades("t.csv", inRegion(OPEN, region), "--zone", "UTC");
    assertThat(measured.csv()).isEqualTo(plain().csv());
  }

  @Test
  void aNamedRegionsRepeatedHourIsToldApartByOrder() {
    long night = Instant.parse("2024-11-03T04:00:00Z").getEpochSecond();
    Measured measured = trades("t.csv", inRegion(night, "US/Eastern"), "--zone", "UTC");
    assertThat(measured.first("rv")).isCloseTo(plain().first("rv"), within(1e-15));
  }

  @Test
  void estIsFiveHoursBehindAllYearAndNoOtherZoneIsGuessed() {
    String july = "time,price\n2024-07-01 08:30,1\n2024-07-01 09:29,1.001\n2024-07-01 15:01,1\n";
    Measured measured =
        trades(
            "t.csv",
            july,
            "--stamp-zone",
            "EST",
            "--zone",
            "America/New_York",
            "--session",
            "09:30-16:00");
    assertThat(measured.first("trades")).isEqualTo(2);
    assertThat(measured.first("open")).isOne();
    assertThat(warnings(measured)).contains("UTC-05:00 all year");
    assertThat(trades("t.csv", july, "--stamp-zone", "est").first("trades")).isEqualTo(3);
    assertThat(Measured.attempt(folder, "--trades", "t.csv", "--zone", "CST").refusal())
        .doesNotContain("Did you mean");
    assertThat(Measured.attempt(folder, "--trades", "t.csv", "--zone", "New York").refusal())
        .contains("Did you mean America/New_York?");
  }

  private static String inRegion(long first, String region) {
    DateTimeFormatter form =
        DateTimeFormatter.ofPattern("yyyyMMdd HH:mm:ss VV").withZone(ZoneId.of(region));
    return "date,price\n"
        + rows(i -> form.format(Instant.ofEpochSecond(first + 300 * i)) + "," + price(i));
  }

  private Measured plain() {
    String text = rows(i -> Instant.ofEpochSecond(OPEN + 300 * i) + "," + price(i));
    return trades("plain.csv", "time,price\n" + text);
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, 60).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String price(int i) {
    return "100." + (10 + i * 7 % 13);
  }

  private static String warnings(Measured measured) {
    return measured.report().get("warnings").toString();
  }

  private Measured trades(String name, String text, String... options) {
    Object[] args = new Object[2 + options.length];
    args[0] = "--trades";
    args[1] = Measured.file(folder, name, text);
    System.arraycopy(options, 0, args, 2, options.length);
    return Measured.in(folder, args);
  }

  private String refusal(String name, String text) {
    return Measured.attempt(folder, "--trades", Measured.file(folder, name, text)).refusal();
  }
}
