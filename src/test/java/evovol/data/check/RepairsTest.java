package evovol.data.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import evovol.data.load.MarketFile.Reading;
import evovol.data.load.Readings;
import evovol.table.Table;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairsTest {
  private static final Sheet SOUND = Sheet.simulated(80, 1);
  private static final Sheet PRICES = SOUND.prices();
  private static final Sheet ADJUSTED = PRICES.with("Adj Close", PRICES.column("close"));

  @ParameterizedTest
  @CsvSource({
    "4, a split of 4 for 1",
    "1.5, 3 for 2",
    "0.125, a reverse split of 1 for 8",
    "1.05, ratio 1.05",
    "1.37, ratio 1.37"
  })
  void splitThatTheAdjustedCloseShowsIsUndoneFromItsDayOn(double ratio, String words) {
    Sheet split = ADJUSTED.pricesTimes(0, 50, ratio);
    Reading reading = split.read();
    assertOne(reading, "split", 50, "repaired", words);
    assertSameDays(reading, PRICES.read());
    assertThat(Arrays.copyOf(column(reading, "close"), 50))
        .isEqualTo(split.rows(0, 50).column("close"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.004, 1.08, 1.3})
  void returnsComeFromWhateverAdjustsTheClose(double payout) {
    Sheet paid = PRICES.pricesTimes(0, 78, payout);
    double[] factor = new double[80];
    Arrays.setAll(factor, t -> t < 78 ? 1 : payout);
    double[] before = Numbers.previous(paid.column("close"));
    before[78] /= payout;
    for (Sheet sheet :
        List.of(
            paid.with("Adj Close", PRICES.column("close")),
            paid.with("adj_factor", factor),
            paid.with("pre_close", before))) {
      assertSameDays(sheet.read(), PRICES.read());
    }
    assertThat(column(paid.with("adj_factor", factor).read("adjusted=none"), "return"))
        .isEqualTo(column(paid.read(), "return"));
  }

  @Test
  void ownReturnThatFollowedTheRawCloseIsAdjustedWithIt() {
    Reading reading = ADJUSTED.pricesTimes(0, 50, 2).withReturns(1).read();
    assertThat(column(reading, "return"))
        .containsExactly(PRICES.withReturns(1).column("return"), within(1e-12));
  }

  @Test
  void adjustedCloseOfAFewCentsAddsNoRoundingToTheReturns() {
    Sheet coarse = ADJUSTED.changed("Adj Close", 0, 80, p -> Math.rint(p / 2) / 100);
    assertSameDays(coarse.read(), PRICES.read());
  }

  @ParameterizedTest
  @CsvSource({"2, 79", "1.5, 40", "20, 40", "0.1, 60", "0.01, 30"})
  void splitOnACalmBarOfOrdinaryVolumeIsUndoneWithoutAnAdjustedClose(double ratio, int row) {
    Sheet split = PRICES.pricesTimes(0, row, ratio);
    assertOne(split.read(), "split", row, "repaired", "on a calm day");
    assertSameDays(split.read(), PRICES.read());
    for (Reading real :
        List.of(
            split.changed("volume", row, row + 1, v -> 10 * Math.max(1, ratio) * v).read(),
            split.changed("low", row, row + 1, p -> 0.9 * p).read(),
            split.read("accept=" + SOUND.date(row)))) {
      assertThat(column(real, "close")).isEqualTo(split.column("close"));
    }
  }

  @Test
  void dividendOrFaultyAdjustedCloseIsNoFinding() {
    assertThat(ADJUSTED.changed("Adj Close", 0, 50, p -> 0.94 * p).read().checks()).isEmpty();
    assertThat(ADJUSTED.changed("Adj Close", 50, 51, p -> 10 * p).read().checks()).isEmpty();
    assertSameDays(ADJUSTED.changed("Adj Close", 50, 51, p -> 1.1 * p).read(), PRICES.read());
  }

  @Test
  void adjustedCloseTakenAsTheCloseBringsTheOtherPricesWithIt() {
    Reading reading = ADJUSTED.pricesTimes(0, 50, 10).read("close=Adj Close");
    assertThat(reading.checks()).isEmpty();
    assertSameDays(reading, PRICES.read());
  }

  @ParameterizedTest
  @CsvSource({
    "close, 0.1, 40",
    "open, 100, 0",
    "high, 10, 79",
    "high, 0.1, 40",
    "low, 0.001, 40",
    "low, 10, 1"
  })
  void oneSlippedPriceIsRestored(String price, double factor, int row) {
    Reading reading = PRICES.changed(price, row, row + 1, p -> p * factor).read();
    assertOne(reading, "slip", row, "repaired", price + " is");
    assertSameDays(reading, PRICES.read());
  }

  @ParameterizedTest
  @CsvSource({"100,100,10,10", "100,100,9,10", "10,10.5,9.5,10", "100,101,5,99", "10,100,9.9,10"})
  void realCrashIsNeverAltered(double open, double high, double low, double close) {
    Sheet crash =
        ADJUSTED
            .rows(0, 41)
            .pricesTimes(0, 41, 100 / PRICES.column("close")[39])
            .changed("Adj Close", 0, 41, p -> p * 100 / PRICES.column("close")[39])
            .set("open", 40, open)
            .set("high", 40, high)
            .set("low", 40, low)
            .set("close", 40, close)
            .set("Adj Close", 40, close)
            .set("volume", 40, 1000);
    Reading reading = crash.read();
    for (String price : Sheet.PRICES) {
      assertThat(column(reading, price)).isEqualTo(crash.column(price));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, -99.99",
    "100, -99.99",
    "100, -999",
    "1, -66",
    "100, -77",
    "1, -88",
    "1, -99",
    "1, -55",
    "1, 999",
    "1, -0.9999"
  })
  void codeForAMissingReturnIsAGap(double unit, double code) {
    Sheet returns = SOUND.withReturns(unit).only("return");
    Reading reading =
        returns.changed("return", 0, 60, r -> code).set("return", 0, 0.01 * unit).read();
    assertThat(reading.checks()).hasSize(59).allMatch(c -> c.value() == code);
    assertThat(reading.market().size()).isEqualTo(20);
    assertThat(reading.market().data().percent()).isEqualTo(unit == 100);
  }

  @Test
  void numbersThatOnlyLookLikeCodesAreKept() {
    Sheet near =
        PRICES
            .only("close")
            .pricesTimes(0, 80, 99.99 / PRICES.column("close")[40])
            .set("close", 40, 99.99);
    assertThat(near.read().checks()).isEmpty();
    Sheet crash = SOUND.withReturns(100).only("return").set("return", 40, -55);
    assertThat(column(crash.read(), "return")[40]).isEqualTo(-55);
  }

  @Test
  void codeInAJoinedFileIsAGap() {
    Table main = Table.parse("m.csv", "date,rv\n2020-01-02,1\n2020-01-03,2\n");
    Table vix = Table.parse("v.csv", "date,vix\n2020-01-02,20\n2020-01-03,-9999\n");
    assertThat(column(Readings.of(main, "rv", List.of(vix)), "iv")).containsExactly(20, Double.NaN);
  }

  @Test
  void crspLettersQuotesAndSplitsAreUnderstood() {
    Reading reading =
        Readings.of(
            """
            PERMNO,date,PRC,RET
            1,20210104,100,C
            1,20210105,-101,0.01
            1,20210106,51.005,0.01
            1,20210107,51.005,B
            1,20210108,15.3015,-0.7
            """);
    assertThat(column(reading, "close"))
        .containsExactly(new double[] {101, 102.01, 30.603}, within(1e-9));
    assertThat(reading.checks())
        .filteredOn(c -> !c.action().equals("named"))
        .extracting(DataCheck::check, DataCheck::date, DataCheck::action)
        .containsExactly(
            tuple("code", "2021-01-04", "left out"),
            tuple("code", "2021-01-05", "repaired"),
            tuple("split", "2021-01-06", "repaired"),
            tuple("code", "2021-01-07", "left out"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"9.5537e-0", "9.5537e-", "9.5537e", "9.55", "9", ""})
  void lastRowThatBreaksOffIsLeftOut(String cell) {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(t -> SOUND.date(t) + ",%s.%s537e-05\n".formatted(5 + t % 4, t % 7))
            .collect(Collectors.joining("", "date,rv\n", SOUND.date(30) + ","));
    Reading reading = Readings.of(rows + cell);
    assertOne(reading, "cut", 30, "left out", "line 32");
    assertThat(reading.market().size()).isEqualTo(30);
    assertThat(Readings.of(rows + "9.5537e-05").market().size()).isEqualTo(31);
  }

  @Test
  void wholeFileWithNoLastLineEndKeepsEveryRowThoughTheLastIsACrash() {
    for (int rows = 20; rows < 80; rows += 7) {
      for (String column : List.of("rv", "close")) {
        assertThat(Readings.of(SOUND.rows(0, rows).only(column).text().strip()).checks()).isEmpty();
      }
    }
    String crash = SOUND.only("close").set("close", 79, 9.5).text().strip();
    assertThat(column(Readings.of(crash), "close")).endsWith(9.5);
  }

  @Test
  void unfinishedLastDayIsLeftOutButAnEarlyCloseIsNot() {
    double[] bars = new double[80];
    Arrays.fill(bars, 78);
    Sheet counted = SOUND.with("nobs", bars);
    for (Sheet part :
        List.of(
            counted.set("nobs", 79, 6),
            SOUND.with("thin", new double[80]).set("thin", 79, 1),
            SOUND.set("volume", 79, 90_000),
            PRICES.set("close", 79, Double.NaN))) {
      Reading reading = part.read();
      assertOne(reading, "unfinished", 79, "left out", "seems unfinished");
      assertThat(reading.market().size()).isEqualTo(79);
    }
    assertThat(counted.set("nobs", 79, 42).set("volume", 79, 500_000).read().checks()).isEmpty();
  }

  @Test
  void thinLastDayWithAWideRangeIsKeptButDoubted() {
    Reading reading = PRICES.set("volume", 79, 90_000).changed("low", 79, 80, p -> 0.88 * p).read();
    assertThat(reading.market().size()).isEqualTo(80);
    assertThat(reading.doubts()).anyMatch(doubt -> doubt.found().check().equals("unfinished"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"return", "close", "open,high,low,close", "rv,close", "rv"})
  void weekendsFilledWithZerosOrCopiesAreLeftOut(String columns) {
    Sheet weekdays = SOUND.withReturns(1).only(columns.split(","));
    StringBuilder filled = new StringBuilder();
    for (String line : weekdays.text().lines().toList()) {
      filled.append(line).append('\n');
      boolean friday =
          !line.startsWith("date")
              && LocalDate.parse(line.substring(0, 10)).getDayOfWeek().getValue() == 5;
      for (int more = 1; friday && more <= 2; more++) {
        filled.append(LocalDate.parse(line.substring(0, 10)).plusDays(more));
        filled.append(columns.equals("return") ? ",0" : line.substring(10)).append('\n');
      }
    }
    Reading reading = Readings.of(filled.toString());
    assertThat(reading.checks())
        .singleElement()
        .satisfies(c -> assertThat(c.finding()).contains("32 rows of weekends"));
    assertThat(column(reading, "rv")).isEqualTo(column(weekdays.read(), "rv"));
    assertThat(reading.market().data().daysPerYear()).isEqualTo(252);
  }

  @Test
  void holidaysGoTooWhereEveryDateWasFilledIn() {
    List<LocalDate> days = LocalDate.of(2021, 1, 4).datesUntil(LocalDate.of(2021, 3, 24)).toList();
    Sheet filled = new Sheet(days, SOUND.withReturns(1).only("return").columns());
    for (int t = 5; t < 79; t += 7) {
      filled = filled.changed("return", t, t + 2, r -> 0);
    }
    // 79 dates, less 22 of weekends and one Monday.
    assertThat(filled.set("return", 14, 0).read().market().size()).isEqualTo(56);
  }

  @Test
  void zeroAmongPricesIsAGapAndIsListed() {
    Reading reading = SOUND.set("close", 40, 0).read();
    assertOne(reading, "code", 40, "repaired", "close is 0");
    assertThat(column(reading, "close")[40]).isNaN();
  }

  @Test
  void quietWeekendOfAMarketThatTradesEveryDayIsKept() {
    List<LocalDate> days = LocalDate.of(2021, 1, 4).datesUntil(LocalDate.of(2021, 3, 24)).toList();
    Sheet everyDay = new Sheet(days, SOUND.withReturns(1).only("return").columns());
    assertThat(everyDay.set("return", 40, 0).read().market().size()).isEqualTo(79);
  }

  @Test
  void laterRowsNeverChangeHowEarlierOnesAreRepaired() {
    Sheet faulty =
        ADJUSTED
            .pricesTimes(0, 60, 3)
            .pricesTimes(0, 35, 0.1)
            .changed("low", 45, 46, p -> p / 10)
            .set("open", 50, -999)
            .changed("Adj Close", 0, 20, p -> 0.97 * p)
            .without(62, 76);
    Reading whole = faulty.read();
    for (int rows = 25; rows < faulty.size(); rows += 3) {
      Reading early = faulty.rows(0, rows).read();
      for (String name : early.market().columns()) {
        assertThat(column(early, name))
            .as(name)
            .isEqualTo(Arrays.copyOf(column(whole, name), rows));
      }
    }
  }

  @Test
  void settingsChooseBetweenRepairingNamingAndRefusing() {
    Sheet slipped = PRICES.changed("close", 40, 41, p -> p / 10);
    for (String setting : List.of("check=warn", "check.off=slip")) {
      Reading reading = slipped.read(setting);
      assertThat(column(reading, "close")).isEqualTo(slipped.column("close"));
      assertThat(reading.checks()).isNotEmpty().allMatch(c -> c.action().equals("named"));
    }
    assertThatThrownBy(() -> slipped.read("check=refuse"))
        .hasMessageContainingAll("m.csv, " + SOUND.date(40), "data.check.off = slip");
    assertThat(PRICES.read("check=refuse").checks()).isEmpty();
    assertThatThrownBy(() -> PRICES.read("check.off=splits")).hasMessageContaining("slip, split");
  }

  static void assertOne(Reading reading, String check, int row, String action, String words) {
    assertThat(reading.checks())
        .extracting(DataCheck::check, DataCheck::date, DataCheck::action)
        .containsExactly(tuple(check, SOUND.date(row), action));
    assertThat(reading.checks().get(0).finding()).contains(words);
  }

  static void assertSameDays(Reading reading, Reading twin) {
    for (String name : List.of("rv", "total")) {
      assertThat(column(reading, name)).containsExactly(column(twin, name), within(1e-14));
    }
    assertThat(reading.market().history().unfilled("return").from(1))
        .containsExactly(twin.market().history().unfilled("return").from(1), within(1e-13));
  }

  static double[] column(Reading reading, String name) {
    return reading.market().history().unfilled(name).from(0);
  }
}
