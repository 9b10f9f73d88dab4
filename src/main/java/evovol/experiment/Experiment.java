package evovol.experiment;

import evovol.error.BadInputException;
import evovol.load.MarketSource;
import evovol.walk.Progress;
import evovol.walk.Runner;
import evovol.walk.Workers;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An experiment whose data have been read and checked, so that only the long work is left. */
public final class Experiment {
  private final ExperimentConfig experiment;
  private final List<MarketSource> sources;
  private final Map<String, String> faults = new ConcurrentHashMap<>();
  private @Nullable Plan single;
  private long tasks;

  /** Bad data are refused here, but for one market of many, which is noted and passed over. */
  public Experiment(ExperimentConfig experiment) {
    this.experiment = experiment;
    this.sources = experiment.markets();
    for (MarketSource source : sources) {
      try {
        Plan plan = plan(source);
        tasks += plan.taskCount(experiment.lineup.entrants());
        // Of many markets each is read again in its turn, so that memory does not grow with them.
        if (!experiment.pooled()) {
          single = plan;
        }
      } catch (BadInputException e) {
        if (!experiment.pooled()) {
          throw e;
        }
        faults.put(source.name(), e.getMessage());
      }
    }
    if (faults.size() == sources.size()) {
      throw new BadInputException(markets().stream().map(faults::get).distinct().toList());
    }
  }

  public boolean pooled() {
    return experiment.pooled();
  }

  /** The name of every market, sound or not. */
  public List<String> markets() {
    return sources.stream().map(MarketSource::name).toList();
  }

  /** Runs an experiment on one market. */
  public RunOutput run(Runner runner, Optional<Path> journal, Progress progress) {
    progress.planned(tasks);
    return run(Objects.requireNonNull(single), runner, journal, progress);
  }

  /**
   * Runs an experiment on many markets.
   *
   * @param journals the journal of each market, by its name
   * @param done is given each market's name and findings as it ends, on any thread
   */
  public MarketsSummary runAll(
      Runner runner,
      Function<String, Optional<Path>> journals,
      Progress progress,
      BiConsumer<String, RunOutput> done) {
    progress.planned(tasks);
    Map<String, MarketsSummary.Market> finished = new ConcurrentHashMap<>();
    try (Workers workers = new Workers(runner.marketsAtOnce())) {
      workers.forEach(
          sources.stream().filter(source -> !faults.containsKey(source.name())).toList(),
          source -> {
            try {
              RunOutput findings =
                  run(plan(source), runner, journals.apply(source.name()), progress);
              done.accept(source.name(), findings);
              finished.put(source.name(), MarketsSummary.Market.of(findings.result()));
            } catch (BadInputException e) {
              faults.put(source.name(), e.getMessage());
            }
          });
    }
    return MarketsSummary.of(experiment, inOrder(finished), inOrder(faults));
  }

  private RunOutput run(Plan plan, Runner runner, Optional<Path> journal, Progress progress) {
    return Assessment.of(
        WalkForward.run(plan, experiment.lineup.entrants(), runner, journal, progress));
  }

  private Plan plan(MarketSource source) {
    return Plan.of(new Sample(experiment, source));
  }

  private <T> Map<String, T> inOrder(Map<String, T> byMarket) {
    Map<String, T> ordered = new LinkedHashMap<>();
    markets()
        .forEach(
            name -> Optional.ofNullable(byMarket.get(name)).ifPresent(v -> ordered.put(name, v)));
    return ordered;
  }
}
