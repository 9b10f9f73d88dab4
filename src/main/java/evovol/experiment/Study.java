package evovol.experiment;

import evovol.experiment.task.Runner;
import evovol.experiment.task.Workers;
import evovol.input.BadInputException;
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
public final class Study {
  private final Experiment experiment;
  private final List<Source> sources;
  private final Map<String, String> faults = new ConcurrentHashMap<>();
  private @Nullable Plan single;
  private long tasks;

  /** Bad data are refused here, but for one market of many, which is noted and passed over. */
  public Study(Experiment experiment) {
    this.experiment = experiment;
    this.sources = experiment.markets();
    for (Source source : sources) {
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
    return sources.stream().map(Source::name).toList();
  }

  /** Runs an experiment on one market. */
  public Findings run(Runner runner, Optional<Path> journal, Progress progress) {
    progress.planned(tasks);
    return run(Objects.requireNonNull(single), runner, journal, progress);
  }

  /**
   * Runs an experiment on many markets.
   *
   * @param journals the journal of each market, by its name
   * @param done is given each market's name and findings as it ends, on any thread
   */
  public Pooled runAll(
      Runner runner,
      Function<String, Optional<Path>> journals,
      Progress progress,
      BiConsumer<String, Findings> done) {
    progress.planned(tasks);
    Map<String, Pooled.Market> finished = new ConcurrentHashMap<>();
    try (Workers workers = new Workers(runner.marketsAtOnce())) {
      workers.forEach(
          sources.stream().filter(source -> !faults.containsKey(source.name())).toList(),
          source -> {
            try {
              Findings findings =
                  run(plan(source), runner, journals.apply(source.name()), progress);
              done.accept(source.name(), findings);
              finished.put(source.name(), Pooled.Market.of(findings.result()));
            } catch (BadInputException e) {
              faults.put(source.name(), e.getMessage());
            }
          });
    }
    return Pooled.of(experiment, inOrder(finished), inOrder(faults));
  }

  private Findings run(Plan plan, Runner runner, Optional<Path> journal, Progress progress) {
    return Assessment.of(
        WalkForward.run(plan, experiment.lineup.entrants(), runner, journal, progress));
  }

  private Plan plan(Source source) {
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
