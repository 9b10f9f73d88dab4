package evovol.experiment;

import evovol.config.RiskSettings;
import evovol.data.load.LoadedMarket;
import evovol.forecast.ForecastSeries;
import evovol.forecast.Risk;
import evovol.forecast.WalkForward;
import evovol.market.Frequency;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.risk.TermForecast;
import evovol.walk.Plan;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One market's next forecast as it is published, by {@code forecast} and by {@code run}. */
final class NextForecasts {
  /** The target's share of the whole day's variance is taken over so many last rows. */
  private static final int SHARE_ROWS = 1000;

  private NextForecasts() {}

  /** That of each model which rests on no stale input. Null if all do. */
  static @Nullable NextForecast of(
      WalkForward walk, RiskSettings risk, List<Integer> terms, List<String> warnings) {
    Map<String, NextForecast.Model> models = new LinkedHashMap<>();
    walk.models().names().stream()
        .filter(name -> !walk.readsStaleInput(name))
        .forEach(name -> models.put(name, model(walk, name, terms)));
    if (models.isEmpty()) {
      return null;
    }
    Plan plan = walk.plan();
    // A model whose forecast is its own is recommended before any that fell back.
    List<String> names = List.copyOf(models.keySet());
    List<String> sound =
        names.stream()
            .filter(name -> !Objects.requireNonNull(models.get(name)).fallback())
            .toList();
    History all = plan.market().history();
    double share = targetShare(plan);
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
        risk.probability(),
        walk.models().recommended(sound.isEmpty() ? names : sound),
        models,
        loaded.reading().checks(),
        warnings);
  }

  private static NextForecast.Model model(WalkForward walk, String name, List<Integer> terms) {
    ForecastSeries next = walk.next(name);
    Risk risk = walk.risk(name);
    Target target = walk.plan().target();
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
    return new NextForecast.Model(
        forecast,
        volatility,
        variance,
        Double.isFinite(atRisk) ? atRisk : null,
        fallback || next.path().size() < 2 ? null : next.path(),
        fallback,
        known,
        fallback ? List.of() : largestFirst(next.contributions()));
  }

  private static List<NextForecast.Contribution> largestFirst(Map<String, Double> contributions) {
    return contributions.entrySet().stream()
        .map(part -> new NextForecast.Contribution(part.getKey(), part.getValue()))
        .sorted(Comparator.comparingDouble(part -> -Math.abs(part.change())))
        .toList();
  }

  private static double targetShare(Plan plan) {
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
