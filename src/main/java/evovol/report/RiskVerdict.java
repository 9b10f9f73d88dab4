package evovol.report;

import evovol.report.layout.Figures;
import evovol.result.RiskResult;
import evovol.risk.RiskBacktest;
import evovol.risk.TrafficLight;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The backtests of VaR and ES in a sentence, for the terminal and for the top of a report. */
public final class RiskVerdict {
  private static final int MOST_NAMED = 3;
  private static final int MOST_MARKETS = 10;

  private RiskVerdict() {}

  /** Each market's warnings, and then the result's own. */
  public static List<String> warnings(RiskResult result) {
    List<String> all = new ArrayList<>();
    Objects.requireNonNullElse(result.markets(), Map.<String, RiskResult.MarketRisk>of())
        .forEach((name, market) -> market.warnings().forEach(w -> all.add(name + ": " + w)));
    all.addAll(result.warnings());
    return all;
  }

  /** The verdict on VaRs that were made elsewhere. */
  static Verdict of(RiskResult result) {
    List<ModelBacktest> rows = ModelBacktest.of(result);
    long failed = rows.stream().filter(ModelBacktest::failed).count();
    Map<String, RiskResult.MarketRisk> markets = result.markets();
    return new Verdict(
        markets == null
            ? result.recipe().inputs().get(0).name()
            : Figures.count(markets.size(), "market"),
        "value at risk",
        "%s of %s failed".formatted(failed, Figures.count(rows.size(), "backtest")),
        of(rows).stream().toList(),
        List.of(),
        warnings(result).size());
  }

  /** Of one market or many. Empty when nothing was tested. */
  static Optional<String> of(List<ModelBacktest> rows) {
    if (rows.stream().anyMatch(row -> !row.market().isEmpty())) {
      return Optional.of(ofMarkets(rows));
    }
    List<ModelBacktest> tested = rows.stream().filter(row -> row.test().periods() > 0).toList();
    List<ModelBacktest> failed = tested.stream().filter(ModelBacktest::failed).toList();
    if (failed.isEmpty()) {
      return Optional.of("No VaR or ES failed a backtest.").filter(unused -> !tested.isEmpty());
    }
    String named =
        failed.stream()
            .limit(MOST_NAMED)
            .map(RiskVerdict::explained)
            .collect(Collectors.joining("; "));
    int more = failed.size() - MOST_NAMED;
    return Optional.of(
        "%s of %s risk backtests failed: %s%s."
            .formatted(
                failed.size(), tested.size(), named, more > 0 ? "; and " + more + " more" : ""));
  }

  /** The markets in which each model failed a backtest. */
  private static String ofMarkets(List<ModelBacktest> rows) {
    return rows.stream()
        .map(ModelBacktest::model)
        .distinct()
        .map(model -> failures(model, rows))
        .collect(Collectors.joining("; ", "Markets with a failed risk backtest: ", "."));
  }

  private static String failures(String model, List<ModelBacktest> rows) {
    List<ModelBacktest> own = ModelBacktest.only(model, rows);
    List<String> failed =
        own.stream().filter(ModelBacktest::failed).map(ModelBacktest::market).distinct().toList();
    long markets = own.stream().map(ModelBacktest::market).distinct().count();
    String named = failed.isEmpty() ? "" : " (" + Figures.names(failed, MOST_MARKETS) + ")";
    return "%s in %s of %s%s".formatted(model, failed.size(), markets, named);
  }

  /** "passed", or what failed in a few words. */
  static String brief(RiskBacktest test) {
    if (test.failures().isEmpty()) {
      return test.periods() == 0 ? "untested" : "passed";
    }
    return test.failures().stream().map(RiskVerdict::words).collect(Collectors.joining(", "));
  }

  private static String explained(ModelBacktest row) {
    RiskBacktest test = row.test();
    RiskBacktest.Failure first = test.failures().get(0);
    String evidence =
        switch (first) {
          case TOO_MANY_BREACHES, TOO_FEW_BREACHES ->
              Figures.percent(test.rate(), 2) + ", " + Figures.pValue(test.kupiec().p());
          case CLUSTERED_BREACHES -> Figures.pValue(test.independence().p());
          case SHORTFALL_TOO_SMALL -> Figures.pValue(test.shortfall().acerbiSzekely().p());
          case RED_LIGHT -> breaches(Objects.requireNonNull(test.trafficLight()));
        };
    return "the %s VaR of %s has %s (%s)"
        .formatted(row.name(), row.model(), words(first), evidence);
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
}
