package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  private static final String SIX_DAYS =
      "actual,a,b\n10,9,9\n11,9,10\n12,9,10\n13,11,12\n14,13,12\n15,12,14\n";

  @TempDir Path folder;

  @Test
  void forecastsOfARunGiveThatRunsScores() {
    Path market = Markets.write(Markets.full(400, 1), folder.resolve("market.csv"));
    Run run =
        Run.of(market, folder, "models=har,har-log,random-walk", "target.scale=log", "horizon=3");
    Path forecasts = run.folder().resolve("forecasts.csv");

    JsonNode result =
        evovol("compare", forecasts, "--scale=log", "--horizon=3", "--json", "--out", out()).json();

    for (String part :
        List.of("/tests", "/encompassing", "/confidenceSet", "/test", "/models/har/loss")) {
      assertThat(result.requiredAt(part)).isEqualTo(run.result().at(part));
    }
    assertThat(out().resolve("forecasts.csv")).hasSameBinaryContentAs(forecasts);
    assertThat(evovol("compare", forecasts, "--scale=log", "--out", run.folder()).refusal())
        .startsWith("The outputs would replace");
  }

  /** As pandas writes an index, as it does after reading one back, and as R's two writers do. */
  @ParameterizedTest
  @ValueSource(strings = {",", "Unnamed: 0,", "\"\",", "X,", "index,", ""})
  void rowNumbersAreNotAModel(String heading) throws IOException {
    List<String> lines = SIX_DAYS.lines().toList();
    StringBuilder text = new StringBuilder(heading + lines.get(0) + "\n");
    for (int row = 1; row < lines.size(); row++) {
      text.append(750 + row).append(',').append(lines.get(row)).append('\n');
    }

    JsonNode result = compare(text.toString()).json();

    assertThat(result.get("models").fieldNames()).toIterable().containsExactly("a", "b");
    assertThat(result.at("/tests/0/dieboldMariano/statistic").asDouble())
        .isCloseTo(1.868397, within(1e-6));
  }

  @Test
  void rowWithAGapIsLeftOutForEveryModelAndCounted() throws IOException {
    Invocation run = compare(SIX_DAYS + "16,NA,1\n,3,4\n");

    assertThat(run.json().at("/test/days").asInt()).isEqualTo(6);
    assertThat(run.json().at("/models/b/loss/mse").asDouble()).isEqualTo(2);
    assertThat(run.err()).contains("2 of 8 rows are left out", "(actual lacks 1, a lacks 1)");
  }

  @Test
  void forecastThatIsNotPositiveLosesOnlyItsQlike() throws IOException {
    Invocation run = compare(SIX_DAYS + "1,1,-1\n");

    assertThat(run.json().at("/models/b/loss/qlike").isNull()).isTrue();
    assertThat(run.json().at("/models/b/loss/mse").asDouble()).isEqualTo(16.0 / 7);
    assertThat(run.err()).contains("b is not positive on 1 of 7 days");
  }

  @Test
  void forecastInAnotherUnitIsDoubted() throws IOException {
    assertThat(compare("actual,a\n0.11,12\n0.14,13\n0.12,11\n").succeeded().err())
        .contains("a is mostly over five times off the actual values");
  }

  @Test
  void flagsChooseTheColumnsAndTheBaseline() throws IOException {
    JsonNode result =
        compare(SIX_DAYS.replace("actual", "rv"), "--actual=rv", "--models=b,a").json();

    assertThat(result.get("baseline").asText()).isEqualTo("b");
    assertThat(result.at("/tests/0/dieboldMariano/statistic").asDouble()).isNegative();
  }

  @Test
  void badInputIsNamedAndWritesNothing() throws IOException {
    assertThat(compare(SIX_DAYS.replace("actual", "actuals")).refusal())
        .contains("Did you mean actuals?");
    assertThat(compare(SIX_DAYS.replace("a,b", "a,a")).refusal()).contains("a is named twice");
    assertThat(compare(SIX_DAYS + "-1,1,1\n").refusal())
        .contains("f.csv:8: actual is -1", "--scale log");
    assertThat(compare(SIX_DAYS.replace("13,11", "13,oops")).refusal()).contains("f.csv:5: a is");
    assertThat(compare("actual\n1\n2\n").refusal()).contains("0 columns of forecasts");
    assertThat(compare(SIX_DAYS, "--horizon=6").refusal()).startsWith("--horizon is 6");
    assertThat(compare("date,actual,a\n2024-01-02,1,2\n2024-01-02,2,3\n").refusal())
        .contains("f.csv:3: the date 2024-01-02 is also on line 2");
    assertThat(out()).doesNotExist();
  }

  private Path out() {
    return folder.resolve("compared");
  }

  private Invocation compare(String table, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("f.csv"), table);
    return evovol(
        Stream.concat(Stream.of("compare", file, "--json", "--out", out()), Stream.of(flags))
            .toArray());
  }
}
