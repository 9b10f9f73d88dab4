package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.ResearchData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescribeCommandTest {
  @TempDir Path folder;

  @Test
  void csi300ReturnsGiveGengAndZhangsFirstTable() {
    JsonNode table =
        describe(
                ResearchData.file("csi300.csv"),
                "--column close --returns --from 2009-01-05 --to 2014-07-10 --json")
            .json();

    assertThat(table.get("count").asInt()).isEqualTo(1337);
    assertThat(table.at("/skewness").asDouble()).isCloseTo(-0.2803, within(1e-4));
    assertThat(table.at("/kurtosis").asDouble()).isCloseTo(5.0937, within(1e-4));
    assertThat(table.at("/jarqueBera/statistic").asDouble()).isCloseTo(261.7087, within(1e-4));
    assertThat(table.at("/ljungBox/statistic").asDouble()).isCloseTo(17.2411, within(1e-4));
    assertThat(table.at("/ljungBoxOfSquares/statistic").asDouble())
        .isCloseTo(233.6812, within(1e-4));
    assertThat(table.at("/archLm/statistic").asDouble()).isCloseTo(120.1993, within(1e-4));
  }

  @Test
  void logRealisedVarianceHasNoUnitRoot() {
    JsonNode table =
        describe(ResearchData.file("sp500-bpq.csv"), "--column RV --log --json").json();

    assertThat(table.at("/adf/statistic").asDouble()).isCloseTo(-7.760029, within(1e-6));
  }

  @Test
  void gapIsPassedOverAndCounted() throws IOException {
    Invocation run = describe(prices(), "--column close --to 2024-01-05 --json");

    assertThat(run.json().get("mean").asDouble()).isEqualTo(4);
    assertThat(run.json().at("/ljungBox/reason").asText())
        .isEqualTo("3 values are too few for 20 lags");
    assertThat(run.err()).contains("close is missing on 1 of 4 rows");
  }

  @Test
  void badInputIsNamed() throws IOException {
    assertThat(describe(prices(), "--column clse").refusal()).contains("Did you mean close?");
    assertThat(describe(prices(), "--column close --returns").refusal())
        .startsWith("prices.csv:6: close is 0, which has no logarithm.");
    assertThat(describe(prices(), "--column close --from 2025-01-01").refusal())
        .contains("The file runs from 2024-01-02 to 2024-01-08.");
    assertThat(describe(prices(), "--column close --lags 0").refusal()).startsWith("--lags is 0");
  }

  private Path prices() throws IOException {
    return Files.writeString(
        folder.resolve("prices.csv"),
        "date,close\n2024-01-02,2\n2024-01-03,\n2024-01-04,4\n2024-01-05,6\n2024-01-08,0\n");
  }

  private static Invocation describe(Path file, String flags) {
    return evovol(
        Stream.concat(Stream.of("describe", file), Stream.of(flags.split(" "))).toArray());
  }
}
