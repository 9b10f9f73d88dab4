package evovol.experiment;

import evovol.config.ComparisonSettings;
import evovol.config.RiskSettings;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.market.Scale;
import evovol.params.Parameters;
import evovol.result.Details;
import evovol.result.MarketsSummary;
import evovol.result.Recipe;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.result.RiskResult.MarketRisk;
import evovol.result.RunOutput;
import evovol.result.StoredRun;
import evovol.risk.Realisations;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskFile;
import evovol.risk.RiskForecasts;
import evovol.risk.RiskModel;
import evovol.risk.RiskStanding;
import evovol.risk.TailLaw;
import evovol.score.DailyLoss;
import evovol.score.ForecastFile;
import evovol.score.Forecasts;
import evovol.score.Scorecard;
import evovol.score.TableRows;
import evovol.table.Column;
import evovol.table.CsvWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The use case behind {@code evovol compare} on tables of volatility forecasts, or of VaR and ES.
 */
public record Comparison(ComparedMarkets markets, ComparisonSettings settings) {
  /** That of an experiment which states none, so that both give the same confidence sets. */
  private static final long SEED = 1;

  public RunOutput one() {
    return score(markets.first());
  }

  /**
   * Scores many markets, which must have the models and horizon of the first.
   *
   * @param done is given each market's name and output
   */
  public MarketsSummary all(BiConsumer<String, RunOutput> done) {
    Standings standings = new Standings(List.of());
    List<Result> scored = new ArrayList<>();
    ByMarket<MarketsSummary.Market> briefs =
        markets.map(
            (name, source) -> {
              RunOutput output = score(source);
              scored.add(output.result());
              requireAlike(scored.get(0), output.result());
              done.accept(name, output);
              return standings.add(output, false);
            });
    return standings.summary(scored.get(0).recipe().parameters(), SEED, briefs, List.of());
  }

  private static void requireAlike(Result first, Result other) {
    if (!other.models().keySet().equals(first.models().keySet())
        || !other.baseline().equals(first.baseline())
        || other.target().scale() != first.target().scale()
        || other.target().horizon() != first.target().horizon()) {
      throw new BadInputException(
          "It has %s, but the first market has %s. Choose the same with --models, or compare it apart."
              .formatted(described(other), described(first)));
    }
  }

  private static String described(Result result) {
    return "%s (%s at horizon %s)"
        .formatted(
            String.join(", ", result.models().keySet()),
            Parameters.spelling(result.target().scale()),
            result.target().horizon());
  }

  private RunOutput score(ComparedMarkets.ComparedMarket source) {
    TableRows rows = source.rows();
    String file = rows.table().name();
    Optional<StoredRun> run = source.run();
    Optional<Result.Target> stored = run.map(StoredRun::target);
    Optional<Scale> scale = settings.scale().or(() -> stored.map(Result.Target::scale));
    Optional<Integer> horizon = settings.horizon().or(() -> stored.map(Result.Target::horizon));
    int ahead = horizon.orElse(1);
    Optional<Column> returns = returns(rows);
    List<String> warnings = new ArrayList<>(rows.table().notes());
    ForecastFile reader = new ForecastFile(rows, returns, warnings);
    Forecasts forecasts =
        reader.read(
            settings.actual(),
            settings.models(),
            scale.orElse(Scale.VOLATILITY),
            ahead,
            source.dated(settings));
    stored
        .filter(target -> target.horizon() != ahead || target.scale() != forecasts.scale())
        .map(
            target ->
                "%s: the result beside it has the scale %s and the horizon %s, which the flags overrule."
                    .formatted(file, Parameters.spelling(target.scale()), target.horizon()))
        .ifPresent(warnings::add);
    if (stored.isEmpty()) {
      new AssumedTarget(file, forecasts, ahead, SEED)
          .weigh(scale.isEmpty(), horizon.isEmpty(), warnings);
    }
    List<RiskForecasts> risk =
        returns.map(column -> risk(rows, column, forecasts, ahead)).orElse(List.of());
    Result.Target target =
        new Result.Target(null, forecasts.scale(), ahead, null, null, rows.perYear());
    boolean noisy = run.isPresent() && run.get().rankedBy() == DailyLoss.QLIKE;
    DailyLoss rankedBy = noisy ? DailyLoss.QLIKE : DailyLoss.suiting(forecasts);
    Map<String, String> parameters = new TreeMap<>(settings.typed());
    parameters.put("actual", settings.actual());
    parameters.put("horizon", Integer.toString(ahead));
    parameters.put("seed", Long.toString(SEED));
    parameters.put("target.scale", Parameters.spelling(target.scale()));
    Recipe recipe = Recipe.of(parameters, List.of(rows.table().file()));
    return output(recipe, forecasts, target, rankedBy, risk, warnings);
  }

  /** The stated column, or one headed return that cannot be a forecast, as it changes sign. */
  private Optional<Column> returns(TableRows rows) {
    if (settings.returns().isPresent()) {
      return Optional.of(rows.table().require("--returns", settings.returns().get()));
    }
    Optional<Column> found =
        rows.table()
            .column(ComparisonSettings.RETURN)
            .filter(column -> column.numeric() && !settings.models().contains(column.name()))
            .filter(column -> Arrays.stream(rows.numbers(column)).anyMatch(r -> r < 0))
            .filter(column -> Arrays.stream(rows.numbers(column)).anyMatch(r -> r > 0));
    if (found.isEmpty() && !settings.probabilities().isEmpty()) {
      throw new BadInputException(
          "--probability is for a VaR, which needs returns. Name their column with --returns.");
    }
    return found;
  }

  /** The VaR and ES over the horizon, from the errors of each model's earlier rows. */
  private List<RiskForecasts> risk(TableRows rows, Column column, Forecasts forecasts, int ahead) {
    double[] returns = rows.numbers(column);
    List<String> labels = rows.labels();
    Set<String> scored = Set.copyOf(forecasts.days());
    List<Double> probabilities =
        settings.probabilities().isEmpty() ? RiskSettings.PROBABILITIES : settings.probabilities();
    List<RiskForecasts> all = new ArrayList<>();
    for (String name : forecasts.models()) {
      double[] variances = new double[returns.length];
      Arrays.fill(variances, Double.NaN);
      for (int row = 0, day = 0; row < returns.length; row++) {
        double forecast = scored.contains(labels.get(row)) ? forecasts.of(name)[day++] : Double.NaN;
        if (row >= ahead && forecasts.scale().admits(forecast)) {
          variances[row - ahead] = forecasts.scale().variance(forecast, 1);
        }
      }
      RiskModel model = new RiskModel(Realisations.of(returns), variances, TailLaw.EMPIRICAL);
      int first = Math.min(RiskModel.FEWEST_ERRORS, returns.length - ahead);
      all.addAll(
          model.periods(name, ahead, probabilities, first, returns.length - ahead, labels::get));
    }
    return all;
  }

  /** The output for forecasts that have been read. */
  public static RunOutput output(
      Recipe recipe,
      Forecasts forecasts,
      Result.Target target,
      DailyLoss rankedBy,
      List<RiskForecasts> risk,
      List<String> warnings) {
    Scorecard card = Scorecard.of(forecasts, target.horizon(), SEED);
    Map<String, Result.Model> models = new LinkedHashMap<>();
    card.models()
        .forEach(
            (name, score) -> {
              List<RiskBacktest> tests =
                  risk.stream().filter(r -> r.model().equals(name)).map(RiskBacktest::of).toList();
              models.put(
                  name, new Result.Model(score, null, null, tests.isEmpty() ? null : tests, null));
            });
    Result result =
        new Result(
            recipe,
            null,
            target,
            Result.Span.of(forecasts.days()),
            forecasts.models().get(0),
            rankedBy,
            card.ranking(rankedBy),
            null,
            models,
            card.rivalry().tests(),
            card.encompassing(),
            card.rivalry().confidenceSet(),
            card.rivalry().superiorPredictiveAbility(),
            Map.of(),
            Map.of(),
            List.of(),
            warnings);
    return new RunOutput(result, forecasts, Details.NONE, risk, List.of());
  }

  /** Whether the tables hold VaRs, going by the first. */
  public boolean holdsRisk() {
    return RiskFile.isOne(markets.first().rows().table(), settings.actual());
  }

  /** Backtests tables of VaR and ES. */
  public RiskResult backtests() {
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
    ByMarket<MarketRisk> all =
        markets.map(
            (name, source) -> {
              inputs.add(source.rows().table().file());
              return backtest(source);
            });
    Map<String, MarketRisk> tested = all.done();
    boolean many = markets.many();
    MarketRisk first = tested.values().iterator().next();
    List<String> untested = new ArrayList<>();
    all.failed().forEach((name, why) -> untested.add(name + " was not tested. " + why));
    return new RiskResult(
        Recipe.of(parameters, List.copyOf(inputs)),
        markets.first().rows().perYear(),
        many ? null : first.models(),
        many ? standings(tested) : null,
        many ? tested : null,
        many ? all.failed() : null,
        null,
        many ? untested : first.warnings());
  }

  private MarketRisk backtest(ComparedMarkets.ComparedMarket market) {
    String returns = settings.returns().orElse(ComparisonSettings.RETURN);
    Set<String> warnings = new LinkedHashSet<>(market.rows().table().notes());
    RiskFile file = new RiskFile(market.rows(), returns, market.dated(settings), warnings);
    Map<String, RiskResult.ModelRisk> models = new LinkedHashMap<>();
    file.backtests(
            settings.models(),
            settings.horizon().orElse(1),
            settings.probabilities().stream().findFirst())
        .forEach((name, tests) -> models.put(name, new RiskResult.ModelRisk(tests)));
    return new MarketRisk(models, List.copyOf(warnings));
  }

  private static Map<String, List<RiskStanding>> standings(Map<String, MarketRisk> tested) {
    Map<String, List<RiskBacktest>> tests = new LinkedHashMap<>();
    for (MarketRisk market : tested.values()) {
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
