package evovol.experiment;

import evovol.config.ComparisonSettings;
import evovol.config.RiskSettings;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskFile;
import evovol.risk.RiskStanding;
import evovol.table.CsvWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The use case behind {@code evovol compare} on tables of VaR and ES. */
public final class RiskComparison {
  private RiskComparison() {}

  /** Whether the tables hold VaRs, going by the first. */
  public static boolean suits(ComparedMarkets markets, ComparisonSettings settings) {
    return RiskFile.isOne(markets.first().rows().table(), settings.actual());
  }

  public static RiskResult of(ComparedMarkets markets, ComparisonSettings settings) {
    BadInputException.requireRange(
        "--horizon", settings.horizon().orElse(1), 1, RiskSettings.MOST_DAYS);
    if (settings.probabilities().size() > 1) {
      throw new BadInputException(
          "--probability has several values, but a VaR has one. For several, add a column probability.");
    }
    Map<String, String> parameters = new TreeMap<>(settings.typed());
    settings.horizon().ifPresent(horizon -> parameters.put("horizon", "" + horizon));
    settings.probabilities().forEach(p -> parameters.put("probability", CsvWriter.digits(p)));
    Set<InputFile> inputs = new LinkedHashSet<>();
    ByMarket<RiskResult.MarketRisk> all =
        markets.map(
            (name, source) -> {
              inputs.add(source.rows().table().file());
              return backtest(source, settings);
            });
    Map<String, RiskResult.MarketRisk> tested = all.done();
    boolean many = markets.many();
    RiskResult.MarketRisk first = tested.values().iterator().next();
    List<String> untested = new ArrayList<>();
    all.failed().forEach((name, why) -> untested.add(name + " was not tested. " + why));
    return new RiskResult(
        Result.FORMAT,
        Result.VERSION,
        parameters,
        List.copyOf(inputs),
        markets.first().rows().perYear(),
        many ? null : first.models(),
        many ? standings(tested) : null,
        many ? tested : null,
        many ? all.failed() : null,
        null,
        many ? untested : first.warnings());
  }

  private static RiskResult.MarketRisk backtest(
      ComparedMarkets.ComparedMarket market, ComparisonSettings settings) {
    String returns = settings.returns().orElse(ComparisonSettings.RETURN);
    RiskFile file = new RiskFile(market.rows(), returns, market.dated(settings));
    Map<String, RiskResult.ModelRisk> models = new LinkedHashMap<>();
    file.backtests(
            settings.models(),
            settings.horizon().orElse(1),
            settings.probabilities().stream().findFirst())
        .forEach((name, tests) -> models.put(name, new RiskResult.ModelRisk(tests)));
    return new RiskResult.MarketRisk(models, file.warnings());
  }

  private static Map<String, List<RiskStanding>> standings(
      Map<String, RiskResult.MarketRisk> tested) {
    Map<String, List<RiskBacktest>> tests = new LinkedHashMap<>();
    for (RiskResult.MarketRisk market : tested.values()) {
      market
          .models()
          .forEach(
              (name, model) ->
                  tests.computeIfAbsent(name, k -> new ArrayList<>()).addAll(model.risk()));
    }
    Map<String, List<RiskStanding>> standings = new LinkedHashMap<>();
    tests.forEach((name, own) -> standings.put(name, RiskStanding.of(own.stream())));
    return standings;
  }
}
