package evovol.experiment;

import evovol.experiment.ModelSet.CombinationEntry;
import evovol.experiment.ModelSet.ModelEntry;
import evovol.file.InputFile;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.Combination;
import evovol.walk.Progress;
import evovol.walk.Runner;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Each model's forecast beyond the last row, from a fit on the window that ends there.
 *
 * @param after the last known day
 * @param unit decimal or percent
 * @param probability that a loss exceeds the VaR
 */
public record NextForecast(
    int format,
    List<InputFile> inputs,
    String after,
    Result.Target target,
    String unit,
    double probability,
    Map<String, Model> models,
    List<String> warnings) {

  /**
   * One model's forecast.
   *
   * @param forecast on the target's scale
   * @param volatility the same, annualised
   * @param variance the same, for one day
   * @param valueAtRisk a positive loss in the unit of the returns; absent without returns
   * @param fallback whether the fallback rule stood in
   */
  public record Model(
      double forecast,
      double volatility,
      double variance,
      @Nullable Double valueAtRisk,
      boolean fallback) {}

  /** The outlook of an experiment on one market. */
  public static NextForecast of(ExperimentConfig experiment, Runner runner, Progress progress) {
    Sample sample = new Sample(experiment, experiment.onlyMarket("forecast"));
    Plan plan = Plan.beyond(sample);
    ModelSet lineup = experiment.lineup;
    // Weights other than equal ones come from a walk through the test period.
    List<String> weighed =
        lineup.blends().stream()
            .filter(b -> b.combination() != Combination.MEAN)
            .map(CombinationEntry::name)
            .toList();
    List<ModelEntry> members = lineup.only(weighed).entrants();
    Optional<Plan> past = members.isEmpty() ? Optional.empty() : Optional.of(Plan.toTheEnd(sample));
    progress.planned(
        plan.taskCount(lineup.entrants()) + past.map(p -> p.taskCount(members)).orElse(0L));
    WalkForward next = WalkForward.run(plan, lineup.entrants(), runner, Optional.empty(), progress);
    Optional<WalkForward> record =
        past.map(p -> WalkForward.run(p, members, runner, Optional.empty(), progress));

    List<String> warnings = plan.sample.warnings(plan.known(0), plan.known(0));
    Map<String, Track.Path> paths = new LinkedHashMap<>();
    for (String name : lineup.names()) {
      Optional<CombinationEntry> blend = lineup.blend(name);
      paths.put(name, blend.map(b -> combined(b, next, record)).orElseGet(() -> next.path(name)));
      if (blend.isEmpty()) {
        next.track(name).summaries(0).stream()
            .flatMap(run -> WholeFit.faults(run).stream())
            .distinct()
            .forEach(fault -> warnings.add(name + ": " + fault));
      }
    }
    return of(plan, paths, warnings);
  }

  /** The outlook of forecasts that are already made for a plan's one day. */
  static NextForecast of(Plan plan, Map<String, Track.Path> paths, List<String> warnings) {
    Sample sample = plan.sample;
    Target target = sample.target;
    Optional<Risk> risk = Risk.of(plan);
    Map<String, Model> models = new LinkedHashMap<>();
    paths.forEach(
        (name, path) -> {
          double forecast = path.forecasts()[0];
          double variance = target.variance(forecast);
          double volatility =
              target.scale() == Scale.VOLATILITY
                  ? forecast
                  : Scale.VOLATILITY.of(variance, target.daysPerYear());
          Double atRisk =
              risk.map(r -> r.valueAtRisk(path.forecasts())[0])
                  .filter(Double::isFinite)
                  .orElse(null);
          models.put(name, new Model(forecast, volatility, variance, atRisk, path.fallbacks() > 0));
          if (path.fallbacks() > 0) {
            warnings.add(
                "%s: the forecast was unusable, and the mean of the last %s days stands in."
                    .formatted(name, Sample.FALLBACK_DAYS));
          }
        });
    Result.Data data = sample.describe();
    return new NextForecast(
        Result.FORMAT,
        sample.loaded.files(),
        data.to(),
        Result.Target.of(target),
        data.unit(),
        sample.experiment.scoring.breachProbability(),
        models,
        warnings);
  }

  private static Track.Path combined(
      CombinationEntry blend, WalkForward next, Optional<WalkForward> record) {
    double[] forecasts =
        blend.of().stream().mapToDouble(name -> next.path(name).forecasts()[0]).toArray();
    Combination.Weights weights =
        record
            .filter(walk -> blend.combination() != Combination.MEAN)
            .map(walk -> walk.finalWeights(blend))
            .orElseGet(() -> Combination.Weights.equal(forecasts.length));
    return Track.Path.of(next.plan, new double[] {weights.apply(forecasts)}, 0);
  }
}
