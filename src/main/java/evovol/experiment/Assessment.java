package evovol.experiment;

import evovol.config.CombinationEntry;
import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.config.RiskSettings;
import evovol.config.Scoring;
import evovol.data.load.LoadedMarket;
import evovol.forecast.ForecastSeries;
import evovol.forecast.Risk;
import evovol.forecast.Track;
import evovol.forecast.WalkForward;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Target;
import evovol.model.Combination;
import evovol.model.FitFailedException;
import evovol.model.Seed;
import evovol.model.har.HarKinds;
import evovol.result.Details;
import evovol.result.FitDiagnostics;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.risk.RiskForecasts;
import evovol.risk.Volatilities;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import evovol.score.Loss;
import evovol.score.Ratio;
import evovol.score.Rivalry;
import evovol.score.Scorecard;
import evovol.walk.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a finished walk forward into what is published. */
final class Assessment {
  /** One model's forecasts, and how they came about. */
  private record Entry(ForecastSeries series, FitDiagnostics fitting, List<Details.Refit> refits) {}

  private final WalkForward walk;
  private final Plan plan;

  private final ExperimentConfig experiment;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Forecasts forecasts;

  private Assessment(ExperimentConfig experiment, WalkForward walk) {
    this.walk = walk;
    this.plan = walk.plan();

    this.experiment = experiment;
    forecasts = walk.byDate();
    for (String name : experiment.models().names()) {
      entries.put(name, walk.track(name).map(this::entry).orElseGet(() -> combined(name)));
    }
  }

  static RunOutput of(ExperimentConfig experiment, WalkForward walk) {
    return new Assessment(experiment, walk).output();
  }

  private Entry entry(Track track) {
    ForecastSeries series = walk.forecasts(track.spec().name());
    return new Entry(
        series, FitRecords.diagnostics(plan, track, series), FitRecords.refits(plan, track));
  }

  private Entry combined(String name) {
    CombinationEntry entry = experiment.models().combination(name).orElseThrow();
    ForecastSeries series = walk.forecasts(name);
    Combination.Weights last = Objects.requireNonNull(walk.finalWeights().get(name));
    FitDiagnostics fits =
        FitDiagnostics.ofCombination(
            plan.refits(entry.refitEvery()).size(), series.fallbacks(), last.named(entry.of()));
    return new Entry(series, fits, List.of());
  }

  private RunOutput output() {
    Target target = plan.target();
    Scoring scoring = experiment.scoring();
    Scorecard card =
        Scorecard.of(
            forecasts, target.horizon(), experiment.protocol().seed(), scoring.asymmetry());
    Map<String, Result.Model> models = new LinkedHashMap<>();
    Map<String, Details.Model> detailed = new LinkedHashMap<>();
    List<RiskForecasts> periods = new ArrayList<>();
    List<Volatilities> closeToClose = new ArrayList<>();
    double[] returns = null;
    List<String> warnings = walk.warnings();
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      String name = named.getKey();
      Entry entry = named.getValue();
      Risk risk = walk.risk(name);
      Scorecard.Model score = Objects.requireNonNull(card.models().get(name));
      double[] atRisk = null;
      if (Risk.hasReturns(plan)) {
        RiskAssessment own = RiskAssessment.of(risk, scoring.risk(), target.horizon());
        models.put(
            name,
            new Result.Model(
                score, entry.fitting(), own.valueAtRisk(), own.backtests(), own.intervals()));
        atRisk = own.overHorizon().valueAtRisk();
        periods.addAll(own.periods());
        scoring.risk().days().forEach(days -> closeToClose.add(risk.volatilities(days)));
        returns = own.overHorizon().returns();
      } else {
        models.put(name, new Result.Model(score, entry.fitting(), null, null, null));
      }
      detailed.put(
          name,
          new Details.Model(
              atRisk, entry.refits(), TermEffects.of(plan, entry.fitting()).orElse(null)));
      warn(name, entry, warnings);
    }
    List<Result.Slice> windows = windows();
    DailyLoss rankedBy = rankingLoss();
    List<String> ranking = card.ranking(rankedBy);
    Result result =
        new Result(
            Result.FORMAT,
            Result.VERSION,
            experiment.resolved(),
            plan.loaded().files(),
            data(plan.loaded()),
            Result.Target.of(target),
            Result.Span.of(forecasts.days()),
            forecasts.models().get(0),
            rankedBy.figure(),
            ranking,
            refittedDaily(),
            models,
            card.rivalry().tests(),
            card.encompassing(),
            card.rivalry().confidenceSet(),
            card.rivalry().superiorPredictiveAbility(),
            periods(windows),
            proxies(),
            plan.loaded().reading().checks(),
            warnings);
    Details details =
        new Details(
            Result.FORMAT,
            returns,
            detailed,
            windows,
            next(),
            null,
            Details.Series.of(plan.market(), plan.target()));
    return new RunOutput(result, forecasts, details, periods, closeToClose);
  }

  /** A forecast at the open cannot be made beyond the last row, whose next open is not known. */
  private @Nullable NextForecast next() {
    RiskSettings risk = experiment.scoring().risk();
    return plan.reachesLastRow() && !experiment.protocol().atOpen()
        ? NextForecasts.of(walk, risk, risk.terms(), List.of())
        : null;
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
    entry.series().absurd().ifPresent(faults::add);
    if (entry.series().fallbacks() > 0) {
      faults.add(
          "%s of %s forecasts were unusable, and the mean of the last %s days stands in"
              .formatted(entry.series().fallbacks(), plan.days(), ForecastSeries.FALLBACK_DAYS));
    }
    if (!faults.isEmpty()) {
      warnings.add(name + ": " + String.join("; ", faults) + ".");
    }
  }

  private List<Result.Slice> windows() {
    int every = experiment.protocol().refitEvery();
    List<Plan.Refit> refits = every == 1 ? List.of() : plan.refits(every);
    return refits.stream()
        .map(r -> slice(forecasts.slice(r.first(), r.first() + r.days())))
        .toList();
  }

  private Map<String, Result.Slice> periods(List<Result.Slice> windows) {
    Map<String, Result.Slice> periods = new LinkedHashMap<>();
    for (Scoring.Range range : experiment.scoring().periods()) {
      int first = range.firstRow(plan.market());
      int end = range.endRow(plan.market());
      Forecasts some = forecasts.where(day -> plan.row(day) >= first && plan.row(day) < end);
      Result.Slice slice = slice(some);
      if (!some.days().isEmpty()) {
        slice = slice.with(Rivalry.of(some, plan.target().horizon(), experiment.protocol().seed()));
      }
      periods.put(range.name(), slice);
    }
    for (int i = 0; experiment.scoring().windows() && i < windows.size(); i++) {
      periods.put("window " + (i + 1), windows.get(i));
    }
    return periods;
  }

  private Map<String, Result.Slice> proxies() {
    Map<String, Result.Slice> proxies = new LinkedHashMap<>();
    for (String proxy : experiment.scoring().proxies()) {
      proxies.put(proxy, slice(forecasts.against(plan.outcomes(proxy))));
    }
    return proxies;
  }

  private Result.Slice slice(Forecasts some) {

    Map<String, Scorecard.Losses> models = Scorecard.losses(some, experiment.scoring().asymmetry());
    return new Result.Slice(Result.Span.of(some.days()), models, null, null, null);
  }

  /** A variance that evovol makes from daily prices is known to be noisy, however it looks. */
  private DailyLoss rankingLoss() {
    boolean measured = plan.loaded().reading().headings().containsKey(plan.target().column());
    return measured ? DailyLoss.suiting(forecasts) : DailyLoss.QLIKE;
  }

  /** How much of a lead over the baseline is only due to the age of its fits. */
  private @Nullable Ratio refittedDaily() {
    String baseline = forecasts.models().get(0);
    ModelEntry entry =
        experiment.models().entries().stream()
            .filter(e -> e.name().equals(baseline) && entries.size() > 1)
            .filter(e -> e.refitEvery() > 1 && HarKinds.quickToRefit(e.model()))
            .findFirst()
            .orElse(null);
    if (entry == null) {
      return null;
    }
    double[] daily = forecasts.of(baseline).clone();
    for (int day = 0; day < daily.length; day++) {
      History known = plan.known(day);
      try {
        daily[day] = entry.model().fit(known, plan.target(), Seed.of(0)).forecast(known).value();
      } catch (FitFailedException e) {
        return null;
      }
    }
    Map<String, double[]> both = new LinkedHashMap<>(forecasts.byModel());
    both.put("", ForecastSeries.of(plan, daily, List.of(), 0).values());
    Forecasts with = new Forecasts(forecasts.days(), forecasts.actual(), both, forecasts.scale());
    double asymmetry = experiment.scoring().asymmetry();
    return Ratio.of(Loss.of(with, "", asymmetry), Loss.of(with, baseline, asymmetry));
  }

  private static Result.Data data(LoadedMarket loaded) {
    Market market = loaded.market();
    History all = market.history();
    Map<String, Integer> gaps = new TreeMap<>();
    for (String column : loaded.reading().headings().keySet()) {
      int count =
          (int)
              IntStream.range(0, all.size())
                  .filter(t -> Double.isNaN(all.unfilled(column).get(t)))
                  .count();
      if (count > 0) {
        gaps.put(column, count);
      }
    }
    return new Result.Data(
        market.size(),
        market.label(0),
        market.label(market.size() - 1),
        all.percent() ? "percent" : "decimal",
        all.daysPerYear(),
        loaded.reading().simulated(),
        loaded.reading().headings(),
        gaps);
  }
}
