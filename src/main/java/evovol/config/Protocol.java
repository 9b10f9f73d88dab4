package evovol.config;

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
 * @param ofVariances whether the mean is of variances, rather than of values on the scale
 * @param targetDays what the volatility scale annualises over; 0 for the market's own year
 * @param windowSize target days in a rolling window; 0 for an expanding one
 * @param panel whether the models that can are fitted to all markets at once
 * @param sameHours whether the markets open together, so that the peers' opens may be used
 * @param atOpen whether the target day's open is known
 * @param path whether a direct model is also fitted for each day up to the horizon
 */
public record Protocol(
    String column,
    Scale scale,
    int horizon,
    boolean mean,
    boolean ofVariances,
    int targetDays,
    int windowSize,
    Optional<Day> trainFrom,
    Optional<Day> testFrom,
    Optional<Day> testTo,
    int refitEvery,
    long seed,
    boolean panel,
    boolean sameHours,
    boolean atOpen,
    boolean path) {

  /** The smallest window that is accepted. */
  public static final int FEWEST_DAYS = 50;

  static final int MOST_ROWS = 10_000_000;

  static Protocol of(Parameters keys) {
    String column =
        keys.text("target.column", Role.RV.key(), "the daily variance to forecast, or range");
    // Geng and Zhang's range proxy is a daily figure.
    int usualDays = column.equals(RangeProxy.COLUMN) ? 1 : 0;
    String mean =
        keys.choice(
            "target.mean",
            "false",
            List.of("false", "true", Target.OF_VARIANCES),
            "forecast the horizon's last day, the mean of its values, or of its variances");
    return new Protocol(
        column,
        keys.choice("target.scale", Scale.VOLATILITY, "the form in which it is forecast"),
        keys.integer("horizon", 1, 1, 1000, "days ahead"),
        !mean.equals("false"),
        mean.equals(Target.OF_VARIANCES),
        keys.integer("target.days", usualDays, 0, 366, "days to annualise over; 0 is data.days"),
        windowSize(keys),
        Day.read(keys, "train.from", "the first day to fit on; lags may reach further back"),
        Day.read(keys, "test.from", "the first day to forecast; else the last quarter of the rows"),
        Day.read(keys, "test.to", "the last day to forecast"),
        keys.integer("refit.every", 21, 1, MOST_ROWS, "days from one fit to the next"),
        keys.longInteger("seed", 1, "of every random choice"),
        keys.flag(
            "panel", false, "fit ridge, gp and gp-formula to all markets at once, with peers"),
        keys.choice(
                "panel.hours", "different", List.of("different", "same"), "when the markets open")
            .equals("same"),
        keys.choice(
                "forecast.at", "close", List.of("close", "open"), "the last price that is known")
            .equals("open"),
        keys.flag("forecast.path", false, "in forecast, also give each day up to the horizon"));
  }

  /** The first row to fit on, once so many rows of a market are known. */
  public int windowStart(Market market, int known) {
    return Math.min(known, Math.max(trainFromRow(market), windowSize > 0 ? known - windowSize : 0));
  }

  /** The first row that may be a target. */
  public int trainFromRow(Market market) {
    return trainFrom.map(day -> day.firstRow(market)).orElse(0);
  }

  private static int windowSize(Parameters keys) {
    String usual = keys.stated("window.size") ? "rolling" : "expanding";
    boolean rolling =
        keys.choice("window", usual, List.of("expanding", "rolling"), "the days to fit on")
            .equals("rolling");
    int size = keys.integer("window.size", 0, 0, MOST_ROWS, "target days in a rolling window");
    if (rolling && !keys.stated("window.size")) {
      keys.reject("window", "window.size is not set. Set it to the number of days to fit on.");
    } else if (rolling && size < FEWEST_DAYS && keys.valid("window.size")) {
      keys.reject("window.size", "a window needs at least " + FEWEST_DAYS + " days.");
    }
    return rolling ? size : 0;
  }

  public Target target(Market market) {
    int days = targetDays > 0 ? targetDays : market.data().daysPerYear();
    return new Target(column, scale, horizon, mean, days, ofVariances);
  }
}
