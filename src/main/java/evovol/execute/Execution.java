package evovol.execute;

import evovol.walk.Work;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Has planned work done by a runner, but for what a journal already holds. */
public record Execution(Runner runner, Progress progress) implements AutoCloseable {
  /** On so many threads of this machine, and with no word of progress. */
  public static Execution onThreads(int threads) {
    return new Execution(new ThreadRunner(threads), Progress.NONE);
  }

  /** The tasks of some work in their order, done as a stage of their own and with no journal. */
  public List<Finished> run(Work work) {
    progress.begin("tasks", work.tasks().size());
    return run(List.of(work), Optional.empty()).get(0);
  }

  /** For each piece of work, its tasks in their order. A fit that several share is made once. */
  public List<List<Finished>> run(List<Work> all, Optional<Path> journal) {
    SharedFits fits = new SharedFits(all);
    Optional<Journal> kept =
        journal.filter(file -> fits.size() > 0).map(file -> new Journal(file, fits.panels()));
    Outcomes outcomes = new Outcomes(kept, progress);
    try {
      runner.run(fits.panels(), outcomes.recall(fits.interleaved()), outcomes);
    } finally {
      kept.ifPresent(Journal::close);
    }
    return fits.asked().stream().map(outcomes::of).toList();
  }

  @Override
  public void close() {
    progress.end();
    runner.close();
  }
}
