package evovol.spark;

import evovol.formula.kernel.Kernels;
import evovol.market.Panel;
import evovol.walk.Outcome;
import evovol.walk.Task;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Tasks of one model that travel as one Spark task, which costs some milliseconds. */
record Batch(List<Task> tasks) implements Serializable {
  /** The most batches for a model that averages runs: those are searches, and slow. */
  private static final int MOST_FOR_A_SEARCH = 20_000;

  private static final int MOST_FOR_A_FIT = 32;

  /** Each task's encoded outcome, and the kernels that the executor has. */
  record Done(List<byte[]> outcomes, String kernels) implements Serializable {}

  /** The searches come first, so that the quick fits fill the cores at the end. */
  static List<Batch> of(List<Task> tasks) {
    List<Batch> batches = new ArrayList<>();
    for (List<Task> own :
        tasks.stream()
            .collect(Collectors.groupingBy(Task::spec, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      int most = isSearch(own) ? MOST_FOR_A_SEARCH : MOST_FOR_A_FIT;
      int size = (own.size() + most - 1) / most;
      for (int start = 0; start < own.size(); start += size) {
        batches.add(new Batch(List.copyOf(own.subList(start, Math.min(own.size(), start + size)))));
      }
    }
    batches.sort(Comparator.comparing(batch -> !isSearch(batch.tasks())));
    return batches;
  }

  Done perform(Panel panel) {
    return new Done(
        tasks.stream().map(task -> Outcome.encode(task.perform(panel))).toList(),
        Kernels.best().description());
  }

  private static boolean isSearch(List<Task> tasks) {
    return tasks.get(0).spec().model().runs() > 1;
  }
}
