package evovol.cli;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.formula.Expression;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  @Test
  void theSameModelGivesTheSameBytes(@TempDir Path folder) {
    Path data = Markets.write(Markets.full(160, 1), folder.resolve("data.csv"));
    for (String time : List.of("first", "second")) {
      evovol("fit", data, "--model", "ridge", "--export", folder.resolve(time)).succeeded();
    }
    assertThat(folder.resolve("second/model.xlsx"))
        .hasSameBinaryContentAs(folder.resolve("first/model.xlsx"));
  }

  @Test
  void aFormulaTooLongForOneCellIsSpreadOverSeveral(@TempDir Path folder) throws IOException {
    Market market = Markets.full(160, 1);
    List<String> extras = IntStream.rangeClosed(1, 330).mapToObj(k -> "part " + k).toList();
    Random random = new Random(1);
    for (String extra : extras) {
      market = market.with(extra, random.doubles(160).toArray());
    }
    Path data = Markets.write(market, folder.resolve("data.csv"));
    String key = "data.extra=" + String.join(",", extras);
    Path saved = folder.resolve("saved.json");
    evovol("fit", data, "-p", key, "--model", "ridge", "--export", folder, "--save", saved)
        .succeeded();
    double forecast =
        evovol("forecast", data, "--saved", saved, "--json")
            .json()
            .at("/models/ridge/forecast")
            .asDouble();

    Map<String, String> cells = secondRow(folder.resolve("model.xlsx"));
    String mean = cells.values().stream().filter(x -> x.startsWith("AVERAGE")).findAny().get();
    assertThat(cells.values()).allMatch(cell -> cell.length() < 8192);
    assertThat(calculated(mean.replaceAll("AVERAGE\\((\\w+).*", "$1"), cells))
        .isCloseTo(forecast, withinPercentage(1e-9));
  }

  /** Each cell's formula, or else its number. */
  private static Map<String, String> secondRow(Path workbook) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(workbook)) {
      return Pattern.compile("<c r=\"([A-Z]+2)\"[^>]*><[fv]>([^<]+)")
          .matcher(Files.readString(zip.getPath("xl/worksheets/sheet1.xml")))
          .results()
          .collect(Collectors.toMap(cell -> cell.group(1), cell -> cell.group(2)));
    }
  }

  private static double calculated(String cell, Map<String, String> cells) {
    return Expression.parse(cells.get(cell.toUpperCase(Locale.ROOT)).toLowerCase(Locale.ROOT))
        .evaluate(other -> calculated(other, cells));
  }
}
