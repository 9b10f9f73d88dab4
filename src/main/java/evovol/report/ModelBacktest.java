package evovol.report;

import evovol.market.Frequency;
import evovol.report.layout.Figures;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.result.RiskResult.ModelRisk;
import evovol.risk.RiskBacktest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One model's backtest.
 *
 * @param market empty when there is only one
 * @param name that of its VaR, such as "10-day 2.5%"
 */
record ModelBacktest(String market, String model, String name, RiskBacktest test) {
  /** Every backtest of a result, the best model's first. */
  static List<ModelBacktest> of(Result result) {
    List<ModelBacktest> all = new ArrayList<>();
    for (String model : result.ranking()) {
      all.addAll(of("", model, result.model(model).risk(), result.target().frequency()));
    }
    return all;
  }

  /** Those of many markets, by market. */
  static List<ModelBacktest> of(MarketsSummary pooled) {
    List<ModelBacktest> all = new ArrayList<>();
    for (Map.Entry<String, MarketsSummary.Market> market : pooled.markets().entrySet()) {
      Map<String, MarketsSummary.Entry> models = market.getValue().models();
      models.forEach(
          (model, own) -> all.addAll(of(market.getKey(), model, own.risk(), pooled.frequency())));
    }
    return all;
  }

  /** Those of a portfolio, or of VaRs made elsewhere in one market or many. */
  static List<ModelBacktest> of(RiskResult result) {
    if (result.markets() == null) {
      return of("", Objects.requireNonNullElse(result.models(), Map.of()), result.frequency());
    }
    List<ModelBacktest> all = new ArrayList<>();
    result.markets().forEach((name, own) -> all.addAll(of(name, own.models(), result.frequency())));
    return all;
  }

  static List<ModelBacktest> of(String market, Map<String, ModelRisk> models, Frequency frequency) {
    List<ModelBacktest> all = new ArrayList<>();
    models.forEach((model, own) -> all.addAll(of(market, model, own.risk(), frequency)));
    return all;
  }

  private static List<ModelBacktest> of(
      String market, String model, @Nullable List<RiskBacktest> tests, Frequency frequency) {
    return Stream.ofNullable(tests)
        .flatMap(List::stream)
        .map(t -> new ModelBacktest(market, model, name(t.days(), t.probability(), frequency), t))
        .toList();
  }

  /** Those of one model. */
  static List<ModelBacktest> only(String model, List<ModelBacktest> rows) {
    return rows.stream().filter(row -> row.model.equals(model)).toList();
  }

  /** By period and probability, and within those from the lowest joint loss up. */
  static List<ModelBacktest> ranked(List<ModelBacktest> rows) {
    return rows.stream()
        .sorted(
            Comparator.<ModelBacktest>comparingInt(row -> row.test().days())
                .thenComparingDouble(row -> row.test().probability())
                .thenComparingDouble(row -> row.test().shortfall().jointLoss()))
        .toList();
  }

  /** Such as "10-day 2.5%", or "1-week 1%" where the rows are weeks. */
  static String name(int rows, double probability, Frequency frequency) {
    return frequency.span(rows) + " " + Figures.level(probability);
  }

  /** The model, with its market if there are many. */
  String label() {
    return market.isEmpty() ? model : model + " in " + market;
  }

  boolean failed() {
    return !test.failures().isEmpty();
  }
}
