package evovol.experiment;

import evovol.config.Day;
import evovol.market.Market;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;

/**
 * What is forecast, from which window, on which days.
 *
 * @param targetDays what the volatility scale annualises over; 0 for the market's own year
 * @param windowSize target days in a rolling window; 0 for an expanding one
 */
record Protocol(
    String column,
    Scale scale,
    int horizon,
    boolean mean,
    int targetDays,
    int windowSize,
    Optional<Day> trainFrom,
    Optional<Day> testFrom,
    Optional<Day> testTo,
    int refitEvery,
    long seed) {

  static final int MOST_ROWS = 10_000_000;

  static Protocol of(Parameters keys) {
    String column =
        keys.text("target.column", Role.RV.key(), "the daily variance to forecast, or range");
    // Geng and Zhang's range proxy is a daily figure.
    int usualDays = column.equals(RangeProxy.COLUMN) ? 1 : 0;
    return new Protocol(
        column,
        keys.choice("target.scale", Scale.VOLATILITY, "the form in which it is forecast"),
        keys.integer("horizon", 1, 1, 1000, "days ahead"),
        keys.flag("target.mean", false, "forecast the mean over the horizon, not its last day"),
        keys.integer("target.days", usualDays, 0, 366, "days to annualise over; 0 is data.days"),
        windowSize(keys),
        Day.read(keys, "train.from", "the first day to fit on; lags may reach further back"),
        Day.read(keys, "test.from", "the first day to forecast; else the last quarter of the rows"),
        Day.read(keys, "test.to", "the last day to forecast"),
        keys.integer("refit.every", 21, 1, MOST_ROWS, "days from one fit to the next"),
        keys.longInteger("seed", 1, "of every random choice"));
  }

  private static int windowSize(Parameters keys) {
    String usual = keys.stated("window.size") ? "rolling" : "expanding";
    boolean rolling =
        keys.choice("window", usual, List.of("expanding", "rolling"), "the days to fit on")
            .equals("rolling");
    int size = keys.integer("window.size", 0, 0, MOST_ROWS, "target days in a rolling window");
    if (rolling && !keys.stated("window.size")) {
      keys.reject("window", "window.size is not set. Set it to the number of days to fit on.");
    } else if (rolling && size < Plan.FEWEST_DAYS && keys.valid("window.size")) {
      keys.reject("window.size", "a window needs at least " + Plan.FEWEST_DAYS + " days.");
    }
    return rolling ? size : 0;
  }

  Target target(Market market) {
    int days = targetDays > 0 ? targetDays : market.data().daysPerYear();
    return new Target(column, scale, horizon, mean, days);
  }
}
