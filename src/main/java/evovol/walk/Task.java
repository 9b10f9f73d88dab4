package evovol.walk;

import evovol.config.ModelSpec;
import evovol.market.Market;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Model;
import evovol.model.Seed;
import java.io.Serializable;

/**
 * One run of one model at one refit, and its forecasts until the next. With the market's rows it
 * settles its outcome to the last bit, wherever and whenever it is run.
 *
 * @param seed the experiment's
 * @param firstTarget the first row of the window
 * @param known how many rows the fit and the first forecast see
 * @param days how many forecasts are made, each seeing one row more
 */
public record Task(
    ModelSpec spec, Target target, long seed, int firstTarget, int known, int days, int run)
    implements Serializable {

  /** How many rows the last forecast sees. */
  int rowsSeen() {
    return known + days - 1;
  }

  public Outcome perform(Market market) {
    Model model = spec.model();
    // No market name enters the seed, so a file gives the same result alone, renamed or in a pool.
    Seed own = Seed.of(seed).and(spec.name()).and(market.data().days()[known - 1]).and(run);
    try {
      Fitted fitted = model.fit(market.history(firstTarget, known), target, own);
      double[] forecasts = new double[days];
      int clamped = 0;
      for (int day = 0; day < days; day++) {
        Forecast forecast = fitted.forecast(market.history(firstTarget, known + day));
        forecasts[day] = forecast.value();
        clamped += forecast.clamped() ? 1 : 0;
      }
      return new Outcome(forecasts, clamped, fitted.summary(), null);
    } catch (FitFailedException e) {
      return new Outcome(new double[0], 0, null, e.reason());
    }
  }
}
