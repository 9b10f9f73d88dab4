package evovol.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.ResearchData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reference values are from R 4.2, or from pandas 1.5.3 where a test says so. */
class RealRecordsTest {
  @TempDir Path folder;

  /** The mean is from pandas. */
  @Test
  void theEmbeddedSampleGivesARowForEachWeekday() {
    Measured days = Measured.in(folder, "--bars", "data/usdchf.csv.gz");
    assertThat(days.dates()).hasSize(1302).startsWith("1996-04-01").endsWith("2001-03-30");
    assertThat(days.column("intervals")).containsOnly(48);
    assertThat(sum(days, "rv") / 1302).isCloseTo(4.813648353017543e-05, withinPercentage(1e-9));
    assertThat(days.column("thin")[days.dates().indexOf("1997-12-25")]).isOne();
  }

  @Test
  void oneMinutePricesGiveTheReferenceSums() {
    Path file = ResearchData.file("intraday/one-minute.csv");
    Measured days =
        Measured.in(folder, "--bars", file, "--price", "stock", "--session", "09:30-16:00");
    assertThat(days.column("intervals")).hasSize(22).containsOnly(78);
    assertThat(sum(days, "rv")).isCloseTo(0.0035252846, within(1e-10));
    assertThat(sum(days, "bv")).isCloseTo(0.0033715731, within(1e-10));
    assertThat(sum(days, "minrv")).isCloseTo(0.0033447554, within(1e-10));
    assertThat(sum(days, "medrv")).isCloseTo(0.0032308108, within(1e-10));
    assertThat(Measured.attempt(folder, "--bars", file).refusal())
        .contains("stock, market", "--price");
  }

  @Test
  void cleanTradesAndQuotesGiveTheReferenceDay() {
    Measured days = taq("trades.csv", "quotes.csv");
    assertThat(days.first("rv")).isCloseTo(0.00010339452, within(1e-11));
    assertThat(List.of("trades", "volume", "high", "low"))
        .map(days::first)
        .containsExactly(3691.0, 616_492.0, 159.39, 156.05);
    assertThat(days.first("duration")).isCloseTo(6.3413509, within(1e-7));
    assertThat(days.first("spread")).isCloseTo(0.051144748, within(1e-9));
    assertThat(days.first("spread_max")).isCloseTo(0.44, within(1e-12));
  }

  @Test
  void rawTradesAndQuotesComeNearTheCleanedOnes() {
    Measured clean = taq("trades.csv", "quotes.csv");
    Measured raw = taq("trades-raw.csv", "quotes-raw.csv.gz");
    for (String column : List.of("volume", "high", "low", "close")) {
      assertThat(raw.column(column)).isEqualTo(clean.column(column));
    }
    for (int day = 0; day < 2; day++) {
      for (String column : List.of("rv", "bv", "trades", "duration", "spread", "spread_max")) {
        assertThat(raw.column(column)[day])
            .as(column)
            .isCloseTo(
                clean.column(column)[day], withinPercentage(column.startsWith("spread") ? 6 : 2));
      }
    }
  }

  /**
   * R gave 10.85 and 28.58 to the Saturdays. Settlement is 1.27 days sooner, so 10.85·√(30/28.73).
   */
  @Test
  void optionChainsGiveTheReferenceVolatilities() {
    Measured days =
        Measured.in(
            folder,
            "--options",
            ResearchData.file("options/spx-2019-05-14.csv"),
            ResearchData.file("options/spx-2005-09-15.csv"),
            ResearchData.file("options/spx-2011-09-15.csv"));
    assertThat(days.column("iv"))
        .containsExactly(new double[] {11.09, 28.99, 15.90}, within(0.005));
  }

  /** The mean is from pandas, over all days but the first, which has no close before it. */
  @Test
  void bitcoinBarsGiveARowForEveryDay() {
    Measured days = Measured.in(folder, "--bars", ResearchData.file("intraday/btcusdt-5m.csv.gz"));
    assertThat(days.dates()).hasSize(1827);
    assertThat((sum(days, "rv") - days.first("rv")) / 1826)
        .isCloseTo(0.0013456191926903833, withinPercentage(1e-9));
  }

  @Test
  void barsWithNoHeaderAreUnderstood() {
    Measured binance =
        Measured.in(folder, "--bars", ResearchData.file("as-downloaded/binance-btcusdt-5m.csv"));
    assertThat(List.of("open", "close", "trades"))
        .map(binance::first)
        .containsExactly(7195.24, 7200.85, 194_010.0);
    Measured nifty =
        Measured.in(
            folder,
            "--bars",
            ResearchData.file("as-downloaded/nifty-1m.txt"),
            "--session",
            "09:15-15:30");
    assertThat(nifty.report().get("warnings").toString()).contains("stamped at their close");
    assertThat(nifty.first("intervals")).isEqualTo(75);
  }

  private Measured taq(String trades, String quotes) {
    return Measured.in(
        folder,
        "--trades",
        ResearchData.file("intraday/" + trades),
        "--quotes",
        ResearchData.file("intraday/" + quotes),
        "--session",
        "09:30-16:00",
        "--zone",
        "America/New_York");
  }

  private static double sum(Measured days, String column) {
    return Arrays.stream(days.column(column)).sum();
  }
}
