package evovol.spark;

import evovol.execute.Outcome;
import evovol.execute.SharedFit;
import evovol.formula.kernel.Kernels;
import evovol.market.Panel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Fits of one model that travel as one Spark task, which costs some milliseconds. */
record Batch(List<SharedFit> fits) implements Serializable {
  /** The most batches for a model that averages runs: those are searches, and slow. */
  private static final int MOST_FOR_A_SEARCH = 20_000;

  private static final int MOST_FOR_A_FIT = 32;

  /** The encoded outcomes of each fit's tasks, and the kernels that the executor has. */
  record Done(List<List<String>> outcomes, String kernels) implements Serializable {}

  /** The searches come first, so that the quick fits fill the cores at the end. */
  static List<Batch> of(List<SharedFit> fits) {
    List<Batch> batches = new ArrayList<>();
    for (List<SharedFit> own :
        fits.stream()
            .collect(
                Collectors.groupingBy(
                    fit -> fit.spec().toString(), LinkedHashMap::new, Collectors.toList()))
            .values()) {
      int most = isSearch(own) ? MOST_FOR_A_SEARCH : MOST_FOR_A_FIT;
      int size = (own.size() + most - 1) / most;
      for (int start = 0; start < own.size(); start += size) {
        batches.add(new Batch(List.copyOf(own.subList(start, Math.min(own.size(), start + size)))));
      }
    }
    batches.sort(Comparator.comparing(batch -> !isSearch(batch.fits())));
    return batches;
  }

  Done perform(List<Panel> panels) {
    return new Done(
        fits.stream()
            .map(fit -> fit.perform(panels).stream().map(Outcome::encode).toList())
            .toList(),
        Kernels.best().description());
  }

  private static boolean isSearch(List<SharedFit> fits) {
    return fits.get(0).spec().model().runs() > 1;
  }
}
