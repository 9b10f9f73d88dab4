package evovol.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.cli.Invocation;
import evovol.measure.options.Smile;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CleaningTest {
  private static final String HEADER = "time,symbol,ex,price,size,cond,corr\n";

  @TempDir Path folder;

  @Test
  void eachRuleDropsItsRecordsAndCountsThem() {
    List<String> dirty = clean();
    dirty.add("2020-01-06T10:00:01,A,N,0,5,,0");
    dirty.add("2020-01-06T10:00:02,A,N,,5,,0");
    dirty.add("2020-01-06T10:00:03,A,N,100.5,5,,8");
    dirty.add("2020-01-06T10:00:04,A,N,100.5,5,4 B,0");
    dirty.add("2020-01-06T08:00:00,A,N,100.5,5,T,0");
    dirty.add("2020-01-06T16:00:00.001,A,N,100.5,5,,0");
    dirty.add("2020-01-06T10:00:05,A,P,100.5,5,,0");
    dirty.add("2020-01-06T10:00:06,A,D,100.5,500000,,0");
    dirty.add("2020-01-06T11:04:59,A,N,104,5,,0");
    dirty.add("2020-01-06T09:30:00,A,N,1000,5,,0");
    dirty.add("2020-01-07T16:00:00,A,N,10,5,,0");
    dirty.add("2020-01-06T12:00:00,B,N,50,5,,0");
    Measured measured = trades(dirty, "--symbol", "a");

    assertThat(measured.report().at("/records/trades/dropped"))
        .hasToString(
            "{\"otherSymbol\":1,\"zeroPrice\":2,\"corrected\":1,\"outOfHours\":2,"
                + "\"saleCondition\":1,\"otherExchange\":2,\"spike\":3}");
    assertThat(measured.report().at("/records/trades/kept").asInt()).isEqualTo(clean().size());
    assertThat(measured.csv()).isEqualTo(trades(clean()).csv());
    assertThat(trades(dirty, "--symbol", "A", "--spikes", "keep").first("high")).isEqualTo(1000);
    assertThat(trades(dirty, "--symbol", "A", "--exchange", "P").first("volume")).isEqualTo(5);
  }

  @Test
  void aMoveThatLastsIsAJumpAndNoSpike() {
    List<String> rows = clean();
    for (int i = 200; i < 390; i++) {
      rows.set(i, rows.get(i).replace(",N,100.", ",N,105."));
    }
    Measured measured = trades(rows);
    assertThat(measured.dropped("trades", "spike")).isZero();
    assertThat(measured.first("jump")).isCloseTo(0.0023, within(0.0003));
  }

  @Test
  void pricesThatAlwaysSwingWidelyAreKept() {
    List<String> rows = clean();
    for (int i = 0; i < rows.size(); i += 2) {
      rows.set(i, rows.get(i).replace(",N,100.", ",N,103."));
    }
    assertThat(trades(rows).dropped("trades", "spike")).isZero();
  }

  @Test
  void zeroAndCrossedQuotesLeaveTheSpreadAlone() {
    Path quotes =
        Measured.file(
            folder,
            "q.csv",
            """
            time,bid,ask
            2020-01-06 10:00,100,100.25
            2020-01-06 10:01,0,100.25
            2020-01-06 10:02,100.5,100.25
            2020-01-06 10:03,100,100.75
            2020-01-06 10:04,100.25,100.25
            """);
    Measured measured = Measured.in(folder, "--quotes", quotes);
    assertThat(measured.first("spread")).isEqualTo(1.0 / 3);
    assertThat(measured.first("spread_max")).isEqualTo(0.75);
    assertThat(measured.dropped("quotes", "zeroPrice")).isOne();
    assertThat(measured.dropped("quotes", "crossed")).isOne();
  }

  /** The longer day is more than is held at once. */
  @ParameterizedTest
  @ValueSource(ints = {40, 70_000})
  void aStubQuoteIsDroppedAndAWideOneKept(int count) {
    StringBuilder text = new StringBuilder("time,bid,ask\n");
    for (int i = 0; i < count; i++) {
      String sides = i == 0 || i == count - 1 ? "1,199.25" : i == 9 ? "95,105.25" : "100,100.25";
      text.append(1_709_821_800_000L + 100L * i).append(',').append(sides).append('\n');
    }
    Measured day = Measured.in(folder, "--quotes", Measured.file(folder, "q.csv", text.toString()));
    assertThat(day.dropped("quotes", "stubQuote")).isEqualTo(2);
    assertThat(day.first("spread_max")).isEqualTo(10.25);
    assertThat(day.first("spread")).isCloseTo(0.25 + 10.0 / (count - 2), within(1e-12));
  }

  @Test
  void aLoneNegativePriceOrARepeatedCodeIsCountedAndNotRefused() {
    List<String> rows = clean();
    rows.add(9, "2020-01-06T09:39:00,A,N,-100.2,5,,0");
    rows.addAll(30, Collections.nCopies(3, "2020-01-06T09:59:00,A,N,-1,5,,0"));
    assertThat(trades(rows).dropped("trades", "negativePrice")).isEqualTo(4);
  }

  @Test
  void oldSaturdayExpiriesSettleOnFridayMorning() {
    StringBuilder text = new StringBuilder("date,exdate,cp_flag,strike,bid,ask,am_set_flag\n");
    // From the close of Monday 4 January to the opens of Fridays 15 January and 19 February.
    for (var expiry : Map.of("20100116", 11 - 6.5 / 24, "20100220", 46 - 6.5 / 24).entrySet()) {
      double price = Smile.call(100, 100, 0.2 * Math.sqrt(expiry.getValue() / 365));
      for (String type : List.of("C", "P")) {
        text.append("20100104,%s,%s,100,%s,%s,1\n".formatted(expiry.getKey(), type, price, price));
      }
    }
    Path chain = Measured.file(folder, "o.csv", text.toString());
    assertThat(Measured.in(folder, "--options", chain).first("iv")).isCloseTo(20, within(1e-6));
  }

  @Test
  void twoSymbolsAreNeverMixed() {
    List<String> rows = clean();
    rows.add(3, "2020-01-06T09:33:00,B,N,50,5,,0");
    assertThat(Measured.attempt(folder, "--trades", file("t.csv", rows)).refusal())
        .contains("t.csv:5:", "of B", "of A", "--symbol");

    Path futures =
        Measured.file(
            folder,
            "f.csv",
            "time,symbol,contract,price\n2020-01-06 10:00,ES,H0,1\n2020-01-06 10:01,ES,M0,2");
    assertThat(Measured.in(folder, "--trades", futures, "--symbol", "ES M0").first("close"))
        .isEqualTo(2);

    Path quotes = Measured.file(folder, "q.csv", "time,ticker,bid,ask\n2020-01-06 10:00,B,1,2");
    assertThat(
            Measured.attempt(folder, "--trades", file("t.csv", clean()), "--quotes", quotes)
                .refusal())
        .contains("q.csv:2:", "of B");
  }

  @Test
  void recordsInAnyOrderAndFilesGiveTheSameRows() {
    String expected = trades(clean()).csv();
    List<String> rows = clean();
    Collections.shuffle(rows, new Random(1));
    Path first = file("a.csv", rows.subList(0, 300));
    Path second = file("b.csv", rows.subList(300, rows.size()));
    assertThat(Measured.in(folder, "--trades", second, first, "--session", "09:30-16:00").csv())
        .isEqualTo(expected);
    assertThat(Measured.attempt(folder, "--trades", first, first).refusal()).contains("twice");
  }

  @Test
  void inANewestFirstFileTheUpperOfTwoSimultaneousTradesIsTheLater() {
    List<String> rows = clean();
    rows.add("2020-01-07T15:59:30,A,N,100.33,5,,0");
    Collections.reverse(rows);
    assertThat(trades(rows).column("close")[1]).isEqualTo(100.33);
  }

  @Test
  void aRepeatedBarIsCountedAndAConflictingOneRefused() {
    String bars = "time,close\n2020-01-06 10:00,1\n2020-01-06 10:05,2\n2020-01-06 10:05,";
    assertThat(
            Measured.in(folder, "--bars", Measured.file(folder, "b.csv", bars + 2))
                .dropped("bars", "duplicate"))
        .isOne();
    assertThat(
            Measured.attempt(folder, "--bars", Measured.file(folder, "b.csv", bars + 3)).refusal())
        .contains("b.csv", "2020-01-06T10:05");
  }

  @Test
  void aRefusalSaysWhyAndLeavesEarlierFilesAlone() {
    String before = trades(clean()).csv();
    Path file = folder.resolve("t.csv");
    assertThat(Measured.attempt(folder, "--trades", file, "--session", "01:00-02:00").refusal())
        .contains("780 out of hours", "--session");
    assertThat(Measured.attempt(folder, "--trades", file, "--price", "prise").refusal())
        .contains("Did you mean price?");
    assertThat(Measured.attempt(folder, "--quotes", file).refusal()).contains("no column of bids");
    assertThat(Measured.attempt(folder).refusal()).contains("--trades");
    assertThat(Invocation.evovol("measure", "--trades", file, "--out", file).refusal())
        .contains("which this command reads");
    assertThat(folder.resolve("daily.csv")).hasContent(before);
  }

  /** Two days of a trade a minute, at 100.10 to 100.29. */
  private static List<String> clean() {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 780; i++) {
      LocalDateTime time =
          LocalDateTime.parse("2020-01-06T09:30:30").plusDays(i / 390).plusMinutes(i % 390);
      rows.add(time + ",A,N,100." + (10 + random.nextInt(20)) + ",10,@,0");
    }
    return rows;
  }

  private Path file(String name, List<String> rows) {
    return Measured.file(folder, name, HEADER + String.join("\n", rows));
  }

  private Measured trades(List<String> rows, String... options) {
    List<Object> args =
        new ArrayList<>(List.of("--trades", file("t.csv", rows), "--session", "09:30-16:00"));
    args.addAll(List.of(options));
    return Measured.in(folder, args.toArray());
  }
}
