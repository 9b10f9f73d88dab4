package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.market.AlteredMarkets;
import evovol.market.Market;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which days a forecast is for, what is announced for them, and what has gone stale. */
class DatedForecastTest {
  private static final int ROWS = 300;

  /** It ends on Friday 2002-02-22. */
  private static final Market MARKET = Markets.full(ROWS, 3);

  @TempDir Path folder;

  @Test
  void termsRunOverTheTradingDaysOfTheCalendarAndItsAddedClosures() throws IOException {
    Path file = write("aaa", MARKET);
    Path closed = Files.writeString(folder.resolve("closed.csv"), "date\n2002-02-25\n");

    JsonNode plain = forecast(file, "--term=1,26").json();
    JsonNode shut =
        forecast(file, "--term=1,26", "data.calendar=NYSE", "data.closures=" + closed, "horizon=2")
            .json();

    assertThat(plain.get("for").asText()).isEqualTo("2002-02-25");
    assertThat(throughs(plain)).containsExactly("2002-02-25", "2002-04-01");
    assertThat(plain.has("stale") || plain.has("staleInputs")).isFalse();
    assertThat(shut.get("for").asText()).isEqualTo("2002-02-26");
    assertThat(shut.get("through").asText()).isEqualTo("2002-02-27");
    // Good Friday is 29 March.
    assertThat(throughs(shut)).containsExactly("2002-02-26", "2002-04-03");
  }

  /** The closures agree with pandas_market_calendars 5.3.1, and that of 2012 with QuantLib. */
  @ParameterizedTest
  @CsvSource({
    "NYSE, 2012-10-26, 2012-10-31",
    "NYSE, 2025-01-08, 2025-01-10",
    "NYSE, 2021-04-01, 2021-04-05",
    "SIFMA, 2012-10-26, 2012-10-29",
    "SIFMA, 2021-04-01, 2021-04-02",
    "SIFMA, 2023-04-06, 2023-04-07",
    "SIFMA, 2026-04-02, 2026-04-03",
    "SIFMA, 2024-03-28, 2024-04-01"
  })
  void namedCalendarsKnowTheirOddDays(String calendar, LocalDate last, String next) {
    List<LocalDate> weekdays =
        last.minusDays(600)
            .datesUntil(last.plusDays(1))
            .filter(d -> d.getDayOfWeek().getValue() < 6)
            .toList();
    Path file = write("aaa", dated(row -> weekdays.get(weekdays.size() - ROWS + row)));

    assertThat(forecast(file, "data.calendar=" + calendar).json().get("for").asText())
        .isEqualTo(next);
  }

  @ParameterizedTest
  @CsvSource({
    "2001-01-01, week, 2006-10-02, 2006-10-09",
    "2001-01-05, week, 2006-10-06, 2006-10-13",
    "2001-01-01, month, 2026-01-01, 2026-02-01",
    "2001-01-31, month, 2026-01-31, 2026-02-28"
  })
  void longerRowsAreNamedAndDatedAsTheFileDatesThem(
      LocalDate first, String period, String next, String second) {
    Path file =
        write(
            "aaa",
            dated(row -> period.equals("week") ? first.plusWeeks(row) : first.plusMonths(row)));

    JsonNode json = forecast(file, "--term=1,2").json();

    assertThat(json.get("period").asText()).isEqualTo(period);
    assertThat(throughs(json)).containsExactly(next, second);
    assertThat(Invocation.evovol("forecast", file, "-p", "models=har").succeeded().out())
        .contains("For the " + period + " dated " + next, "The VaR is for the next " + period);
    assertThat(Run.of(file, folder, "models=har").text("risk.csv"))
        .contains("es,period\n", "," + period + "\n");
  }

  @Test
  void newsRaisesTheWeekThatItFallsInThoughTheWeekIsDatedByItsMonday() throws IOException {
    Path file = write("aaa", dated(LocalDate.of(2001, 1, 1)::plusWeeks));

    double[] rises = rises(file, "date,symbol\n2006-10-11,aaa\n");

    assertThat(rises[0]).isEqualTo(1);
    assertThat(rises[1]).isGreaterThan(5);
    assertThat(rises[2]).isCloseTo(1, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,symbol,timing\n2002-02-25,aaa,after-close\n2002-02-27,bbb,before-open\n",
        "date,Company,timing\n2002-02-25,AAA,after-close\n2002-02-27,BBB,before-open\n",
        "Who,When,date\naaa,AMC,2002-02-25\nbbb,BMO,2002-02-27\n",
        "date,note,Ticker,Time\n2002-02-26,q,aaa,Before Market Open\n2002-02-27,q,bbb,\n"
      })
  void newsRaisesItsOwnMarketOnItsOwnDayWhateverTheHeadings(String events) throws IOException {
    double[] rises = rises(write("aaa", MARKET), events);

    assertThat(rises[0]).isEqualTo(1);
    assertThat(rises[1]).isGreaterThan(5);
    assertThat(rises[2]).isCloseTo(1, withinPercentage(1e-6));
  }

  @Test
  void symbolsOfOtherMarketsNeverCountAsThisOnesNews() throws IOException {
    Path file = write("ccc", MARKET);
    String rows = "\n2002-02-25,aaa\n2002-02-26,bbb\n";
    Path unclear = Files.writeString(folder.resolve("unclear.csv"), "date,Who" + rows);

    assertThat(rises(file, "date,Company" + rows)).containsOnly(1);
    assertThat(forecast(file, "data.events.news=" + unclear).refusal())
        .contains("unclear.csv", "Who", "Head it symbol");
  }

  @ParameterizedTest
  @CsvSource({"1, false", "4, false", "9, false", "3, true"})
  void aForecastIsMadeWithoutAnInputThatHasStopped(int missed, boolean filledForward) {
    double[] iv = MARKET.data().columns().get("iv").clone();
    int last = ROWS - 1 - missed;
    Arrays.fill(iv, last + 1, ROWS, filledForward ? iv[last] : Double.NaN);
    Path stale = write("stale", MARKET.with("iv", iv));
    Path without = write("without", MARKET.without(Set.of("iv")));

    JsonNode next = forecast(stale, "models=ridge").json();

    assertThat(next.at("/staleInputs/iv").asText()).isEqualTo(MARKET.label(last));
    assertThat(next.get("models"))
        .isEqualTo(forecast(without, "models=ridge").json().get("models"));
  }

  @Test
  void aModelThatCannotDoWithoutAStaleInputGivesNoForecast() {
    Path stale = write("stale", withoutIv(row -> row >= ROWS - 2));
    Path saved = folder.resolve("ridge.json");
    Invocation.evovol("fit", write("whole", MARKET), "--model", "ridge", "--save", saved)
        .succeeded();

    assertThat(Invocation.evovol("forecast", stale, "--saved", saved).refusal())
        .contains("iv is stale", "2002-02-20");
    assertThat(forecast(stale, "models=formula", "model.formula.formula=iv").refusal())
        .contains("iv is stale", "2002-02-20");
    JsonNode next = Run.of(stale, folder, "models=har,ridge").json("details.json").get("next");
    assertThat(next.get("models").fieldNames()).toIterable().containsExactly("har");
  }

  @Test
  void anInputThatWaitsNoLongerThanUsualIsNotStale() {
    Path weekly = write("weekly", withoutIv(row -> row % 5 != 0));

    assertThat(forecast(weekly, "models=ridge").json().has("staleInputs")).isFalse();
  }

  @Test
  void aMarketThatStopsBeforeTheOthersIsMarkedInEveryOutputButOneOnHolidayIsNot() {
    write("fresh", MARKET);
    write("holiday", AlteredMarkets.without(MARKET, row -> row % 50 == 49));
    write("late", AlteredMarkets.without(MARKET, row -> row == ROWS - 1));
    Path all = folder.resolve("*.csv");

    JsonNode markets = forecast(all).json().get("markets");
    List<String> text =
        Invocation.evovol("forecast", all, "-p", "models=har").out().lines().toList();
    String csv = Invocation.evovol("forecast", all, "-p", "models=har", "--csv").out();
    Run run = Run.of(all, folder, "models=har");

    for (String name : List.of("fresh", "holiday", "late")) {
      boolean stale = name.equals("late");
      assertThat(markets.get(name).path("stale").asBoolean()).isEqualTo(stale);
      assertThat(text.stream().filter(line -> line.startsWith(name)))
          .singleElement()
          .matches(line -> line.endsWith("stale") == stale);
      assertThat(csv).containsPattern("\n" + name + ",.*,day," + stale + ",");
      assertThat(run.json("markets/" + name + "/details.json").at("/next/stale").asBoolean())
          .isEqualTo(stale);
    }
  }

  /** The variance of each of the next three rows with these events, over that without them. */
  private double[] rises(Path file, String events) throws IOException {
    Path listed = Files.writeString(folder.resolve("events.csv"), events);
    double[] with = variances(forecast(file, "--term=1,2,3", "data.events.news=" + listed).json());
    double[] without = variances(forecast(file, "--term=1,2,3").json());
    return IntStream.range(0, 3).mapToDouble(day -> with[day] / without[day]).toArray();
  }

  private static double[] variances(JsonNode next) {
    double[] variances = new double[3];
    double before = 0;
    for (int day = 0; day < variances.length; day++) {
      double volatility = next.at("/models/har/term/" + day + "/volatility").asDouble();
      variances[day] = (day + 1) * volatility * volatility - before;
      before += variances[day];
    }
    return variances;
  }

  private static List<String> throughs(JsonNode next) {
    return next.at("/models/har/term").findValuesAsText("through");
  }

  private static Market dated(IntFunction<LocalDate> date) {
    Map<String, double[]> all = MARKET.data().columns();
    return Markets.of(
        IntStream.range(0, ROWS).mapToObj(date).toList(),
        Map.of("rv", all.get("rv"), "close", all.get("close")));
  }

  private static Market withoutIv(IntPredicate missing) {
    double[] iv = MARKET.data().columns().get("iv").clone();
    Arrays.setAll(iv, row -> missing.test(row) ? Double.NaN : iv[row]);
    return MARKET.with("iv", iv);
  }

  private Path write(String name, Market market) {
    return Markets.write(market, folder.resolve(name + ".csv"));
  }

  /** Each setting is KEY=VALUE, or a flag. The model is har unless they name others. */
  private static Invocation forecast(Path file, String... settings) {
    List<Object> args = new ArrayList<>(List.of("forecast", file, "--json"));
    if (Arrays.stream(settings).noneMatch(setting -> setting.startsWith("models="))) {
      args.addAll(List.of("-p", "models=har"));
    }
    for (String setting : settings) {
      args.addAll(setting.startsWith("--") ? List.of(setting) : List.of("-p", setting));
    }
    return Invocation.evovol(args.toArray());
  }
}
