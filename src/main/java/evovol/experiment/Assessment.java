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
import evovol.model.Combination;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Seed;
import evovol.model.har.HarKinds;
import evovol.result.Details;
import evovol.result.FitDiagnostics;
import evovol.result.NextForecast;
import evovol.result.Recipe;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.risk.Cover;
import evovol.risk.RiskBacktest;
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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns a finished walk forward into what is published. */
final class Assessment {
  private final WalkForward walk;
  private final Plan plan;
  private final ExperimentConfig experiment;
  private final Forecasts forecasts;
  private final Scorecard card;
  private final List<String> warnings;
  private final Map<String, Result.Model> models = new LinkedHashMap<>();
  private final Map<String, Details.Model> detailed = new LinkedHashMap<>();
  private final List<RiskForecasts> riskForecasts = new ArrayList<>();
  private final List<Volatilities> closeToClose = new ArrayList<>();

  /** Those over the horizon that end on the test days, if the market has returns. */
  private double @Nullable [] returns;

  Assessment(ExperimentConfig experiment, WalkForward walk) {
    this.walk = walk;
    this.plan = walk.plan();
    this.experiment = experiment;
    forecasts = walk.byDate();
    double asymmetry = experiment.scoring().asymmetry();
    card =
        Scorecard.of(forecasts, plan.target().horizon(), experiment.protocol().seed(), asymmetry);
    warnings = walk.warnings();
    experiment.models().names().forEach(this::add);
  }

  private void add(String name) {
    ForecastSeries series = walk.forecasts(name);
    Optional<Track> track = walk.track(name);
    FitDiagnostics fitting =
        track.map(own -> FitRecords.diagnostics(plan, own, series)).orElseGet(() -> combined(name));
    List<Details.Refit> refits = track.map(own -> FitRecords.refits(plan, own)).orElse(List.of());
    Scorecard.Model score = Objects.requireNonNull(card.models().get(name));
    Details.Terms terms = TermEffects.of(plan, fitting).orElse(null);
    warn(name, series, fitting.fits(), refits);
    if (!Risk.hasReturns(plan)) {
      models.put(name, new Result.Model(score, fitting, null, null, null));
      detailed.put(name, new Details.Model(null, refits, terms));
      return;
    }
    Risk risk = walk.risk(name);
    RiskSettings settings = experiment.scoring().risk();
    List<RiskForecasts> periods = new ArrayList<>();
    List<Cover> intervals = new ArrayList<>();
    for (int days : settings.days()) {
      periods.addAll(risk.periods(days, settings.probabilities()));
      intervals.add(risk.cover(days));
      closeToClose.add(risk.volatilities(days));
    }
    riskForecasts.addAll(periods);
    List<RiskBacktest> backtests = periods.stream().map(RiskBacktest::of).toList();
    int horizon = plan.target().horizon();
    RiskForecasts overHorizon =
        periods.stream()
            .filter(own -> own.days() == horizon && own.probability() == settings.probability())
            .findFirst()
            .orElseGet(() -> risk.periods(horizon, List.of(settings.probability())).get(0));
    int place = periods.indexOf(overHorizon);
    RiskBacktest tested = place < 0 ? RiskBacktest.of(overHorizon) : backtests.get(place);
    returns = overHorizon.returns();
    models.put(name, new Result.Model(score, fitting, tested.brief(), backtests, intervals));
    detailed.put(name, new Details.Model(overHorizon.valueAtRisk(), refits, terms));
  }

  private FitDiagnostics combined(String name) {
    CombinationEntry entry = experiment.models().combination(name).orElseThrow();
    Combination.Weights last = Objects.requireNonNull(walk.finalWeights().get(name));
    int refits = 1 + (plan.days() - 1) / entry.refitEvery();
    return FitDiagnostics.ofCombination(
        refits, walk.forecasts(name).fallbacks(), last.named(entry.of()));
  }

  RunOutput output() {
    List<Result.Slice> windows = windows();
    DailyLoss rankedBy = rankingLoss();

    Result result =
        new Result(
            Recipe.of(experiment.resolved(), plan.loaded().files()),
            data(plan.loaded()),
            Result.Target.of(plan.target()),
            Result.Span.of(forecasts.days()),
            forecasts.models().get(0),
            rankedBy,
            card.ranking(rankedBy),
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
    return new RunOutput(result, forecasts, details, riskForecasts, closeToClose);
  }

  /** A forecast at the open cannot be made beyond the last row, whose next open is not known. */
  private @Nullable NextForecast next() {
    RiskSettings risk = experiment.scoring().risk();
    return plan.reachesLastRow() && !experiment.protocol().atOpen()
        ? NextForecasts.of(walk, risk, risk.terms(), List.of())
        : null;
  }

  private void warn(
      String name, ForecastSeries series, FitDiagnostics.Fits fits, List<Details.Refit> refits) {
    List<String> faults = new ArrayList<>();
    refits.stream()
        .flatMap(refit -> refit.failures().stream())
        .findFirst()
        .ifPresent(why -> faults.add(fits.failed() + " fits failed (" + why + ")"));
    if (fits.notConverged() > 0) {
      faults.add(fits.notConverged() + " fits did not converge");
    }
    if (fits.onBound() > 0) {
      faults.add(fits.onBound() + " fits ended on a bound");
    }
    series.absurd().ifPresent(faults::add);
    if (series.fallbacks() > 0) {
      faults.add(
          "%s of %s forecasts were unusable, and the mean of the last %s days stands in"
              .formatted(series.fallbacks(), plan.days(), ForecastSeries.FALLBACK_DAYS));
    }
    if (!faults.isEmpty()) {
      warnings.add(name + ": " + String.join("; ", faults) + ".");
    }
  }

  private List<Result.Slice> windows() {
    int every = experiment.protocol().refitEvery();
    List<Result.Slice> windows = new ArrayList<>();
    for (int day = 0; every > 1 && day < plan.days(); day += every) {
      windows.add(slice(forecasts.slice(day, Math.min(day + every, plan.days())), null));
    }
    return windows;
  }

  private Map<String, Result.Slice> periods(List<Result.Slice> windows) {
    Map<String, Result.Slice> periods = new LinkedHashMap<>();
    for (Scoring.Range range : experiment.scoring().periods()) {
      int first = range.firstRow(plan.market());
      int end = range.endRow(plan.market());
      Forecasts some = forecasts.where(day -> plan.row(day) >= first && plan.row(day) < end);
      Rivalry rivalry =
          some.days().isEmpty()
              ? null
              : Rivalry.of(some, plan.target().horizon(), experiment.protocol().seed());
      periods.put(range.name(), slice(some, rivalry));
    }
    for (int i = 0; experiment.scoring().windows() && i < windows.size(); i++) {
      periods.put("window " + (i + 1), windows.get(i));
    }
    return periods;
  }

  private Map<String, Result.Slice> proxies() {
    Map<String, Result.Slice> proxies = new LinkedHashMap<>();
    for (String proxy : experiment.scoring().proxies()) {
      proxies.put(proxy, slice(forecasts.against(plan.outcomes(proxy)), null));
    }
    return proxies;
  }

  private Result.Slice slice(Forecasts some, @Nullable Rivalry rivalry) {

    Map<String, Scorecard.Losses> models = Scorecard.losses(some, experiment.scoring().asymmetry());
    return new Result.Slice(Result.Span.of(some.days()), models, rivalry);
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
            .filter(e -> e.name().equals(baseline) && models.size() > 1)
            .filter(e -> e.refitEvery() > 1 && HarKinds.quickToRefit(e.model()))
            .findFirst()
            .orElse(null);
    if (entry == null) {
      return null;
    }
    double[] daily = new double[plan.market().size()];
    for (int day = 0; day < plan.days(); day++) {
      History known = plan.known(day);
      try {
        Fitted fitted = entry.model().fit(known, plan.target(), Seed.of(0));
        daily[plan.origin(day)] = fitted.forecast(known).value();
      } catch (FitFailedException e) {
        return null;
      }
    }
    Map<String, double[]> both = new LinkedHashMap<>(forecasts.byModel());
    both.put("", ForecastSeries.of(plan, daily, List.of(), Map.of(), 0).values());
    Forecasts with = new Forecasts(forecasts.days(), forecasts.actual(), both, forecasts.scale());
    double asymmetry = experiment.scoring().asymmetry();
    return Ratio.of(Loss.of(with, "", asymmetry), Loss.of(with, baseline, asymmetry));
  }

  private static Result.Data data(LoadedMarket loaded) {
    Market market = loaded.market();
    History all = market.history();
    Map<String, Integer> gaps = new TreeMap<>();
    for (String column : loaded.reading().headings().keySet()) {
      int count = (int) Arrays.stream(all.unfilled(column).from(0)).filter(Double::isNaN).count();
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
