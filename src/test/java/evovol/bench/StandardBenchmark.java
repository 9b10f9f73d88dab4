package evovol.bench;

import static evovol.report.TextTable.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.report.TextTable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Losses over HAR's on a protocol, as the mean and the range over seeds. The arguments are the
 * output folders of its seeds; by default the three of experiments/standard.params in results.
 */
public final class StandardBenchmark {
  private static final List<String> MODELS = List.of("ridge", "gp", "gp-formula");

  private final List<JsonNode> seeds = new ArrayList<>();

  private StandardBenchmark(List<String> folders) throws IOException {
    for (String folder : folders) {
      seeds.add(new ObjectMapper().readTree(new File(folder, "result.json")));
    }
  }

  public static void main(String[] args) throws IOException {
    List<String> published =
        List.of("results/standard-1", "results/standard-2", "results/standard-3");
    StandardBenchmark results = new StandardBenchmark(args.length > 0 ? List.of(args) : published);
    System.out.println(results.byPeriod());
    System.out.print(results.byMarket());
  }

  private TextTable byPeriod() {
    TextTable table = new TextTable("period", "model", "RMSE", "range", "QLIKE", "range");
    for (String period : List.of("development", "later", "whole")) {
      for (String model : MODELS) {
        String at = (period.equals("whole") ? "/models/" : "/periods/" + period + "/") + model;
        DoubleSummaryStatistics rmse = over(at + "/ratio/rmse");
        DoubleSummaryStatistics qlike = over(at + "/ratio/qlike");
        table.row(period, model, mean(rmse), range(rmse), mean(qlike), range(qlike));
      }
    }
    return table;
  }

  private TextTable byMarket() {
    TextTable table = new TextTable("market", "ridge", "gp", "gp-formula", "worst gp over ridge");
    for (var market : seeds.get(0).required("markets").properties()) {
      String at = "/markets/" + market.getKey() + "/models/%s/ratio/%s";
      List<String> row = new ArrayList<>(List.of(market.getKey()));
      for (String model : MODELS) {
        row.add(
            mean(over(at.formatted(model, "rmse")))
                + " / "
                + mean(over(at.formatted(model, "qlike"))));
      }
      row.add(worstOverRidge(at, "rmse") + " / " + worstOverRidge(at, "qlike"));
      table.row(row.toArray(String[]::new));
    }
    return table;
  }

  private String worstOverRidge(String at, String loss) {
    return figure(
        "%.3f",
        over(at.formatted("gp", loss)).getMax() / over(at.formatted("ridge", loss)).getMin());
  }

  private DoubleSummaryStatistics over(String pointer) {
    return seeds.stream()
        .mapToDouble(seed -> seed.requiredAt(pointer).asDouble())
        .summaryStatistics();
  }

  private static String mean(DoubleSummaryStatistics ratios) {
    return figure("%.3f", ratios.getAverage());
  }

  private static String range(DoubleSummaryStatistics ratios) {
    return figure("%.3f", ratios.getMin()) + "-" + figure("%.3f", ratios.getMax());
  }
}
