package evovol.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Invocation;
import evovol.market.Markets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EachLeadTest {
  @TempDir Path folder;

  @Test
  void eachDayOfAPathIsTheForecastAtThatHorizonAndTheTargetsDoesNotMove() {
    Path file = Markets.write(Markets.full(200, 2), folder.resolve("market.csv"));
    JsonNode plain = forecast(file, "horizon=3", "target.mean=true");
    JsonNode paths = forecast(file, "horizon=3", "target.mean=true", "forecast.path=true");
    assertThat(plain.at("/har/path").isMissingNode()).isTrue();
    assertThat(plain.at("/garch/path")).hasSize(3);
    for (int lead = 1; lead <= 3; lead++) {
      JsonNode day = forecast(file, "horizon=" + lead);
      for (String model : List.of("har", "ihar", "garch")) {
        assertThat(paths.get(model).get("path").get(lead - 1))
            .as(model)
            .isEqualTo(day.get(model).get("forecast"));
        assertThat(paths.get(model).get("forecast")).isEqualTo(plain.get(model).get("forecast"));
      }
    }
  }

  private static JsonNode forecast(Path file, String... settings) {
    List<Object> args =
        new ArrayList<>(List.of("forecast", file, "--json", "-p", "models=har,ihar,garch"));
    Stream.of(settings).forEach(setting -> args.addAll(List.of("-p", setting)));
    return Invocation.evovol(args.toArray()).json().get("models");
  }
}
