package evovol.experiment;

import evovol.experiment.ModelSet.CombinationEntry;
import evovol.market.Market;
import evovol.market.Target;
import evovol.model.Combination;
import evovol.score.Backtest;
import evovol.score.Forecasts;
import evovol.score.Scorecard;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a finished walk forward into findings. */
final class Assessment {
  /** One model's forecasts, and how they came about. */
  private record Entry(Track.Path path, FitDiagnostics fitting, List<Details.Refit> refits) {}

  private final WalkForward walk;
  private final Plan plan;
  private final Sample sample;
  private final ExperimentConfig experiment;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Forecasts forecasts;

  private Assessment(WalkForward walk) {
    this.walk = walk;
    this.plan = walk.plan;
    this.sample = plan.sample;
    this.experiment = sample.experiment;
    Map<String, double[]> byModel = new LinkedHashMap<>();
    for (String name : experiment.lineup.names()) {
      Entry entry = experiment.lineup.blend(name).map(this::entry).orElseGet(() -> entry(name));
      entries.put(name, entry);
      byModel.put(name, entry.path().forecasts());
    }
    forecasts =
        new Forecasts(
            IntStream.range(0, plan.days()).mapToObj(plan::label).toList(),
            plan.outcomes(sample.target.column()),
            byModel,
            sample.target.scale());
  }

  static RunOutput of(WalkForward walk) {
    return new Assessment(walk).findings();
  }

  private Entry entry(String name) {
    Track track = walk.track(name);
    Track.Path path = walk.path(name);
    return new Entry(path, FitDiagnostics.of(plan, track, path), Details.refits(plan, track));
  }

  private Entry entry(CombinationEntry blend) {
    Track.Path path = walk.path(blend);
    FitDiagnostics fitting =
        new FitDiagnostics(
            Combination.KIND,
            "direct",
            new FitDiagnostics.Fits(
                plan.refits(blend.refitEvery(), List.of()).size(), 0, 0, 0, 0, 0),
            new FitDiagnostics.Fallbacks(path.fallbacks(), 0, 0),
            Map.of(),
            walk.finalWeights(blend).named(blend.of()),
            Map.of(),
            null,
            null,
            null);
    return new Entry(path, fitting, List.of());
  }

  private RunOutput findings() {
    Target target = sample.target;
    Scoring scoring = experiment.scoring;
    Scorecard card =
        Scorecard.of(forecasts, target.horizon(), experiment.protocol.seed(), scoring.asymmetry());
    Optional<Risk> risk = Risk.of(plan);
    double[] returns = risk.map(Risk::returns).orElse(null);
    Map<String, Result.Model> models = new LinkedHashMap<>();
    Map<String, Details.Model> detailed = new LinkedHashMap<>();
    List<String> warnings = sample.warnings(plan.known(0), plan.known(plan.days() - 1));
    entries.forEach(
        (name, entry) -> {
          double[] atRisk = risk.map(r -> r.valueAtRisk(entry.path().forecasts())).orElse(null);
          Backtest backtest =
              returns == null || atRisk == null
                  ? null
                  : Backtest.of(returns, atRisk, scoring.breachProbability());
          Scorecard.Model score = Objects.requireNonNull(card.models().get(name));
          models.put(name, new Result.Model(score, entry.fitting(), backtest));
          detailed.put(name, new Details.Model(atRisk, entry.refits()));
          warn(name, entry, warnings);
        });
    List<Result.Slice> windows = windows();
    Result result =
        new Result(
            Result.FORMAT,
            experiment.resolved,
            sample.loaded.files(),
            sample.describe(),
            Result.Target.of(target),
            Result.Span.of(forecasts.days()),
            forecasts.models().get(0),
            Result.ranking(card),
            models,
            card.tests(),
            card.encompassing(),
            card.confidenceSet(),
            periods(windows),
            proxies(),
            warnings);
    return new RunOutput(result, forecasts, new Details(Result.FORMAT, returns, detailed, windows));
  }

  private void warn(String name, Entry entry, List<String> warnings) {
    FitDiagnostics.Fits fits = entry.fitting().fits();
    List<String> faults = new ArrayList<>();
    entry.refits().stream()
        .flatMap(refit -> refit.failures().stream())
        .findFirst()
        .ifPresent(why -> faults.add(fits.failed() + " fits failed (" + why + ")"));
    if (fits.notConverged() > 0) {
      faults.add(fits.notConverged() + " fits did not converge");
    }
    if (fits.onBound() > 0) {
      faults.add(fits.onBound() + " fits ended on a bound");
    }
    if (entry.path().fallbacks() > 0) {
      faults.add(
          "%s of %s forecasts were unusable, and the mean of the last %s days stands in"
              .formatted(entry.path().fallbacks(), plan.days(), Sample.FALLBACK_DAYS));
    }
    if (!faults.isEmpty()) {
      warnings.add(name + ": " + String.join("; ", faults) + ".");
    }
  }

  private List<Result.Slice> windows() {
    int every = experiment.protocol.refitEvery();
    List<Plan.Refit> refits = every == 1 ? List.of() : plan.refits(every, List.of());
    return refits.stream()
        .map(r -> slice(forecasts.slice(r.first(), r.first() + r.days())))
        .toList();
  }

  private Map<String, Result.Slice> periods(List<Result.Slice> windows) {
    Market market = sample.market;
    Map<String, Result.Slice> periods = new LinkedHashMap<>();
    for (Scoring.Range range : experiment.scoring.periods()) {
      int first = range.firstRow(market);
      int end = range.endRow(market);
      periods.put(
          range.name(),
          slice(forecasts.where(day -> plan.row(day) >= first && plan.row(day) < end)));
    }
    for (int i = 0; experiment.scoring.windows() && i < windows.size(); i++) {
      periods.put("window " + (i + 1), windows.get(i));
    }
    return periods;
  }

  private Map<String, Result.Slice> proxies() {
    Map<String, Result.Slice> proxies = new LinkedHashMap<>();
    for (String proxy : experiment.scoring.proxies()) {
      proxies.put(proxy, slice(forecasts.against(plan.outcomes(proxy))));
    }
    return proxies;
  }

  private Result.Slice slice(Forecasts some) {
    return Result.Slice.of(some, experiment.scoring.asymmetry());
  }
}
