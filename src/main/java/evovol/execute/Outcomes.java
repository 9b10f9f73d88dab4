package evovol.execute;

import evovol.walk.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Where a runner puts the outcomes of each fit as it ends. Any thread may add to it. */
public final class Outcomes {
  private final Map<Task, List<Outcome>> byTask =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Optional<Journal> journal;
  private final Progress progress;

  Outcomes(Optional<Journal> journal, Progress progress) {
    this.journal = journal;
    this.progress = progress;
  }

  /** Takes what the journal holds, and gives the fits that are still to be made. */
  List<SharedFit> recall(List<SharedFit> fits) {
    journal.ifPresent(kept -> byTask.putAll(kept.recall(fits)));
    List<SharedFit> left = new ArrayList<>();
    for (SharedFit fit : fits) {
      List<Task> open = fit.tasks().stream().filter(task -> !byTask.containsKey(task)).toList();
      if (open.isEmpty()) {
        progress.recalled();
      } else {
        left.add(new SharedFit(fit.panel(), open));
      }
    }
    return left;
  }

  /** Takes what {@link SharedFit#perform} gave. */
  public void add(SharedFit fit, List<List<Outcome>> each) {
    for (int t = 0; t < each.size(); t++) {
      Task task = fit.tasks().get(t);
      List<Outcome> outcomes = each.get(t);
      journal.ifPresent(kept -> kept.append(fit.panel(), task, outcomes));
      byTask.put(task, outcomes);
    }
    progress.finished();
  }

  List<Finished> of(List<Task> tasks) {
    return tasks.stream()
        .map(task -> new Finished(task, Objects.requireNonNull(byTask.get(task))))
        .toList();
  }
}
