package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.result.MarketsSummary.Pair;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import evovol.score.PanelTest;
import evovol.stats.TestResult;
import evovol.walk.Plan;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tests across all markets, on the whole test and on each named period. */
final class PanelTests {
  private static final String WHOLE = "";

  private final ExperimentConfig config;
  private final Map<String, Pair<PanelTest>> byPeriod = new ConcurrentHashMap<>();

  PanelTests(ExperimentConfig config) {
    this.config = config;
  }

  void add(Plan plan, Forecasts forecasts) {
    add(WHOLE, forecasts);
    config
        .scoring()
        .periods()
        .forEach(range -> add(range.name(), Assessment.within(range, plan, forecasts)));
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
    int horizon = config.protocol().horizon();
    return model.equals(config.models().names().get(0))
        ? null
        : new Pair<>(tests.rmse().result(model, horizon), tests.qlike().result(model, horizon));
  }

  private Pair<PanelTest> tests(String period) {
    return byPeriod.computeIfAbsent(
        period,
        name -> new Pair<>(new PanelTest(DailyLoss.SQUARED), new PanelTest(DailyLoss.QLIKE)));
  }
}
