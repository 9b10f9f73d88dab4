package evovol.experiment;

import evovol.config.CombinationEntry;
import evovol.config.ExperimentConfig;
import evovol.config.ModelSet;
import evovol.load.MarketSet;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.Combination;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.walk.ForecastSeries;
import evovol.walk.Period;
import evovol.walk.Plan;
import evovol.walk.Progress;
import evovol.walk.Risk;
import evovol.walk.Runner;
import evovol.walk.WalkForward;
import evovol.walk.Walker;
import evovol.walk.Walks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The use case behind {@code evovol forecast}: a fit on the window that ends on the last row. */
public final class Forecasting {
  private final ExperimentConfig config;
  private final MarketSet markets;

  public Forecasting(ExperimentConfig config) {
    this.config = config;
    this.markets = new MarketSet(config);
  }

  /** Each model's forecast beyond the last row of the experiment's one market. */
  public NextForecast next(Runner runner, Progress progress) {
    markets.requireOne("forecast");
    ModelSet models = config.models();
    Walks next = new Walks(config, markets, Period.NEXT, models.entries());
    // Weights other than equal ones come from a walk through the test period.
    List<String> weighed =
        models.combinations().stream()
            .filter(entry -> entry.combination() != Combination.MEAN)
            .map(CombinationEntry::name)
            .toList();
    Optional<Walks> past =
        Optional.of(models.only(weighed).entries())
            .filter(members -> !members.isEmpty())
            .map(members -> new Walks(config, markets, Period.TO_THE_END, members));
    progress.planned(next.tasks() + past.map(Walks::tasks).orElse(0L));
    Walker walker = new Walker(runner, progress);
    Map<String, WalkForward> records =
        past.map(walks -> walks.run(walker, Walks.Journals.NONE, walk -> walk)).orElse(Map.of());
    return next.run(
            walker,
            Walks.Journals.NONE,
            walk -> forecast(walk, Optional.ofNullable(records.get(walk.plan().loaded().name()))))
        .values()
        .iterator()
        .next();
  }

  private NextForecast forecast(WalkForward next, Optional<WalkForward> record) {
    Plan plan = next.plan();
    Optional<Risk> risk = Risk.of(plan, config.scoring());
    List<String> warnings = next.warnings();
    Map<String, NextForecast.Model> models = new LinkedHashMap<>();
    for (String name : config.models().names()) {
      Optional<CombinationEntry> combination = config.models().combination(name);
      ForecastSeries series =
          combination
              .map(entry -> combined(entry, next, record))
              .orElseGet(() -> next.forecasts(name));
      if (combination.isEmpty()) {
        next.track(name).summaries(0).stream()
            .flatMap(run -> FitRecords.faults(run).stream())
            .distinct()
            .forEach(fault -> warnings.add(name + ": " + fault));
      }
      if (series.fallbacks() > 0) {
        warnings.add(
            "%s: %s, and the mean of the last %s days stands in."
                .formatted(
                    name,
                    series.absurd().orElse("the forecast was unusable"),
                    ForecastSeries.FALLBACK_DAYS));
      }
      models.put(name, model(plan.target(), series, risk));
    }
    Result.Data data = Assessment.data(plan.loaded());
    return new NextForecast(
        Result.FORMAT,
        plan.loaded().files(),
        data.to(),
        Result.Target.of(plan.target()),
        data.unit(),
        config.scoring().breachProbability(),
        models,
        plan.loaded().reading().checks(),
        warnings);
  }

  private static NextForecast.Model model(
      Target target, ForecastSeries series, Optional<Risk> risk) {
    double forecast = series.values()[0];
    double variance = target.variance(forecast);
    double volatility =
        target.scale() == Scale.VOLATILITY
            ? forecast
            : Scale.VOLATILITY.of(variance, target.daysPerYear());
    Double atRisk =
        risk.map(r -> r.valueAtRisk(series.values())[0]).filter(Double::isFinite).orElse(null);
    boolean fallback = series.fallbacks() > 0;
    return new NextForecast.Model(
        forecast,
        volatility,
        variance,
        atRisk,
        fallback || series.path().size() < 2 ? null : series.path(),
        fallback);
  }

  private static ForecastSeries combined(
      CombinationEntry entry, WalkForward next, Optional<WalkForward> record) {
    double[] forecasts =
        entry.of().stream().mapToDouble(name -> next.forecasts(name).values()[0]).toArray();
    Combination.Weights weights =
        record
            .filter(walk -> entry.combination() != Combination.MEAN)
            .map(walk -> walk.finalWeights(entry))
            .orElseGet(() -> Combination.Weights.equal(forecasts.length));
    return ForecastSeries.of(next.plan(), new double[] {weights.apply(forecasts)}, List.of(), 0);
  }
}
