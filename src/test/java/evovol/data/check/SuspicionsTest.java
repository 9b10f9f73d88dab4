package evovol.data.check;

import static evovol.data.check.RepairsTest.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import evovol.data.load.MarketFile.Reading;
import evovol.data.load.Readings;
import evovol.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuspicionsTest {
  private static final Sheet LONG = Sheet.simulated(400, 2);
  private static final Sheet SOUND = LONG.rows(0, 100);
  private static final Sheet PRICES = SOUND.prices();
  private static final Sheet BARS = SOUND.only("open", "high", "low", "close");

  @Test
  void soundDataDrawNoFinding() {
    assertThat(LONG.read().checks()).isEmpty();
    assertThat(LONG.withReturns(100).only("rv", "return").read().checks()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2, 60, a split of 2 for 1",
    "1.5, 99, 3 for 2",
    "0.1, 3, a reverse split of 1 for 10"
  })
  void splitWithoutAnAdjustedCloseIsNamedWithItsLikelyRatio(double ratio, int row, String words) {
    for (Sheet sheet : List.of(BARS, SOUND.only("close"))) {
      Sheet split = sheet.pricesTimes(0, row, ratio);
      assertNamed(split, "jump", row, words);
      assertThat(column(split.read(), "close")).endsWith(SOUND.column("close")[99]);
    }
  }

  @Test
  void vastMoveOfTheLastCloseIsNamedThoughNoSplitFits() {
    assertNamed(
        SOUND.only("close").pricesTimes(99, 100, 1.3), "jump", 99, "a split or a bad print");
  }

  @Test
  void pricesInAnotherUnitAreNamedWithTheirDates() {
    assertNamed(
        BARS.pricesTimes(60, 63, 0.01), "unit", 60, "1/100 of", SOUND.date(61), SOUND.date(62));
    assertNamed(BARS.pricesTimes(60, 100, 100), "unit", 60, "100 times");
  }

  @Test
  void priceOutsideItsRangeOrFarFromItIsNamed() {
    assertNamed(
        PRICES.changed("open", 60, 61, p -> p * 1.06), "outside", 60, "outside the day's range");
    assertNamed(PRICES.changed("high", 60, 61, p -> p * 1.3), "print", 60, "high is");
    assertNamed(SOUND.only("close").pricesTimes(60, 61, 1.3), "print", 60, "bad print");
  }

  @ParameterizedTest
  @CsvSource({"1000, 99", "100, 50", "0.001, 50", "1000, 0"})
  void badPrintInTheVarianceIsNamed(double factor, int row) {
    assertNamed(SOUND.changed("rv", row, row + 1, v -> v * factor), "print", row, "bad print");
    assertNamed(
        SOUND.only("rv").changed("rv", row, row + 1, v -> v * factor), "print", row, "rv is");
  }

  @Test
  void varianceThatThePricesBearOutIsNoBadPrint() {
    Sheet crash =
        SOUND
            .pricesTimes(61, 100, 0.8)
            .changed("low", 60, 61, p -> 0.8 * p)
            .changed("close", 60, 61, p -> 0.8 * p)
            .set("rv", 60, 0.03);
    assertThat(crash.read().checks()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"10000, 60", "252, 60", "0.0001, 96"})
  void changeOfUnitIsNamedOnItsFirstDay(double factor, int row) {
    assertNamed(
        SOUND.changed("rv", row, 100, v -> v * factor), "unit", row, "unit probably changes");
  }

  @Test
  void crisisThatPassesIsNoChangeOfUnitEvenWithoutPrices() {
    Sheet level = Sheet.simulated(700, 2).only("rv");
    double[] rv = level.column("rv");
    Arrays.setAll(rv, t -> 1e-4 * (1 + t % 7 / 10.0) * (t >= 300 && t < 340 ? 30 : 1));
    assertThat(level.with("rv", rv).read().checks()).isEmpty();
  }

  @Test
  void staleStretchIsNamedOnceButCoarseTicksAreNot() {
    assertNamed(SOUND.stale(80, 100), "stale", 80, "20 rows to " + SOUND.date(99));
    assertNamed(PRICES.stale(40, 42), "stale", 40, "2 rows");
    assertThat(LONG.only("close").changed("close", 0, 400, p -> Math.rint(p / 2)).read().checks())
        .noneMatch(
            found -> found.check().equals("stale") && !found.finding().matches(".* \\d\\d rows.*"));
  }

  @ParameterizedTest
  @CsvSource({
    "annual-volatility, decimal, 252, 0.5", "annual-volatility, percent, 2520000, 0.5",
    "volatility, decimal, 1, 0.5", "annual-variance, percent, 2520000, 1"
  })
  void otherFormOfRvIsRefusedWithTheKeysThatReadIt(
      String form, String unit, double factor, double power) {
    Sheet sheet =
        LONG.only("rv", "close").changed("rv", 0, 400, v -> StrictMath.pow(v * factor, power));
    assertThatThrownBy(sheet::read)
        .hasMessageContainingAll("data.rv.form = " + form + " ", "data.rv.unit = " + unit);
    assertThat(sheet.read("check=warn").checks())
        .extracting(DataCheck::check)
        .containsExactly("form");
    Reading right = sheet.read("rv.form=" + form, "rv.unit=" + unit);
    assertThat(right.checks()).isEmpty();
    assertThat(column(right, "rv")[9] / LONG.column("rv")[9])
        .isCloseTo(unit.equals("percent") ? 1e4 : 1, within(1e-9));
  }

  @Test
  void smallVarianceThatRisesWithTheSquaredReturnsIsNamedButNotRefused() {
    Sheet sheet =
        Sheet.simulated(1000, 3).only("rv", "close").changed("rv", 0, 1000, v -> 1e4 * v / 6);
    assertNamed(sheet, "form", 0, "of the squared returns");
  }

  @Test
  void dailyVolatilityInPercentIsToldFromAVarianceByItsSlope() {
    Sheet sheet =
        Sheet.simulated(1000, 3)
            .only("rv", "close")
            .changed("rv", 0, 1000, v -> 100 * Math.sqrt(v));
    assertThatThrownBy(sheet::read)
        .hasMessageContaining("data.rv.form = volatility and data.rv.unit = percent");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void inputThatHoldsALaterVarianceIsRefused(int lead) {
    double[] rv = LONG.column("rv");
    Random random = new Random(1);
    IntToDoubleFunction later =
        t -> Math.sqrt(rv[(t + lead) % 400]) * (1 + 0.05 * random.nextGaussian());
    assertThatThrownBy(() -> withInput(later))
        .hasMessageContainingAll(
            "x seems to hold the outcome",
            lead == 1 ? "variance one row later" : "variance 5 rows later",
            "data.check.off = leak");
  }

  @Test
  void inputThatHoldsTheComingMonthsVolatilityIsRefused() {
    Sheet closes = Sheet.simulated(1000, 3).withReturns(1).only("return");
    double[] returns = closes.column("return");
    double[] month = new double[returns.length];
    for (int t = 0; t < month.length; t++) {
      for (int ahead = 1; ahead <= 22; ahead++) {
        month[t] += returns[(t + ahead) % month.length] * returns[(t + ahead) % month.length];
      }
    }
    assertThatThrownBy(() -> closes.with("x", month).read("extra=x"))
        .hasMessageContaining("mean variance of the next 21 rows");
  }

  @Test
  void joinedColumnDatedADayEarlyIsRefusedAsItTellsTheNextReturn() {
    Sheet fear = LONG.only("close").changed("close", 0, 400, p -> 2000 / p);
    Sheet early = new Sheet(fear.dates().subList(0, 399), fear.rows(1, 400).columns());
    Function<Sheet, Reading> join =
        sheet ->
            Readings.of(
                Table.parse("m.csv", LONG.text()),
                "rv",
                List.of(Table.parse("j.csv", sheet.text().replace("close", "spread"))));
    assertThatThrownBy(() -> join.apply(early))
        .hasMessageContainingAll("spread seems to hold the outcome", "return one row later");
    assertThat(join.apply(fear).checks()).isEmpty();
  }

  @Test
  void honestInputsAreNotNamed() {
    double[] rv = LONG.column("rv");
    assertThat(withInput(t -> Math.sqrt(rv[t])).checks()).isEmpty();
    assertThat(withInput(t -> t % 5).checks()).isEmpty();
    assertThat(withInput(t -> 1).checks()).isEmpty();
  }

  @Test
  void manyFindingsMakeAFewLines() {
    Sheet bad =
        LONG.changed("close", 0, 90, p -> 1.06 * p)
            .stale(120, 130)
            .set("rv", 150, 1)
            .set("open", 170, -999)
            .changed("low", 200, 201, p -> p / 10)
            .pricesTimes(300, 400, 0.5);
    Reading reading = bad.read();
    assertThat(reading.checks())
        .hasSizeGreaterThan(90)
        .isSortedAccordingTo((a, b) -> a.date().compareTo(b.date()));
    assertThat(reading.notes().on(List.of()))
        .filteredOn(note -> note.startsWith("m.csv"))
        .hasSize(4)
        .last()
        .asString()
        .contains("evovol inspect");
  }

  @Test
  void warningNamesADayOnceThoughTwoOfItsColumnsAreAtFault() {
    CheckLog log =
        new CheckLog(
            "m.csv", new CheckSettings(CheckSettings.Mode.REPAIR, List.of(), List.of(), List.of()));
    log.name(Check.SLIP, new CheckLog.Cell("2020-01-02", "rv", 1), "rv is odd.");
    log.name(Check.SLIP, new CheckLog.Cell("2020-03-02", "rv", 1), "rv is odd.");
    log.name(Check.SLIP, new CheckLog.Cell("2020-03-02", "bv", 1), "bv is odd.");
    assertThat(log.summary()).containsExactly("m.csv, 2020-03-02: bv is odd. Also on 2020-01-02.");
  }

  private static Reading withInput(IntToDoubleFunction value) {
    double[] input = new double[400];
    Arrays.setAll(input, value);
    return LONG.with("x", input).read("extra=x");
  }

  private static void assertNamed(Sheet sheet, String check, int row, String... words) {
    List<DataCheck> found = sheet.read().checks();
    assertThat(found)
        .extracting(DataCheck::check, DataCheck::date, DataCheck::action)
        .containsExactly(tuple(check, SOUND.date(row), "named"));
    assertThat(found.get(0).finding()).contains(words);
    assertThat(found.get(0).value())
        .isCloseTo(sheet.column(found.get(0).column())[row], within(1e-12));
  }
}
