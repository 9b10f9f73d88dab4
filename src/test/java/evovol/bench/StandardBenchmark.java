package evovol.bench;

import static evovol.report.layout.TextTable.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.report.layout.TextTable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Losses over HAR's on a protocol of many markets, as the mean and the range over seeds. The
 * arguments are the output folders of its seeds.
 */
public final class StandardBenchmark {
  private static final List<String> LOSSES = List.of("rmse", "qlike");

  private final List<JsonNode> seeds = new ArrayList<>();
  private final List<String> models;

  private StandardBenchmark(List<String> folders) throws IOException {
    for (String folder : folders) {
      seeds.add(new ObjectMapper().readTree(new File(folder, "result.json")));
    }
    models = names("models").filter(model -> !model.equals("har")).toList();
  }

  public static void main(String[] args) throws IOException {
    if (args.length == 0) {
      System.err.println("Name the output folder of each seed.");
      System.exit(2);
    }
    StandardBenchmark results = new StandardBenchmark(List.of(args));
    System.out.println("Losses over HAR's: the mean of " + args.length + " seeds, and its range\n");
    System.out.println(results.byPeriod());
    System.out.println("One test across the panel, against HAR: the greatest p of any seed\n");
    System.out.println(results.panelTests());
    System.out.println("RMSE / QLIKE over HAR's in each market, on the whole test\n");
    System.out.print(results.byMarket());
  }

  private Stream<String> names(String field) {
    return seeds.get(0).path(field).propertyStream().map(Map.Entry::getKey);
  }

  private TextTable byPeriod() {
    TextTable table = new TextTable("period", "model", "RMSE", "range", "QLIKE", "range");
    for (String period : Stream.concat(names("periods"), Stream.of("whole")).toList()) {
      for (String model : models) {
        String at = (period.equals("whole") ? "/models/" : "/periods/" + period + "/") + model;
        DoubleSummaryStatistics rmse = over(at + "/ratio/rmse");
        DoubleSummaryStatistics qlike = over(at + "/ratio/qlike");
        table.row(period, model, mean(rmse), range(rmse), mean(qlike), range(qlike));
      }
    }
    return table;
  }

  private TextTable panelTests() {
    TextTable table = new TextTable("model", "squared error", "QLIKE");
    for (String model : models) {
      String at = "/models/" + model + "/panelTest/%s/p";
      table.row(
          model,
          figure("%.2g", over(at.formatted("rmse")).getMax()),
          figure("%.2g", over(at.formatted("qlike")).getMax()));
    }
    return table;
  }

  private TextTable byMarket() {
    TextTable table =
        new TextTable(Stream.concat(Stream.of("market"), models.stream()).toArray(String[]::new));
    for (String market : names("markets").toList()) {
      List<String> row = new ArrayList<>(List.of(market));
      for (String model : models) {
        String at = "/markets/%s/models/%s/ratio/".formatted(market, model);
        row.add(String.join(" / ", LOSSES.stream().map(loss -> mean(over(at + loss))).toList()));
      }
      table.row(row.toArray(String[]::new));
    }
    return table;
  }

  private DoubleSummaryStatistics over(String pointer) {
    return seeds.stream()
        .mapToDouble(seed -> seed.requiredAt(pointer).asDouble())
        .summaryStatistics();
  }

  private static String mean(DoubleSummaryStatistics ratios) {
    return figure("%.4f", ratios.getAverage());
  }

  private static String range(DoubleSummaryStatistics ratios) {
    return figure("%.4f", ratios.getMin()) + "-" + figure("%.4f", ratios.getMax());
  }
}
