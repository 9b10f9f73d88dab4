package evovol.walk;

import evovol.config.ModelEntry;
import evovol.market.Panel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Turns a plan into tasks, has them run, and sorts their outcomes into tracks. */
public record Walker(Runner runner, Progress progress) {
  /** A task, the fit that it belongs to, and its place among those of its model, from 0 to 1. */
  private record Placed(Task task, PanelPlan.Fit fit, List<Track> tracks, double position) {
    void keep(List<Outcome> outcomes) {
      for (int m = 0; m < tracks.size(); m++) {
        if (fit.served().get(m).days() > 0) {
          tracks.get(m).accept(fit.served().get(m), task.run(), outcomes.get(m));
        }
      }
    }
  }

  /**
   * For each market, a track for each model. Only the tasks that the journal, if there is one, does
   * not hold are run.
   */
  public List<List<Track>> walk(PanelPlan plan, List<ModelEntry> entries, Optional<Path> journal) {
    List<List<Track>> byMarket =
        plan.plans().stream().<List<Track>>map(own -> new ArrayList<>()).toList();
    List<Placed> placed = new ArrayList<>();
    for (ModelEntry entry : entries) {
      List<PanelPlan.Fit> fits = plan.fits(entry);
      List<Track> tracks = new ArrayList<>();
      for (int m = 0; m < byMarket.size(); m++) {
        int market = m;
        tracks.add(
            new Track(
                plan.plans().get(m),
                entry,
                fits.stream()
                    .map(fit -> fit.served().get(market))
                    .filter(refit -> refit.days() > 0)
                    .toList()));
        byMarket.get(m).add(tracks.get(m));
      }
      int runs = entry.model().runs();
      for (int i = 0; i < fits.size() * runs; i++) {
        PanelPlan.Fit fit = fits.get(i / runs);
        placed.add(
            new Placed(
                plan.task(entry, fit, i % runs), fit, tracks, (i + 0.5) / (fits.size() * runs)));
      }
    }
    // Each model's tasks are spread evenly, so that the share done is about the share of time
    // spent.
    placed.sort(Comparator.comparingDouble(Placed::position));
    run(plan.panel(), placed, journal);
    return byMarket;
  }

  private void run(Panel panel, List<Placed> placed, Optional<Path> journal) {
    IdentityHashMap<Task, Placed> places = new IdentityHashMap<>();
    placed.forEach(place -> places.put(place.task(), place));
    BiConsumer<Task, List<Outcome>> keep =
        (task, outcomes) -> Objects.requireNonNull(places.get(task)).keep(outcomes);
    BiConsumer<Task, List<Outcome>> recalled =
        keep.andThen((task, outcomes) -> progress.recalled());
    BiConsumer<Task, List<Outcome>> finished =
        keep.andThen((task, outcomes) -> progress.finished());
    List<Task> tasks = placed.stream().map(Placed::task).toList();
    if (journal.isPresent() && !tasks.isEmpty()) {
      Journal.run(journal.get(), runner, panel, tasks, recalled, finished);
    } else {
      runner.run(panel, tasks, finished);
    }
  }
}
