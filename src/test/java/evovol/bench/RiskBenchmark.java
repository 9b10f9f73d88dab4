package evovol.bench;

import evovol.config.ExperimentConfig;
import evovol.config.ExperimentFile;
import evovol.experiment.Experiment;
import evovol.experiment.RiskStandings;
import evovol.report.Json;
import evovol.result.MarketsSummary;
import evovol.result.RiskStanding;
import evovol.risk.Cover;
import evovol.score.RiskBacktest;
import evovol.score.RiskForecasts;
import evovol.walk.Progress;
import evovol.walk.Runner;
import evovol.walk.ThreadRunner;
import evovol.walk.Walks;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The backtests of experiments/risk.params over all its markets, as JSON: on the whole test, and on
 * the days after those that the method was tuned on. The arguments are settings, as after -p. It
 * resumes from a journal in out/risk-benchmark.
 */
public final class RiskBenchmark {
  private static final String LATER = "2020-01-01";

  record Study(Map<String, String> parameters, Map<String, Standings> models) {}

  /** One model's standings; the last are for periods that end in 2020 or later. */
  record Standings(List<RiskStanding> risk, List<Cover> intervals, List<RiskStanding> from2020) {}

  private RiskBenchmark() {}

  public static void main(String[] args) {
    ExperimentConfig config =
        ExperimentConfig.of(
            ExperimentFile.parameters(Path.of("experiments/risk.params"), List.of(args)));
    Walks.Journals journals =
        new Walks.Journals(
            Optional.empty(), market -> Optional.of(Path.of("out", "risk-benchmark", market)));
    Map<String, Map<String, List<RiskBacktest>>> later = new LinkedHashMap<>();
    config.models().names().forEach(model -> later.put(model, new ConcurrentSkipListMap<>()));
    MarketsSummary summary;
    try (Runner runner = new ThreadRunner(Runtime.getRuntime().availableProcessors())) {
      summary =
          new Experiment(config)
              .runAll(
                  runner,
                  journals,
                  Progress.NONE,
                  (market, output) ->
                      later.forEach(
                          (model, tests) -> tests.put(market, laterTests(output.risk(), model))));
    }
    if (!summary.failed().isEmpty()) {
      throw new IllegalStateException(summary.failed().toString());
    }
    Map<String, Standings> models = new LinkedHashMap<>();
    summary
        .models()
        .forEach(
            (model, standing) ->
                models.put(
                    model,
                    new Standings(
                        standing.risk(),
                        standing.intervals(),
                        RiskStandings.of(
                            later.get(model).values().stream().flatMap(List::stream)))));
    System.out.print(Json.text(new Study(summary.parameters(), models)));
  }

  private static List<RiskBacktest> laterTests(List<RiskForecasts> all, String model) {
    return all.stream()
        .filter(risk -> risk.model().equals(model))
        .map(
            risk -> {
              double[] returns = risk.returns().clone();
              long earlier = risk.dates().stream().filter(day -> day.compareTo(LATER) < 0).count();
              Arrays.fill(returns, 0, (int) earlier, Double.NaN);
              return RiskBacktest.of(risk.withReturns(returns));
            })
        .toList();
  }
}
