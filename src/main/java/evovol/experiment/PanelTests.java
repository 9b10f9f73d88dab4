package evovol.experiment;

import evovol.config.Scoring;
import evovol.result.MarketsSummary.Pair;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import evovol.score.PanelTest;
import evovol.walk.Plan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The tests across all markets, on the whole test and on each named period. */
final class PanelTests {
  private static final String WHOLE = "";

  private final List<String> models;
  private final int horizon;
  private final long seed;
  private final Map<String, Pair<PanelTest>> byPeriod = new ConcurrentHashMap<>();

  /** Takes the models with the baseline first. */
  PanelTests(List<String> models, int horizon, long seed) {
    this.models = models;
    this.horizon = horizon;
    this.seed = seed;
  }

  void add(Forecasts forecasts) {
    add(WHOLE, forecasts);
  }

  void add(Plan plan, Forecasts forecasts, List<Scoring.Range> periods) {
    add(forecasts);
    periods.forEach(range -> add(range.name(), Assessment.within(range, plan, forecasts)));
  }

  private void add(String period, Forecasts forecasts) {
    if (!forecasts.days().isEmpty()) {
      tests(period).rmse().add(forecasts);
      tests(period).qlike().add(forecasts);
    }
  }

  /** Each model against the baseline, which has no such test itself. */
  Pair<PanelTest.Findings> of(Optional<String> period) {
    return tests(period.orElse(WHOLE)).map(test -> test.results(models, horizon, seed));
  }

  private Pair<PanelTest> tests(String period) {
    return byPeriod.computeIfAbsent(
        period,
        name -> new Pair<>(new PanelTest(DailyLoss.SQUARED), new PanelTest(DailyLoss.QLIKE)));
  }
}
