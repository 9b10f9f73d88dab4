package evovol.forecast;

import evovol.config.RiskSettings;
import evovol.data.load.TotalVariance;
import evovol.market.History;
import evovol.market.Role;
import evovol.risk.Cover;
import evovol.risk.Realisations;
import evovol.risk.RiskForecasts;
import evovol.risk.RiskModel;
import evovol.risk.TermForecast;
import evovol.risk.Volatilities;
import evovol.walk.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One model's VaR, ES and intervals through a plan. They rest on its errors at every origin so far:
 * first those within the window of its first fit, and then, as they come, those out of sample.
 */
public final class Risk {
  /**
   * Where the first fit has no usable forecast for one of so many last origins of its window, the
   * fallback stands in. So a model has a VaR from the first test day, even if that fit failed.
   */
  private static final int STAND_INS = 250;

  private final Plan plan;
  private final String name;
  private final RiskSettings settings;
  private final double[] returns;

  private final RiskModel model;

  Risk(Plan plan, String name, ForecastSeries series, RiskSettings settings) {
    this.plan = plan;
    this.name = name;
    this.settings = settings;
    History rows = plan.market().history(0, Math.min(plan.market().size(), plan.row(plan.days())));
    returns = rows.unfilled(Role.RETURN.key()).from(0);
    double[] measured = rows.unfilled(plan.target().column()).from(0);
    double[] realised =
        hasReturns(plan) ? Arrays.stream(returns).map(r -> r * r).toArray() : measured;
    double[] whole = rows.unfilled(TotalVariance.COLUMN).from(0);
    double[] nights = new double[whole.length];
    Arrays.setAll(nights, t -> Math.max(0, whole[t] - measured[t]));
    Arrays.setAll(whole, t -> Double.isNaN(whole[t]) ? realised[t] : whole[t]);
    long[] days = Arrays.copyOf(plan.market().data().days(), rows.size());
    Realisations happened =
        new Realisations(
            days, plan.loaded().schedule(), plan.target(), returns, realised, whole, nights);
    model = new RiskModel(happened, variances(series), settings.law());
  }

  /** A column of closes or returns with nothing in it gives none. */
  public static boolean hasReturns(Plan plan) {
    return Arrays.stream(plan.market().history().unfilled(Role.RETURN.key()).from(0))
        .anyMatch(Double::isFinite);
  }

  /** The daily variance that was forecast at each origin. */
  private double[] variances(ForecastSeries series) {
    Screen screen = new Screen(plan);
    int first = plan.firstOrigin();
    int firstStandIn = Math.max(first - STAND_INS, plan.known(0).firstTarget() + Plan.WARM_UP);
    double[] variances = new double[returns.length];
    for (int origin = 0; origin < variances.length; origin++) {
      double forecast = series.byOrigin()[origin];
      if (!plan.tests(origin) && !screen.usable(forecast, origin)) {
        forecast = origin >= firstStandIn ? screen.standIn(origin) : Double.NaN;
      }
      variances[origin] = plan.target().variance(forecast);
    }
    return variances;
  }

  /** The forecasts and errors behind the figures. */
  public RiskModel model() {
    return model;
  }

  /** For each probability, the periods that start after a test day's origin and end in the test. */
  public List<RiskForecasts> periods(int days, List<Double> probabilities) {
    return model.periods(
        name, days, probabilities, plan.firstOrigin(), endOfOrigins(days), plan.market()::label);
  }

  /** The volatility from close to close that was forecast for the same periods. */
  public Volatilities volatilities(int days) {
    int first = plan.firstOrigin();
    int end = endOfOrigins(days);
    return new Volatilities(
        name,
        days,
        IntStream.range(first + days, end + days).mapToObj(plan.market()::label).toList(),
        model.volatilities(days, first, end, plan.market().data().daysPerYear()));
  }

  /** How the intervals fared over the same periods. */
  public Cover cover(int days) {
    return model.cover(days, plan.firstOrigin(), endOfOrigins(days));
  }

  private int endOfOrigins(int days) {
    return Math.max(plan.firstOrigin(), Math.min(plan.origin(plan.days()), returns.length - days));
  }

  /** The outlook after the last row. */
  public TermForecast term(int days) {
    return model.term(
        days,
        plan.loaded().dayAhead(days),
        settings.probabilities(),
        plan.market().data().daysPerYear());
  }

  /** The VaR over the horizon after the last row, or NaN. */
  public double nextValueAtRisk() {
    int last = returns.length - 1;
    List<Double> probability = List.of(settings.probability());
    return model.tails(plan.target().horizon(), probability, last, last + 1).get(0)[0].var();
  }
}
