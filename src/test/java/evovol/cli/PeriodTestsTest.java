package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.result.MarketsSummary;
import evovol.score.DailyLoss;
import evovol.store.StoredJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests of a named period and of many markets, as they are published and read back. */
class PeriodTestsTest {
  private static final Path RELEASED =
      Path.of("src/test/resources/evovol/cli/format2/many/result.json");

  @TempDir Path folder;

  @Test
  void aPeriodHasTheTestsThatCompareGivesOnItsDaysAlone() throws IOException {
    Market market = Markets.full(400, 5);
    String from = market.label(330);
    Run run =
        Run.of(
            Markets.write(market, folder.resolve("m.csv")),
            folder,
            "models=har,ewma,random-walk",
            "horizon=3",
            "score.period.late=" + from + "..");
    List<String> late =
        run.text("forecasts.csv").lines().filter(line -> line.compareTo(from) > 0).toList();

    JsonNode alone =
        Invocation.evovol(
                "compare",
                Files.write(folder.resolve("late.csv"), late),
                "--horizon",
                3,
                "--scale",
                "volatility",
                "--out",
                folder.resolve("late"),
                "--json")
            .json();

    JsonNode period = run.result().at("/periods/late");
    assertThat(period.get("days").asInt()).isEqualTo(70);
    for (String field : List.of("tests", "confidenceSet", "superiorPredictiveAbility")) {
      assertThat(period.required(field))
          .isEqualTo(alone.get(field))
          .isNotEqualTo(run.result().get(field));
    }
  }

  /** In that file ewma did worse than the baseline, and its statistic was written as 2.48. */
  @Test
  void panelTestsOfFormatOneAreTurnedRoundOnce() throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode old = (ObjectNode) json.readTree(RELEASED.toFile());
    old.withObject("/models/ewma")
        .set("adjustedPanelTest", old.at("/models/ewma/panelTest").deepCopy());
    old.withObject("/periods").set("all", old.get("models").deepCopy());
    Path file = Files.writeString(folder.resolve("result.json"), old.toString());

    StoredJson stored = StoredJson.read(file);

    MarketsSummary summary = stored.as(MarketsSummary.class);
    for (MarketsSummary.Standing ewma :
        List.of(summary.models().get("ewma"), summary.periods().get("all").get("ewma"))) {
      assertThat(ewma.ratio().rmse()).isGreaterThan(1);
      assertThat(ewma.panelTest().rmse().statistic()).isEqualTo(-2.482050811605921);
      assertThat(ewma.adjustedPanelTest().rmse().statistic()).isEqualTo(-2.482050811605921);
      assertThat(ewma.p(DailyLoss.SQUARED))
          .isEqualTo(old.at("/models/ewma/adjustedPanelTest/rmse/p").asDouble());
    }
    assertThat(StoredJson.read(Files.writeString(file, stored.tree().toString())).tree())
        .isEqualTo(stored.tree());
  }
}
