package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.market.Market;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyMarketsTest {
  private static final String MODELS = "models=random-walk,har";
  private static final double[] A = Markets.full(200, 1).data().columns().get("rv");
  private static final double[] B = Markets.full(200, 2).data().columns().get("rv");

  @TempDir Path folder;

  @Test
  void globColumnsAndSymbolsGiveWhatEachMarketGivesAlone() throws IOException {
    Run alone = Run.of(write("a.csv", Map.of("rv", A)), folder, MODELS);
    write("b.csv", Map.of("rv", B));
    Run files = Run.of(folder.resolve("a.csv"), folder, MODELS, "data.file=" + folder + "/?.csv");
    Run columns =
        Run.of(write("wide.csv", Map.of("a", A, "b", B)), folder, MODELS, "data.markets=all");
    StringBuilder stacked = new StringBuilder("date,ticker,rv\n");
    Market calendar = Markets.of(Map.of("rv", A));
    for (int row = 0; row < A.length; row++) {
      stacked.append(
          "%s,b,%s\n%s,a,%s\n".formatted(calendar.label(row), B[row], calendar.label(row), A[row]));
    }
    Run symbols =
        Run.of(
            Files.writeString(folder.resolve("long.csv"), stacked),
            folder,
            MODELS,
            "data.symbol=ticker");
    for (Run run : List.of(files, columns, symbols)) {
      assertThat(run.text("markets/a/forecasts.csv")).isEqualTo(alone.text("forecasts.csv"));
      assertThat(run.result().get("models")).isEqualTo(files.result().get("models"));
    }
  }

  @Test
  void severalFilesAndAPatternAreMarketsAsArguments() {
    Path a = write("a.csv", Map.of("rv", A));
    Path b = write("b, too.csv", Map.of("rv", B));
    Path out = folder.resolve("out");
    JsonNode listed = Invocation.evovol("run", a, b, "-p", MODELS, "--out", out, "--json").json();
    assertThat(listed.get("markets").fieldNames()).toIterable().containsExactly("a", "b, too");
    assertThat(
            Invocation.evovol("run", folder + "/*.csv", "-p", MODELS, "--out", out, "--json")
                .json())
        .isEqualTo(listed);
    assertThat(Invocation.evovol("run", a, "lost.csv").refusal())
        .startsWith("lost.csv is not a file");
    assertThat(Invocation.evovol("run", a, "a.params").refusal()).contains("the only file");
    assertThat(Invocation.evovol("run", folder + "/*.txt").refusal())
        .contains("*.txt", "no such file");
  }

  @Test
  void pooledRatioIsTheGeometricMeanAndWinsAreCounted() {
    Run run = Run.of(write("wide.csv", Map.of("a", A, "b", B)), folder, MODELS, "data.markets=a,b");
    double a = run.json("markets/a/result.json").at("/models/har/ratio/rmse").asDouble();
    double b = run.json("markets/b/result.json").at("/models/har/ratio/rmse").asDouble();
    JsonNode har = run.model("har");
    assertThat(har.at("/ratio/rmse").asDouble()).isCloseTo(Math.sqrt(a * b), within(1e-15));
    assertThat(har.at("/wins/rmse").asInt())
        .isEqualTo((a < 1 ? 1 : 0) + (b < 1 ? 1 : 0))
        .isPositive();
    assertThat(har.at("/confidenceSet/rmse").asInt()).isEqualTo(2);
  }

  @Test
  void badMarketIsReportedAndTheRestFinish() {
    double[] negative = B.clone();
    negative[3] = -1;
    Path file = write("wide.csv", Map.of("a", negative, "b", B));
    Run run = Run.attempt(file, folder.resolve("out"), List.of(MODELS, "data.markets=all"));
    assertThat(run.invocation().refusal()).contains("a was not run. wide.csv:5: a is -1.0");
    assertThat(run.result().at("/failed/a").asText()).contains("cannot be negative");
    assertThat(run.result().at("/models/har/markets/rmse").asInt()).isOne();
    assertThat(run.json("markets/b/result.json").at("/test/days").asInt()).isEqualTo(50);
  }

  @Test
  void marketNameCannotLeadOutOfTheFolder() {
    Run run =
        Run.of(
            write("wide.csv", Map.of("../../x", A, "..", B)), folder, MODELS, "data.markets=all");
    assertThat(run.folder().resolve("markets").toFile().list())
        .containsExactlyInAnyOrder("%2E.%2F..%2Fx", "%2E%2E");
  }

  private Path write(String name, Map<String, double[]> columns) {
    return Markets.write(Markets.of(columns), folder.resolve(name));
  }
}
