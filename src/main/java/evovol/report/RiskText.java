package evovol.report;

import static evovol.report.layout.TextTable.figure;

import evovol.market.Frequency;
import evovol.report.layout.TextTable;
import evovol.result.RiskResult;
import evovol.result.RiskStanding;
import evovol.risk.RiskBacktest;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The tables of backtests, for a terminal. */
public final class RiskText {
  private static final String LEGEND =
      "VaR and ES are losses from close to close. A lower joint loss is better.\n";

  private RiskText() {}

  /** One market's verdict and table; nothing if it has no backtest. */
  public static String of(List<RiskVerdict.ModelBacktest> rows) {
    return of(rows, rows);
  }

  /** The same with a verdict on only some of the rows. */
  static String of(List<RiskVerdict.ModelBacktest> rows, List<RiskVerdict.ModelBacktest> judged) {
    TextTable table =
        new TextTable(
            "model", "VaR", "breached", "Kupiec p", "light", "loss/ES", "joint loss", "backtests");
    for (RiskVerdict.ModelBacktest row : RiskVerdict.ranked(rows)) {
      RiskBacktest test = row.test();
      table.row(
          row.model(),
          row.name(),
          figure("%.2f%%", 100 * test.rate()),
          figure("%.3f", test.kupiec().p()),
          test.trafficLight() == null ? "-" : test.trafficLight().zone(),
          figure("%.2f", test.shortfall().lossOverEs()),
          figure("%.4f", test.shortfall().jointLoss()),
          RiskVerdict.brief(test));
    }
    return RiskVerdict.of(judged)
        .map(verdict -> TextTable.paragraph(verdict) + "\n" + table + LEGEND)
        .orElse("");
  }

  /** The table of one market's backtests, or of the standings over many. */
  public static String of(RiskResult result) {
    return result.standings() == null
        ? of(RiskVerdict.rows(result))
        : RiskVerdict.of(result).map(TextTable::paragraph).orElse("")
            + "\n"
            + of(result.standings(), result.frequency());
  }

  /** Each model's standings over many markets. */
  public static String of(Map<String, List<RiskStanding>> models, Frequency frequency) {
    TextTable table =
        new TextTable(
            "model",
            "VaR",
            "breached",
            "Kupiec rejects",
            "any test fails",
            "loss/ES",
            "joint loss");
    for (Map.Entry<String, RiskStanding> row : ranked(models)) {
      RiskStanding standing = row.getValue();
      table.row(
          row.getKey(),
          RiskVerdict.name(standing.days(), standing.probability(), frequency),
          figure("%.2f%%", 100 * standing.rate()),
          standing.kupiec() + " of " + standing.markets(),
          standing.failed() + " of " + standing.markets(),
          figure("%.2f", standing.lossOverEs()),
          figure("%.4f", standing.jointLoss()));
    }
    return table + "Figures are means over the markets.\n" + LEGEND;
  }

  /** By period and probability, and within those from the lowest joint loss up. */
  public static List<Map.Entry<String, RiskStanding>> ranked(
      Map<String, List<RiskStanding>> models) {
    return models.entrySet().stream()
        .flatMap(model -> model.getValue().stream().map(each -> Map.entry(model.getKey(), each)))
        .sorted(
            Map.Entry.comparingByValue(
                Comparator.comparingInt(RiskStanding::days)
                    .thenComparingDouble(RiskStanding::probability)
                    .thenComparingDouble(RiskStanding::jointLoss)))
        .toList();
  }
}
