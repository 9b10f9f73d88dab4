package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastCommandTest {
  private static final int ROWS = 400;

  @TempDir Path folder;

  @Test
  void termsGrowWithTheirDaysAndHoldTheReleasedVar() {
    JsonNode har = forecast(prices("a", 1, 1), "-p", "models=har").at("/models/har");

    assertThat(har.get("term").findValuesAsText("days")).containsExactly("1", "5", "10", "22");
    assertThat(har.get("valueAtRisk")).isEqualTo(har.at("/term/0/risk/0/var"));
    double shorter = 0;
    for (JsonNode term : har.get("term")) {
      assertThat(term.get("volatility").asDouble())
          .isBetween(term.get("low").asDouble(), term.get("high").asDouble());
      assertThat(term.at("/risk/0/var").asDouble())
          .isGreaterThan(Math.max(shorter, term.at("/risk/1/var").asDouble()))
          .isLessThan(term.at("/risk/0/es").asDouble());
      shorter = term.at("/risk/0/var").asDouble();
    }
  }

  @ParameterizedTest
  @CsvSource({"rv, close", "rv, return", "rv close, return", "close, return"})
  void emptyColumnOfClosesOrReturnsCountsAsNone(String kept, String empty) throws IOException {
    Map<String, double[]> columns = new HashMap<>(Markets.full(ROWS, 1).data().columns());
    columns.keySet().retainAll(List.of(kept.split(" ")));
    Path plain = Markets.write(Markets.of(columns), folder.resolve("plain.csv"));
    String text = Files.readString(plain).replace("\n", ",\n").replaceFirst("\n", empty + "\n");
    Path padded = Files.writeString(folder.resolve("padded.csv"), text);

    JsonNode har = forecast(padded, "-p", "models=har").at("/models/har");

    assertThat(har.get("term")).hasSize(4);
    assertThat(har).isEqualTo(forecast(plain, "-p", "models=har").at("/models/har"));
  }

  @Test
  void releasedVarCoversTheWholeHorizon() {
    JsonNode har =
        forecast(prices("a", 1, 1), "-p", "models=har", "-p", "horizon=10", "--term", "10")
            .at("/models/har");

    assertThat(har.get("valueAtRisk")).isEqualTo(har.at("/term/0/risk/0/var"));
  }

  @Test
  void gapRaisesTheWholeDaysFiguresOfAModelThatCannotSeeIt() {
    JsonNode calm = forecast(prices("calm", 1, 1), "-p", "models=har").at("/models/har");
    JsonNode gap = forecast(prices("gap", 1, 1.09), "-p", "models=har").at("/models/har");

    assertThat(gap.get("forecast").asDouble())
        .isCloseTo(calm.get("forecast").asDouble(), withinPercentage(1e-6));
    for (String figure : List.of("/term/0/volatility", "/valueAtRisk")) {
      assertThat(gap.at(figure).asDouble()).isGreaterThan(1.1 * calm.at(figure).asDouble());
    }
  }

  @Test
  void contributionsOfAFormulaAreItsSlopesTimesTheChangesOfItsInputs() {
    Market market = Markets.full(ROWS, 1);
    double[] rv = market.data().columns().get("rv");
    double[] returns = market.data().columns().get("return");
    Path file =
        Markets.write(Markets.of(Map.of("rv", rv, "return", returns)), folder.resolve("m.csv"));

    JsonNode parts =
        forecast(
                file,
                "-p",
                "models=formula",
                "-p",
                "model.formula.formula=0.1 + 50 * rv + return / 4")
            .at("/models/formula/contributions");

    Map<String, Double> change = new HashMap<>();
    parts.forEach(part -> change.put(part.get("input").asText(), part.get("change").asDouble()));
    assertThat(change).containsOnlyKeys("rv", "return");
    assertThat(change.get("rv")).isCloseTo(50 * (rv[ROWS - 1] - rv[ROWS - 2]), within(1e-14));
    assertThat(change.get("return"))
        .isCloseTo((returns[ROWS - 1] - returns[ROWS - 2]) / 4, within(1e-14));
  }

  @Test
  void recommendationGoesByKindAndPassesOverAFallback() {
    Path file = prices("a", 1, 1);
    JsonNode next = forecast(file, "-p", "models=ewma,har,mine", "-p", "model.mine.kind=har-log");
    JsonNode broken = forecast(file, "-p", "models=formula,ewma", "-p", "model.formula.formula=-1");

    assertThat(next.get("recommended").asText()).isEqualTo("mine");
    assertThat(next.at("/models/ewma/contributions/0/input").asText()).isEqualTo("return");
    assertThat(broken.get("recommended").asText()).isEqualTo("ewma");
    assertThat(broken.at("/models/formula/term/0/risk/0/var").asDouble()).isPositive();
  }

  @Test
  void badAndMissingFilesAreNamedAndTheRestAreAsTheyAreAlone() throws IOException {
    Path good = prices("good", 1, 1);
    Path bad = Files.writeString(folder.resolve("bad.csv"), "<html>Too many requests</html>");

    Invocation many =
        evovol("forecast", bad, folder.resolve("lost.csv"), good, "-p", "models=har", "--json");

    assertThat(many.refusal()).contains("bad has no forecast", "lost.csv is not a file");
    JsonNode all = new ObjectMapper().readTree(many.out());
    assertThat(all.get("failed").fieldNames()).toIterable().containsOnly("bad", "lost");
    assertThat(all.at("/markets/good")).isEqualTo(forecast(good, "-p", "models=har"));
  }

  @Test
  void csvHasARowForEachMarketModelTermAndProbability() {
    prices("a", 1, 1);
    Path second = prices("b", 2, 1);
    String pattern = folder + "/*.csv";

    String text =
        evovol("forecast", pattern, "-p", "models=har,ewma", "--term", "1,10", "--csv")
            .succeeded()
            .out();

    assertThat(text.lines()).hasSize(1 + 2 * 2 * 2 * 2);
    assertThat(Table.parse("out.csv", text).column("es").orElseThrow().numbers()[15])
        .isEqualTo(
            forecast(second, "-p", "models=ewma").at("/models/ewma/term/2/risk/1/es").asDouble());
    assertThat(evovol("forecast", pattern, "-p", "models=har").succeeded().out())
        .contains("2 of 2 markets", "night included");
  }

  @Test
  void withoutReturnsThereIsATermButNoRisk() {
    Market variances = Markets.of(Map.of("rv", Markets.full(ROWS, 1).data().columns().get("rv")));
    Path file = Markets.write(variances, folder.resolve("rv.csv"));

    JsonNode term = forecast(file, "-p", "models=har").at("/models/har/term/0");

    assertThat(term.get("low").asDouble()).isPositive();
    assertThat(term.get("risk")).isEmpty();
    assertThat(evovol("forecast", file, "-p", "models=har").out()).contains("of rv alone");
  }

  @Test
  void badFlagsAreRefused() {
    Path file = prices("a", 1, 1);

    assertThat(evovol("forecast", file, "--term", "0").refusal()).contains("--term has 0");
    assertThat(evovol("forecast", file, "--csv", "--json").refusal()).contains("Choose one");
    assertThat(evovol("forecast", file, "-p", "risk.probabilities=0.99").refusal())
        .contains("risk.probabilities is 0.99");
  }

  /** Daily prices alone, with those of the last row multiplied by a factor. */
  private Path prices(String name, long seed, double gap) {
    Map<String, double[]> columns = new HashMap<>(Markets.full(ROWS, seed).data().columns());
    columns.keySet().retainAll(List.of("open", "high", "low", "close"));
    columns.values().forEach(column -> column[ROWS - 1] *= gap);
    return Markets.write(Markets.of(columns), folder.resolve(name + ".csv"));
  }

  private static JsonNode forecast(Path file, String... more) {
    List<Object> args = new ArrayList<>(List.of("forecast", file, "--json"));
    args.addAll(List.of(more));
    return evovol(args.toArray()).json();
  }
}
