package evovol.report;

import static evovol.report.layout.TextTable.figure;

import evovol.market.Frequency;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.result.RiskStanding;
import evovol.risk.RiskBacktest;
import evovol.risk.TrafficLight;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The backtests of VaR and ES in a sentence, for the terminal and for the top of a report. */
public final class RiskVerdict {
  private static final int MOST_NAMED = 3;
  private static final int MOST_MARKETS = 10;

  /**
   * One model's backtest.
   *
   * @param market empty when there is only one
   * @param own the model's name
   */
  public record ModelBacktest(String market, String own, RiskBacktest test, Frequency frequency) {
    /** The model, with its market if there are many. */
    public String model() {
      return market.isEmpty() ? own : own + " in " + market;
    }

    /** Such as "10-day 2.5%", or "1-week 1%" where the rows are weeks. */
    public String name() {
      return RiskVerdict.name(test.days(), test.probability(), frequency);
    }
  }

  private RiskVerdict() {}

  /** Every backtest of a result, the best model's first. */
  public static List<ModelBacktest> rows(Result result) {
    return result.ranking().stream()
        .flatMap(model -> rows("", model, result.model(model).risk(), result.target().frequency()))
        .toList();
  }

  /** Those of VaRs made elsewhere. Among many markets, a model is named with its market. */
  public static List<ModelBacktest> rows(RiskResult result) {
    List<ModelBacktest> all = new ArrayList<>();
    marketsOf(result)
        .forEach(
            (where, market) ->
                market
                    .models()
                    .forEach(
                        (name, model) ->
                            rows(where, name, model.risk(), result.frequency()).forEach(all::add)));
    return all;
  }

  private static Map<String, RiskResult.MarketRisk> marketsOf(RiskResult result) {
    Map<String, RiskResult.MarketRisk> markets = new LinkedHashMap<>();
    if (result.markets() != null) {
      markets.putAll(result.markets());
    } else if (result.models() != null) {
      markets.put("", new RiskResult.MarketRisk(result.models(), List.of()));
    }
    return markets;
  }

  /** Each market's warnings, and then the result's own. */
  public static List<String> warnings(RiskResult result) {
    List<String> all = new ArrayList<>();
    Objects.requireNonNullElse(result.markets(), Map.<String, RiskResult.MarketRisk>of())
        .forEach((name, market) -> market.warnings().forEach(w -> all.add(name + ": " + w)));
    all.addAll(result.warnings());
    return all;
  }

  private static Stream<ModelBacktest> rows(
      String market, String model, @Nullable List<RiskBacktest> tests, Frequency frequency) {
    return Stream.ofNullable(tests)
        .flatMap(List::stream)
        .map(test -> new ModelBacktest(market, model, test, frequency));
  }

  /** By period and probability, and within those from the lowest joint loss up. */
  public static List<ModelBacktest> ranked(List<ModelBacktest> rows) {
    return rows.stream()
        .sorted(
            Comparator.<ModelBacktest>comparingInt(row -> row.test().days())
                .thenComparingDouble(row -> row.test().probability())
                .thenComparingDouble(row -> row.test().shortfall().jointLoss()))
        .toList();
  }

  /** Empty when nothing was tested. */
  public static Optional<String> of(List<ModelBacktest> rows) {
    List<ModelBacktest> tested = rows.stream().filter(row -> row.test().periods() > 0).toList();
    List<ModelBacktest> failed =
        tested.stream().filter(row -> !row.test().failures().isEmpty()).toList();
    if (failed.isEmpty()) {
      return Optional.of("No VaR or ES failed a backtest.").filter(unused -> !tested.isEmpty());
    }
    String named =
        failed.stream()
            .limit(MOST_NAMED)
            .map(
                row ->
                    "the %s VaR of %s has %s"
                        .formatted(row.name(), row.model(), explained(row.test())))
            .collect(Collectors.joining("; "));
    int more = failed.size() - MOST_NAMED;
    return Optional.of(
        "%s of %s risk backtests failed: %s%s."
            .formatted(
                failed.size(), tested.size(), named, more > 0 ? "; and " + more + " more" : ""));
  }

  /** The markets in which each model failed a backtest. */
  public static Optional<String> of(MarketsSummary summary) {
    List<ModelBacktest> rows = new ArrayList<>();
    summary
        .markets()
        .forEach(
            (name, market) ->
                market
                    .models()
                    .forEach(
                        (model, entry) ->
                            rows(name, model, entry.risk(), summary.frequency())
                                .forEach(rows::add)));
    return failedMarkets(rows);
  }

  /** The verdict on VaRs made elsewhere, in one market or many. */
  public static Optional<String> of(RiskResult result) {
    return result.markets() == null ? of(rows(result)) : failedMarkets(rows(result));
  }

  private static Optional<String> failedMarkets(List<ModelBacktest> rows) {
    List<String> parts = new ArrayList<>();
    rows.stream()
        .collect(Collectors.groupingBy(ModelBacktest::own, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (model, own) -> {
              List<String> failed =
                  own.stream()
                      .filter(row -> !row.test().failures().isEmpty())
                      .map(ModelBacktest::market)
                      .distinct()
                      .toList();
              long markets = own.stream().map(ModelBacktest::market).distinct().count();
              String named = failed.stream().limit(MOST_MARKETS).collect(Collectors.joining(", "));
              String more =
                  failed.size() > MOST_MARKETS
                      ? " and %s more".formatted(failed.size() - MOST_MARKETS)
                      : "";
              parts.add(
                  "%s in %s of %s%s"
                      .formatted(
                          model,
                          failed.size(),
                          markets,
                          failed.isEmpty() ? "" : " (" + named + more + ")"));
            });
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of("Markets with a failed risk backtest: " + String.join("; ", parts) + ".");
  }

  /** Those of each model that has any. */
  public static Map<String, List<RiskStanding>> standings(MarketsSummary summary) {
    Map<String, List<RiskStanding>> standings = new LinkedHashMap<>();
    summary
        .models()
        .forEach(
            (name, model) ->
                Optional.ofNullable(model.risk()).ifPresent(r -> standings.put(name, r)));
    return standings;
  }

  /** Such as "10-day 2.5%". */
  public static String name(int rows, double probability, Frequency frequency) {
    return frequency.span(rows) + " " + percent(probability);
  }

  /** A probability in full, such as "2.5%". */
  public static String percent(double probability) {
    return new BigDecimal(figure("%.6f", 100 * probability)).stripTrailingZeros().toPlainString()
        + "%";
  }

  /** "passed", or what failed in a few words. */
  public static String brief(RiskBacktest test) {
    if (test.failures().isEmpty()) {
      return test.periods() == 0 ? "untested" : "passed";
    }
    return test.failures().stream().map(RiskVerdict::words).collect(Collectors.joining(", "));
  }

  private static String explained(RiskBacktest test) {
    RiskBacktest.Failure first = test.failures().get(0);
    String evidence =
        switch (first) {
          case TOO_MANY_BREACHES, TOO_FEW_BREACHES ->
              figure("%.2f%%, ", 100 * test.rate()) + p(test.kupiec().p());
          case CLUSTERED_BREACHES -> p(test.independence().p());
          case SHORTFALL_TOO_SMALL -> p(test.shortfall().acerbiSzekely().p());
          case RED_LIGHT -> breaches(Objects.requireNonNull(test.trafficLight()));
        };
    return "%s (%s)".formatted(words(first), evidence);
  }

  private static String breaches(TrafficLight light) {
    String missing =
        light.missing() == 0 ? "" : ", counting %s without a VaR".formatted(light.missing());
    return "%s breaches in the last %s%s".formatted(light.breaches(), light.periods(), missing);
  }

  private static String words(RiskBacktest.Failure failure) {
    return switch (failure) {
      case TOO_MANY_BREACHES -> "too many breaches";
      case TOO_FEW_BREACHES -> "too few breaches";
      case CLUSTERED_BREACHES -> "clustered breaches";
      case SHORTFALL_TOO_SMALL -> "too small an ES";
      case RED_LIGHT -> "a red light";
    };
  }

  private static String p(double p) {
    return p < 0.001 ? "p < 0.001" : figure("p = %.2g", p);
  }
}
