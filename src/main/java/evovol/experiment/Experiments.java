package evovol.experiment;

import evovol.config.Sweep;
import evovol.data.load.DataCache;
import evovol.error.BadInputException;
import evovol.execute.Execution;
import evovol.execute.Finished;
import evovol.execute.SharedFits;
import evovol.execute.Workers;
import evovol.walk.Plan;
import evovol.walk.Work;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The use case behind {@code evovol run}: one experiment, or the cells of a study. Their data are
 * read, checked and planned when this is made. They are then run side by side, market by market, so
 * that they share data and fits.
 */
public final class Experiments {
  /** An experiment, the finished fits to its panel, and where its outputs go. */
  private record Running(Experiment experiment, List<Finished> panel, Destination destination) {}

  private final Sweep sweep;
  private final Map<String, Experiment> byName = new LinkedHashMap<>();
  private final List<String> markets;
  private final List<Work> joint = new ArrayList<>();
  private final long jointFits;
  private final long fits;
  private final long fitsApart;

  public Experiments(Sweep sweep) {
    this.sweep = sweep;
    DataCache data = new DataCache();
    for (Sweep.Point cell : sweep.cells()) {
      inCell(cell.name(), () -> byName.put(cell.name(), new Experiment(cell.config(), data)));
    }
    Map<String, List<Experiment>> byMarket = new LinkedHashMap<>();
    for (Experiment experiment : byName.values()) {
      joint.add(experiment.walks().jointWork());
      for (String market : experiment.markets()) {
        byMarket.computeIfAbsent(market, any -> new ArrayList<>()).add(experiment);
      }
    }
    markets = List.copyOf(byMarket.keySet());
    jointFits = new SharedFits(joint).size();
    long shared = jointFits;
    long apart = tasks(joint);
    for (Map.Entry<String, List<Experiment>> on : byMarket.entrySet()) {
      List<Work> work = on.getValue().stream().map(one -> one.plan(on.getKey())).toList();
      shared += new SharedFits(work).size();
      apart += tasks(work);
    }
    fits = shared;
    fitsApart = apart;
    byName.forEach((name, experiment) -> inCell(name, experiment::requireSound));
  }

  private static long tasks(List<Work> all) {
    return all.stream().mapToLong(work -> work.tasks().size()).sum();
  }

  private static void inCell(String name, Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      throw name.isEmpty()
          ? e
          : new BadInputException("In the cell %s: %s".formatted(name, e.getMessage()));
    }
  }

  public Sweep sweep() {
    return sweep;
  }

  /** Each under the name of its cell. */
  public Map<String, Experiment> byName() {
    return byName;
  }

  /** The markets of any of them. */
  public List<String> markets() {
    return markets;
  }

  /** How many fits they need. A journal may hold some already. */
  public long fits() {
    return fits;
  }

  /** How many they would need if each were run alone. */
  public long fitsApart() {
    return fitsApart;
  }

  /**
   * Fits the panels first, and then each market's own models.
   *
   * @param journalOf gives the file in which a market's finished tasks are kept, if they are
   */
  public void run(
      Execution execution,
      Optional<Path> panelJournal,
      Function<String, Optional<Path>> journalOf,
      Map<Experiment, ? extends Destination> destinations) {
    execution.progress().begin("fits of the panel", jointFits);
    Iterator<List<Finished>> panels = execution.run(joint, panelJournal).iterator();
    List<Running> all = new ArrayList<>();
    for (Experiment experiment : byName.values()) {
      Destination destination = Objects.requireNonNull(destinations.get(experiment));
      all.add(new Running(experiment, panels.next(), destination));
    }
    execution.progress().begin("tasks", fits - jointFits);
    Workers.forEach(
        markets(),
        execution.runner().marketsAtOnce(),
        market -> run(market, all, execution, journalOf.apply(market)));
    execution.progress().end();
  }

  private void run(String market, List<Running> all, Execution execution, Optional<Path> journal) {
    List<Running> on = all.stream().filter(one -> one.experiment().canRun(market)).toList();
    List<Plan> plans = new ArrayList<>();
    List<Work> work = new ArrayList<>();
    for (Running one : on) {
      Plan plan = one.experiment().walks().take(market);
      plans.add(plan);
      work.add(one.experiment().walks().work(plan));
    }
    List<List<Finished>> own = execution.run(work, journal);
    // With no other market to keep the cores busy, the cells are scored side by side.
    Workers.forEach(
        IntStream.range(0, on.size()).boxed().toList(),
        markets.size() == 1 ? execution.runner().marketsAtOnce() : 1,
        i -> {
          Running one = on.get(i);
          one.experiment().assess(plans.get(i), one.panel(), own.get(i), one.destination());
        });
  }
}
