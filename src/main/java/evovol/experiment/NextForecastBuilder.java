package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.data.load.LoadedMarket;
import evovol.market.Frequency;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.risk.TermForecast;
import evovol.walk.ForecastSeries;
import evovol.walk.Plan;
import evovol.walk.Risk;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers one market's next forecast, model by model, for {@code forecast} and for {@code run}. */
final class NextForecastBuilder {
  /** The target's share of the whole day's variance is taken over so many last rows. */
  private static final int SHARE_ROWS = 1000;

  private final ExperimentConfig config;
  private final Plan plan;
  private final List<Integer> terms;
  private final Map<String, NextForecast.Model> models = new LinkedHashMap<>();

  NextForecastBuilder(ExperimentConfig config, Plan plan, List<Integer> terms) {
    this.config = config;
    this.plan = plan;
    this.terms = terms;
  }

  /**
   * Adds a model, unless its forecast rests on a stale input.
   *
   * @param next its one forecast at the last row
   */
  void add(String name, ForecastSeries next, Map<String, Double> contributions, Risk risk) {
    if (config.models().only(List.of(name)).entries().stream()
        .anyMatch(plan.loaded()::readsStaleInput)) {
      return;
    }
    Target target = plan.target();
    double forecast = next.values()[0];
    double variance = target.variance(forecast);
    double volatility =
        target.scale() == Scale.VOLATILITY
            ? forecast
            : Scale.VOLATILITY.of(variance, target.daysPerYear());
    double atRisk = risk.nextValueAtRisk();
    boolean fallback = next.fallbacks() > 0;
    List<TermForecast> known =
        terms.stream().map(risk::term).filter(term -> Double.isFinite(term.volatility())).toList();
    models.put(
        name,
        new NextForecast.Model(
            forecast,
            volatility,
            variance,
            Double.isFinite(atRisk) ? atRisk : null,
            fallback || next.path().size() < 2 ? null : next.path(),
            fallback,
            known,
            fallback ? List.of() : largestFirst(contributions)));
  }

  private static List<NextForecast.Contribution> largestFirst(Map<String, Double> contributions) {
    return contributions.entrySet().stream()
        .map(part -> new NextForecast.Contribution(part.getKey(), part.getValue()))
        .sorted(Comparator.comparingDouble(part -> -Math.abs(part.change())))
        .toList();
  }

  /** Null if no model has a forecast. */
  @Nullable NextForecast publish(List<String> warnings) {
    if (models.isEmpty()) {
      return null;
    }
    Map<String, String> kinds = Recommendation.kinds(config.models(), models.keySet());
    History all = plan.market().history();
    double share = targetShare();
    LoadedMarket loaded = plan.loaded();
    return new NextForecast(
        Result.FORMAT,
        loaded.files(),
        all.label(all.size() - 1),
        loaded.dayAhead(1),
        loaded.dayAhead(plan.target().horizon()),
        Frequency.ofYear(all.daysPerYear()).noun(),
        loaded.stopped().isPresent() ? true : null,
        loaded.staleInputs().isEmpty() ? null : loaded.staleInputs(),
        Result.Target.of(plan.target()),
        all.percent() ? "percent" : "decimal",
        all.daysPerYear(),
        Double.isFinite(share) ? share : null,
        config.scoring().risk().probability(),
        Recommendation.among(kinds, name -> Objects.requireNonNull(models.get(name)).fallback()),
        models,
        loaded.reading().checks(),
        warnings);
  }

  private double targetShare() {
    History all = plan.market().history();
    int first = Math.max(0, all.size() - SHARE_ROWS);
    double[] returns = all.unfilled(Role.RETURN.key()).from(first);
    double[] variances = all.unfilled(plan.target().column()).from(first);
    double measured = 0;
    double squared = 0;
    for (int t = 0; t < returns.length; t++) {
      if (Double.isFinite(returns[t] + variances[t])) {
        measured += variances[t];
        squared += returns[t] * returns[t];
      }
    }
    return measured / squared;
  }
}
