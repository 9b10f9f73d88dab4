package evovol.execute;

import evovol.config.ModelSpec;
import evovol.market.Panel;
import evovol.walk.Task;
import evovol.walk.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The fits that the work of one or more experiments needs, each listed once. Tasks share a fit when
 * they have the same model, window, day and seed, on equal data.
 */
public final class SharedFits {
  private final List<Panel> panels = new ArrayList<>();
  private final Map<Fingerprint, SharedFit> fits = new LinkedHashMap<>();

  /** The tasks of each piece of work. Equal ones are the same object. */
  private final List<List<Task>> asked = new ArrayList<>();

  public SharedFits(List<Work> all) {
    Map<Fingerprint, Integer> places = new HashMap<>();
    Map<Fingerprint, Task> distinct = new HashMap<>();
    for (Work work : all) {
      Fingerprint whole = TaskKeys.data(work.panel(), column -> true);
      if (places.putIfAbsent(whole, panels.size()) == null) {
        panels.add(work.panel());
      }
      int panel = Objects.requireNonNull(places.get(whole));
      Map<ModelSpec, Fingerprint> read = new HashMap<>();
      List<Task> own = new ArrayList<>();
      for (Task task : work.tasks()) {
        Fingerprint data =
            task.servesEveryHorizon()
                ? read.computeIfAbsent(task.spec(), any -> TaskKeys.data(work.panel(), task::needs))
                : whole;
        Fingerprint fit = TaskKeys.fit(task).and(data);
        Task earlier = distinct.putIfAbsent(fit.and(TaskKeys.forecasts(task)), task);
        if (earlier == null) {
          fits.computeIfAbsent(fit, any -> new SharedFit(panel, new ArrayList<>()))
              .tasks()
              .add(task);
        }
        own.add(Objects.requireNonNullElse(earlier, task));
      }
      asked.add(own);
    }
  }

  public int size() {
    return fits.size();
  }

  /** The data that the fits are made on. No two are equal. */
  List<Panel> panels() {
    return panels;
  }

  List<List<Task>> asked() {
    return asked;
  }

  /** Each model's are spread evenly, so that the share done is about the share of time spent. */
  List<SharedFit> interleaved() {
    Map<String, List<SharedFit>> byModel = new LinkedHashMap<>();
    for (SharedFit fit : fits.values()) {
      byModel.computeIfAbsent(fit.spec().name(), name -> new ArrayList<>()).add(fit);
    }
    List<Map.Entry<Double, SharedFit>> placed = new ArrayList<>();
    for (List<SharedFit> own : byModel.values()) {
      for (int i = 0; i < own.size(); i++) {
        placed.add(Map.entry((i + 0.5) / own.size(), own.get(i)));
      }
    }
    return placed.stream().sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue).toList();
  }
}
