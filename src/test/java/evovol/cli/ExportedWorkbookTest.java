package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.market.Markets;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportedWorkbookTest {
  @Test
  void storesTheForecastForReadersThatDoNotCalculate(@TempDir Path folder) {
    Path data = Markets.write(Markets.full(160, 1), folder.resolve("data.csv"));
    Path saved = folder.resolve("saved.json");
    evovol("fit", data, "--model", "ridge", "--export", folder, "--save", saved).succeeded();
    double forecast =
        evovol("forecast", data, "--saved", saved, "--json")
            .json()
            .at("/models/ridge/forecast")
            .asDouble();
    ReadOptions options =
        ReadOptions.parse(Map.of("sheet", "forecast", "date", "none"), ReadOptions::flag);
    Table sheet = Table.read(folder.resolve("model.xlsx"), options);
    assertThat(sheet.column("forecast").orElseThrow().numbers()[0])
        .isPositive()
        .isCloseTo(forecast, withinPercentage(1e-9));
  }
}
