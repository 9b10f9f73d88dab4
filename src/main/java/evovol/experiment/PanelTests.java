package evovol.experiment;

import evovol.config.Scoring;
import evovol.result.MarketsSummary.Pair;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import evovol.score.PanelTest;
import evovol.stats.TestResult;
import evovol.walk.Plan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tests across all markets, on the whole test and on each named period. */
final class PanelTests {
  private static final String WHOLE = "";

  private final String baseline;
  private final int horizon;
  private final Map<String, Pair<PanelTest>> byPeriod = new ConcurrentHashMap<>();

  PanelTests(String baseline, int horizon) {
    this.baseline = baseline;
    this.horizon = horizon;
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

  /** A model against the baseline, which has no such test itself. */
  @Nullable Pair<TestResult> of(String model, Optional<String> period) {
    Pair<PanelTest> tests = tests(period.orElse(WHOLE));

    return model.equals(baseline)
        ? null
        : new Pair<>(tests.rmse().result(model, horizon), tests.qlike().result(model, horizon));
  }

  private Pair<PanelTest> tests(String period) {
    return byPeriod.computeIfAbsent(
        period,
        name -> new Pair<>(new PanelTest(DailyLoss.SQUARED), new PanelTest(DailyLoss.QLIKE)));
  }
}
