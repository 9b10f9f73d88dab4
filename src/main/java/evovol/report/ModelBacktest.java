package evovol.report;

import evovol.market.Frequency;
import evovol.report.layout.Figures;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.risk.RiskBacktest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One model's backtest.
 *
 * @param market empty when there is only one
 * @param own the model's name
 */
record ModelBacktest(String market, String own, RiskBacktest test, Frequency frequency) {
  /** Every backtest of a result, the best model's first. */
  static List<ModelBacktest> of(Result result) {
    return result.ranking().stream()
        .flatMap(model -> of("", model, result.model(model).risk(), result.target().frequency()))
        .toList();
  }

  /** Those of many markets, by market. */
  static List<ModelBacktest> of(MarketsSummary pooled) {
    List<ModelBacktest> all = new ArrayList<>();
    for (Map.Entry<String, MarketsSummary.Market> market : pooled.markets().entrySet()) {
      market
          .getValue()
          .models()
          .forEach(
              (model, entry) ->
                  of(market.getKey(), model, entry.risk(), pooled.frequency()).forEach(all::add));
    }
    return all;
  }

  /** Those of a portfolio, or of VaRs made elsewhere in one market or many. */
  static List<ModelBacktest> of(RiskResult result) {
    List<ModelBacktest> all = new ArrayList<>();
    if (result.markets() != null) {
      result
          .markets()
          .forEach((name, own) -> all.addAll(of(name, own.models(), result.frequency())));
    } else if (result.models() != null) {
      all.addAll(of("", result.models(), result.frequency()));
    }
    return all;
  }

  static List<ModelBacktest> of(
      String market, Map<String, RiskResult.ModelRisk> models, Frequency frequency) {
    return models.entrySet().stream()
        .flatMap(model -> of(market, model.getKey(), model.getValue().risk(), frequency))
        .toList();
  }

  private static Stream<ModelBacktest> of(
      String market, String model, @Nullable List<RiskBacktest> tests, Frequency frequency) {
    return Stream.ofNullable(tests)
        .flatMap(List::stream)
        .map(test -> new ModelBacktest(market, model, test, frequency));
  }

  /** Those of one model. */
  static List<ModelBacktest> only(String model, List<ModelBacktest> rows) {
    return rows.stream().filter(row -> row.own().equals(model)).toList();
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

  String name() {
    return name(test.days(), test.probability(), frequency);
  }

  /** The model, with its market if there are many. */
  String model() {
    return market.isEmpty() ? own : own + " in " + market;
  }

  boolean failed() {
    return !test.failures().isEmpty();
  }
}
