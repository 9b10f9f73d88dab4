package evovol.bench;

import evovol.config.ExperimentConfig;
import evovol.config.ExperimentFile;
import evovol.config.Sweep;
import evovol.execute.Execution;
import evovol.experiment.Destination;
import evovol.experiment.Experiments;
import evovol.experiment.Findings;
import evovol.result.MarketsSummary;
import evovol.result.RunOutput;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskForecasts;
import evovol.risk.RiskStanding;
import evovol.store.Json;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The backtests of experiments/stocks.params in the periods that hold an earnings day, as JSON. The
 * jumps were tuned on the days up to 2019. The arguments are settings, as after -p. It resumes from
 * journals in out/earnings-benchmark.
 */
public final class EarningsBenchmark {
  private static final String LATER = "2020-01-01";
  private static final List<String> EARNINGS =
      List.of("models=har,gp", "risk.days=1,10", "risk.probabilities=0.01");

  /** One model's standings in the periods that hold an earnings day, and then in the others. */
  record Earnings(
      List<RiskStanding> risk,
      List<RiskStanding> to2019,
      List<RiskStanding> from2020,
      List<RiskStanding> otherPeriods) {}

  /** One model's forecasts of a market, and the dates on which news can first be traded. */
  private record Periods(RiskForecasts risk, List<String> days, NavigableSet<String> news) {
    boolean later(int period) {
      return risk.dates().get(period).compareTo(LATER) >= 0;
    }

    boolean holdsNews(int period) {
      String before =
          period == 0 ? LocalDate.parse(days.get(0)).minusDays(1).toString() : days.get(period - 1);
      return !news.subSet(before, false, risk.dates().get(period), true).isEmpty();
    }
  }

  private record Outcome(MarketsSummary summary, List<Periods> periods) {
    List<RiskStanding> standings(String model, BiPredicate<Periods, Integer> kept) {
      return RiskStanding.of(
          periods.stream()
              .filter(own -> own.risk().model().equals(model))
              .map(
                  own -> {
                    double[] returns = own.risk().returns().clone();
                    Arrays.setAll(returns, t -> kept.test(own, t) ? returns[t] : Double.NaN);
                    return RiskBacktest.of(own.risk().withReturns(returns));
                  }));
    }
  }

  private EarningsBenchmark() {}

  public static void main(String[] args) {
    Outcome stocks = run(Stream.concat(EARNINGS.stream(), Stream.of(args)).toList());
    Map<String, Earnings> earnings = new LinkedHashMap<>();
    for (String model : stocks.summary().models().keySet()) {
      earnings.put(
          model,
          new Earnings(
              stocks.standings(model, Periods::holdsNews),
              stocks.standings(model, (own, t) -> own.holdsNews(t) && !own.later(t)),
              stocks.standings(model, (own, t) -> own.holdsNews(t) && own.later(t)),
              stocks.standings(model, (own, t) -> !own.holdsNews(t))));
    }
    System.out.print(Json.text(earnings));
  }

  private static Outcome run(List<String> settings) {
    ExperimentConfig config =
        ExperimentConfig.of(
            ExperimentFile.parameters(Path.of("experiments", "stocks.params"), settings));
    Path folder = Path.of("out", "earnings-benchmark");
    Experiments study = new Experiments(Sweep.of(config));
    Optional<Table> earnings =
        Optional.ofNullable(config.schedule().events().get("earnings"))
            .map(file -> Table.read(file, ReadOptions.DETECT));
    Map<String, List<Periods>> periods = new ConcurrentSkipListMap<>();
    List<Findings> found = new ArrayList<>();
    Destination destination =
        new Destination() {
          @Override
          public void write(String market, RunOutput output) {
            NavigableSet<String> news = new TreeSet<>();
            earnings.ifPresent(table -> news.addAll(traded(table, market)));
            List<String> days = output.forecasts().days();
            periods.put(
                market, output.risk().stream().map(risk -> new Periods(risk, days, news)).toList());
          }

          @Override
          public void finish(Findings findings) {
            found.add(findings);
          }
        };
    try (Execution execution = Execution.onThreads(Runtime.getRuntime().availableProcessors())) {
      study.run(
          execution,
          Optional.of(folder.resolve("panel.journal")),
          market -> Optional.of(folder.resolve(market)),
          Map.of(study.byName().get(""), destination));
    }
    MarketsSummary summary = found.get(0).pooled();
    if (!summary.failed().isEmpty()) {
      throw new IllegalStateException(summary.failed().toString());
    }
    return new Outcome(summary, periods.values().stream().flatMap(List::stream).toList());
  }

  /** Read apart from the program's own schedule, so that a fault in that would show. */
  private static List<String> traded(Table earnings, String market) {
    Column symbols = earnings.column("symbol").orElseThrow();
    Column timings = earnings.column("timing").orElseThrow();
    return IntStream.range(0, earnings.rows())
        .filter(row -> symbols.text(row).equals(market))
        .mapToObj(
            row -> earnings.date(row).plusDays(timings.text(row).equals("after-close") ? 1 : 0))
        .map(LocalDate::toString)
        .toList();
  }
}
