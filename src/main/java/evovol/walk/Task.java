package evovol.walk;

import evovol.config.ModelSpec;
import evovol.market.Market;
import evovol.market.Panel;
import evovol.market.Target;
import evovol.model.EachLead;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Model;
import evovol.model.PanelFit;
import evovol.model.PanelModel;
import evovol.model.Seed;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One run of one model at one refit, and its forecasts until the next. With the panel's rows it
 * settles its outcomes to the last bit, wherever and whenever it is run.
 *
 * @param seed the experiment's
 * @param day the last one that the fit sees, in every market
 * @param joint whether the model is fitted to all markets at once
 * @param eachLead whether a direct model is also fitted for each day up to the horizon
 * @param stretches one for each market of the panel
 */
public record Task(
    ModelSpec spec,
    Target target,
    long seed,
    long day,
    int run,
    boolean joint,
    boolean eachLead,
    List<Stretch> stretches)
    implements Serializable {

  /**
   * One market's part.
   *
   * @param firstTarget the first row of its window
   * @param firstOrigin the last row that its first forecast sees
   * @param days how many forecasts are made, each seeing one row more
   */
  public record Stretch(int firstTarget, int firstOrigin, int days) implements Serializable {}

  /** How many rows of a market the fit and the forecasts see. */
  int rowsSeen(Panel panel, int market) {
    Stretch own = stretches.get(market);
    return own.days() > 0
        ? own.firstOrigin() + own.days()
        : panel.markets().get(market).rowsBefore(day + 1);
  }

  /** An outcome for each market. */
  public List<Outcome> perform(Panel panel) {
    Model model = spec.model();
    PanelFit fit = joint ? (PanelModel) model : PanelFit.eachAlone(model);
    if (eachLead && model.stepping() == Model.Stepping.DIRECT) {
      fit = new EachLead(fit);
    }
    // No market name enters the seed, so a file gives the same result alone, renamed or among
    // others.
    Seed own = Seed.of(seed).and(spec.name()).and(day).and(run);
    try {
      List<Fitted> fitted =
          fit.fit(panel.knownOn(day, m -> stretches.get(m).firstTarget()), target, own);
      return IntStream.range(0, stretches.size())
          .mapToObj(m -> forecast(fitted.get(m), panel.markets().get(m), stretches.get(m)))
          .toList();
    } catch (FitFailedException e) {
      return Collections.nCopies(stretches.size(), Outcome.failed(e.reason()));
    }
  }

  private static Outcome forecast(Fitted fitted, Market market, Stretch stretch) {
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
    return new Outcome(forecasts, path, clamped, fitted.summary(), null);
  }
}
