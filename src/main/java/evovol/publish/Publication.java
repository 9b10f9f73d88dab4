package evovol.publish;

import evovol.config.Sweep;
import evovol.execute.Execution;
import evovol.experiment.Experiment;
import evovol.experiment.Experiments;
import evovol.experiment.Findings;
import evovol.file.Overwrites;
import evovol.report.Report;
import evovol.report.StudyTables;
import evovol.store.OutputFolder;
import evovol.study.Cell;
import evovol.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A run from its parameters to its folder, for the command and for the library. */
public final class Publication implements AutoCloseable {
  private final Experiments experiments;
  private final Optional<OutputFolder> folder;
  private final Map<Experiment, RunWriter> writers = new LinkedHashMap<>();

  /** One that writes nothing. */
  public Publication(Experiments experiments) {
    this.experiments = experiments;
    this.folder = Optional.empty();
  }

  /** Holds the folder until this is closed. */
  public Publication(Experiments experiments, Path path, Overwrites overwrites) {
    boolean many = experiments.byName().values().stream().anyMatch(Experiment::manyMarkets);
    List<String> markets =
        many || experiments.markets().size() > 1 ? experiments.markets() : List.of();
    this.experiments = experiments;
    this.folder =
        Optional.of(
            experiments.sweep().isStudy()
                ? OutputFolder.openStudy(path, overwrites, markets)
                : OutputFolder.open(path, overwrites, markets));
  }

  /** Runs an experiment that sweeps no key. */
  public RunWriter run(Execution execution) {
    return runAll(execution).get(0);
  }

  /** Runs every cell, and then writes the study's own files. */
  public Study runStudy(Execution execution) {
    Iterator<RunWriter> written = runAll(execution).iterator();
    List<Cell> cells = new ArrayList<>();
    for (Sweep.Point point : experiments.sweep().cells()) {
      RunWriter own = written.next();
      cells.add(new Cell(point.name(), point.values(), own.results(), own.findings().pooled()));
    }
    Study study = new Study(experiments.sweep().swept(), cells);
    folder.ifPresent(top -> top.write(study, StudyTables.of(study), Report.of(study).html()));
    return study;
  }

  /** What each experiment found, once they have been run. */
  public List<Findings> findings() {
    return writers.values().stream().map(RunWriter::findings).toList();
  }

  /** The place of every output is checked before any work is done. */
  private List<RunWriter> runAll(Execution execution) {
    boolean study = experiments.sweep().isStudy();
    experiments
        .byName()
        .forEach(
            (name, one) -> {
              List<String> own = one.manyMarkets() ? one.markets() : List.of();
              Optional<OutputFolder> place = folder.map(top -> study ? top.cell(name, own) : top);
              writers.put(one, new RunWriter(one, place, study));
            });
    experiments.run(
        execution,
        folder.map(OutputFolder::journal),
        market -> folder.map(top -> top.journal(market)),
        writers);
    return List.copyOf(writers.values());
  }

  @Override
  public void close() {
    folder.ifPresent(OutputFolder::close);
  }
}
