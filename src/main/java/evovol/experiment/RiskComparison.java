package evovol.experiment;

import evovol.config.ComparisonSettings;
import evovol.config.RiskSettings;
import evovol.data.check.ForecastCheck;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.result.StoredRun;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskFile;
import evovol.risk.RiskStanding;
import evovol.score.TableRows;
import evovol.table.CsvWriter;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** The use case behind {@code evovol compare} on tables of VaR and ES. */
public final class RiskComparison {
  private RiskComparison() {}

  /** Whether the tables hold VaRs, going by the first. */
  public static boolean suits(ComparedMarkets markets, ComparisonSettings settings) {
    return RiskFile.isOne(markets.first().rows().table(), settings.actual());
  }

  public static RiskResult of(
      ComparedMarkets markets,
      ComparisonSettings settings,
      BiFunction<Path, Table, Optional<StoredRun>> storedRun) {
    int days = settings.horizon().orElse(1);
    if (days < 1 || days > RiskSettings.MOST_DAYS) {
      throw new BadInputException(
          "--horizon is %s, but must be from 1 to %s.".formatted(days, RiskSettings.MOST_DAYS));
    }
    if (settings.probabilities().size() > 1) {
      throw new BadInputException(
          "--probability has several values, but a VaR has one. For several, add a column probability.");
    }
    Map<String, String> parameters = new TreeMap<>(settings.typed());
    settings.horizon().ifPresent(horizon -> parameters.put("horizon", "" + horizon));
    settings.probabilities().forEach(p -> parameters.put("probability", CsvWriter.digits(p)));
    Set<InputFile> inputs = new LinkedHashSet<>();
    Map<String, RiskResult.MarketRisk> tested =
        markets.map(
            (name, source) -> {
              inputs.add(Comparison.input(source.rows()));
              Optional<StoredRun> run = storedRun.apply(source.file(), source.rows().table());
              return backtest(
                  source.rows(),
                  settings,
                  run.map(own -> own.dating(settings.dated())).orElse(settings.dated()));
            });
    boolean many = markets.many();
    RiskResult.MarketRisk first = tested.values().iterator().next();
    List<String> untested = new ArrayList<>();
    markets.failed().forEach((name, why) -> untested.add(name + " was not tested. " + why));
    return new RiskResult(
        Result.FORMAT,
        Result.VERSION,
        parameters,
        List.copyOf(inputs),
        markets.first().rows().perYear(),
        many ? null : first.models(),
        many ? standings(tested) : null,
        many ? tested : null,
        many ? markets.failed() : null,
        null,
        many ? untested : first.warnings());
  }

  private static RiskResult.MarketRisk backtest(
      TableRows rows, ComparisonSettings settings, ForecastCheck.Dated dated) {
    RiskFile file = new RiskFile(rows, settings.returns().orElse(ComparisonSettings.RETURN), dated);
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
