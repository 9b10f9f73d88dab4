package evovol.publish;

import evovol.execute.Execution;
import evovol.execute.Journals;
import evovol.experiment.Experiment;
import evovol.experiment.Experiments;
import evovol.file.Overwrites;
import evovol.store.OutputFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A run from its parameters to its folder, for the command and for the library. */
public final class Publication implements AutoCloseable {
  private final Experiments experiments;
  private final Optional<OutputFolder> folder;
  private final Journals journals;

  /** One that writes nothing. */
  public Publication(Experiments experiments) {
    this.experiments = experiments;
    this.folder = Optional.empty();
    this.journals = Journals.NONE;
  }

  /** Checks the places of the outputs, and holds the folder until this is closed. */
  public Publication(Experiments experiments, Path path, Overwrites overwrites) {
    this.experiments = experiments;
    List<String> markets = only().manyMarkets() ? experiments.markets() : List.of();
    OutputFolder opened = OutputFolder.open(path, overwrites, markets);
    this.folder = Optional.of(opened);
    this.journals =
        new Journals(
            Optional.of(opened.journal()),
            markets.stream().collect(Collectors.toMap(name -> name, opened::journal)));
  }

  private Experiment only() {
    return experiments.byName().values().iterator().next();
  }

  /** Runs an experiment that sweeps no key. */
  public RunWriter run(Execution execution) {
    RunWriter writer = new RunWriter(only(), folder);
    experiments.run(execution, journals, Map.of(only(), writer));
    return writer;
  }

  @Override
  public void close() {
    folder.ifPresent(OutputFolder::close);
  }
}
