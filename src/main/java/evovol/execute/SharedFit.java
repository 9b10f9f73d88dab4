package evovol.execute;

import evovol.config.ModelSpec;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Panel;
import evovol.model.Contributions;
import evovol.model.EachLead;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Model;
import evovol.model.PanelFit;
import evovol.model.PanelModel;
import evovol.model.Restorable;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.walk.Task;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * One fit of a model, and the tasks that forecast from it. Only in a study are there several.
 *
 * @param panel its place among the {@link SharedFits#panels}
 */
public record SharedFit(int panel, List<Task> tasks) implements Serializable {
  public ModelSpec spec() {
    return tasks.get(0).spec();
  }

  /** For each task, an outcome for each market. */
  public List<List<Outcome>> perform(List<Panel> panels) {
    Panel markets = panels.get(panel);
    Task longest = Collections.max(tasks, Comparator.comparing(task -> task.target().horizon()));
    Model model = spec().model();
    PanelFit fit = longest.joint() ? (PanelModel) model : PanelFit.eachAlone(model);
    if (longest.eachLead() && model.stepping() == Model.Stepping.DIRECT) {
      fit = new EachLead(fit);
    }
    // No market name enters the seed, so a file gives the same result alone, renamed or among
    // others.
    Seed seed = Seed.of(longest.seed()).and(spec().name()).and(longest.day()).and(longest.run());
    List<History> known =
        markets.knownOn(longest.day(), m -> longest.stretches().get(m).firstTarget());
    try {
      List<Fitted> fitted = fit.fit(known, longest.target(), seed);
      List<List<Outcome>> each = new ArrayList<>();
      for (Task task : tasks) {
        boolean asFitted = task.target().equals(longest.target());
        each.add(outcomes(task, markets, asFitted ? fitted : restored(fitted, known, task, seed)));
      }
      return each;
    } catch (FitFailedException e) {
      return Collections.nCopies(tasks.size(), failed(markets, e));
    }
  }

  /** The same coefficients, set to forecast another task's horizon. */
  private static List<Fitted> restored(
      List<Fitted> fitted, List<History> known, Task task, Seed seed) {
    Restorable model = (Restorable) task.spec().model();
    return IntStream.range(0, fitted.size())
        .mapToObj(m -> model.restore(fitted.get(m).summary(), known.get(m), task.target(), seed))
        .toList();
  }

  /** A model that fails on a later day fails this task, and not the others that share its fit. */
  private static List<Outcome> outcomes(Task task, Panel panel, List<Fitted> fitted) {
    try {
      return IntStream.range(0, fitted.size())
          .mapToObj(
              m -> forecast(fitted.get(m), panel.markets().get(m), task, task.stretches().get(m)))
          .toList();
    } catch (FitFailedException e) {
      return failed(panel, e);
    }
  }

  private static List<Outcome> failed(Panel panel, FitFailedException failure) {
    return Collections.nCopies(panel.markets().size(), Outcome.failed(failure.reason()));
  }

  private static Outcome forecast(Fitted fitted, Market market, Task task, Task.Stretch stretch) {
    double[] forecasts = new double[stretch.days()];
    List<Double> path = List.of();
    int clamped = 0;
    for (int i = 0; i < forecasts.length; i++) {
      Forecast forecast =
          fitted.forecast(market.history(stretch.firstTarget(), stretch.firstOrigin() + i + 1));
      forecasts[i] = forecast.value();
      path = forecast.path();
      clamped += forecast.clamped() ? 1 : 0;
    }
    if (stretch.earlier() > 0) {
      History window = market.history(stretch.firstTarget(), stretch.firstOrigin());
      forecasts = ArrayUtils.addAll(fitted.forecasts(window, stretch.earlier()), forecasts);
    }
    Map<String, Double> contributions = Map.of();
    if (stretch.explained()) {
      History all = market.history(stretch.firstTarget(), stretch.end());
      String source =
          task.spec().model().needs().stream().findFirst().orElse(task.target().column());
      forecasts = ArrayUtils.addAll(forecasts, fitted.forecasts(all, stretch.later()));
      contributions = Contributions.of(fitted, all, source);
    }
    Summary summary = stretch.last() ? fitted.summary() : fitted.briefSummary();
    return new Outcome(forecasts, path, clamped, contributions, summary, null);
  }
}
