package evovol.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Filtered historical simulation on one model's forecasts. Each past return is divided by the
 * deviation that the model had forecast for it, and the law of those errors is scaled by the
 * deviation that it forecasts now. Every array has a value for each row, or NaN. An origin is the
 * row after whose close a forecast is made, and its figures use no later row.
 */
public final class RiskModel {
  /** With fewer past daily errors than this there is no figure. */
  public static final int FEWEST_ERRORS = 20;

  /** How many earlier forecasts an origin can use. */
  public static final int MEMORY = Errors.LONGEST_WINDOW;

  /** The interval of a {@link TermForecast} leaves out this probability on each side. */
  private static final double OUTSIDE = 0.1;

  /**
   * The past errors of longer terms understate those to come, as they persist beyond the overlap.
   * So what is left out shrinks by this much with each unit of ln days.
   */
  private static final double WIDENING = 0.004;

  /** In the level of the variance, a day counts as at most ten deviations. */
  private static final double LARGEST_RATIO = 100;

  /** The interval's prior weighs as much as so many independent periods. */
  private static final double PRIOR_PERIODS = 20;

  /**
   * The daily variance expected over a period, and an 80% interval for the mean that is realised.
   */
  private record Interval(double expected, double low, double high) {}

  private final double[] returns;
  private final double[] realised;
  private final IntFunction<TermVariances> path;
  private final TailLaw law;

  /** Takes one market's rows, and the daily variance that the model forecast at each origin. */
  public RiskModel(Realisations rows, double[] forecasts, TailLaw law) {
    this(rows.returns(), rows.realised(), new VariancePath(forecasts, rows)::over, law);
  }

  /**
   * Takes the variances that were forecast over each term, in days.
   *
   * @param realised the squared returns, or another measure of each row's variance
   */
  public RiskModel(
      double[] returns, double[] realised, IntFunction<TermVariances> path, TailLaw law) {
    this.returns = returns;
    this.realised = realised;
    this.path = path;
    this.law = law;
  }

  /** What was forecast over the next so many days. */
  public TermVariances over(int days) {
    return path.apply(days);
  }

  /**
   * For each origin, the factor that brings its forecasts to the variance from close to close. It
   * is 1 while there are too few errors.
   */
  public double[] levels() {
    Errors daily = new Errors(ratios(over(1).variances(), 1), 1, 0);
    double[] levels = new double[returns.length];
    for (int origin = 0; origin < levels.length; origin++) {
      daily.advanceTo(origin);
      levels[origin] = daily.size() < FEWEST_ERRORS ? 1 : daily.meanSize();
    }
    return levels;
  }

  /** Each row's log return. */
  public double[] returns() {
    return returns.clone();
  }

  /** For each origin, the sum of the values of the next so many days. */
  public static double[] sumsAhead(double[] values, int days) {
    double[] sums = new double[values.length];
    Arrays.setAll(
        sums, t -> t + days < sums.length ? StatUtils.sum(values, t + 1, days) : Double.NaN);
    return sums;
  }

  /**
   * For each probability, the periods that follow the origins from {@code first} up to {@code end}.
   *
   * @param label gives a row's date
   */
  public List<RiskForecasts> periods(
      String model,
      int days,
      List<Double> probabilities,
      int first,
      int end,
      IntFunction<String> label) {
    List<String> dates = IntStream.range(first + days, end + days).mapToObj(label).toList();
    double[] ahead = Arrays.copyOfRange(sumsAhead(returns, days), first, end);
    List<Tail[]> tails = tails(days, probabilities, first, end);
    List<RiskForecasts> periods = new ArrayList<>();
    for (int i = 0; i < tails.size(); i++) {
      double[] var = Arrays.stream(tails.get(i)).mapToDouble(Tail::var).toArray();
      double[] es = Arrays.stream(tails.get(i)).mapToDouble(Tail::es).toArray();
      periods.add(new RiskForecasts(model, days, probabilities.get(i), dates, ahead, var, es));
    }
    return periods;
  }

  /** For each probability, the tail at each origin from {@code first} up to {@code end}. */
  public List<Tail[]> tails(int days, List<Double> probabilities, int first, int end) {
    TermVariances term = over(days);
    double[] variances = term.variances();
    Errors periods = new Errors(errors(variances, days), days, first);
    Errors daily = days == 1 ? periods : new Errors(errors(over(1).variances(), 1), 1, first);
    List<TailEstimator> estimators =
        probabilities.stream().map(p -> new TailEstimator(law, p)).toList();
    List<Tail[]> tails = probabilities.stream().map(p -> new Tail[end - first]).toList();
    for (int origin = first; origin < end; origin++) {
      periods.advanceTo(origin);
      daily.advanceTo(origin);
      double deviation = TailEstimator.deviation(periods, daily);
      boolean known = daily.size() >= FEWEST_ERRORS && deviation > 0;
      double jumps = term.jumpShares()[origin];
      for (int i = 0; i < estimators.size(); i++) {
        TailEstimator estimator = estimators.get(i);
        Tail tail = known ? estimator.of(periods, deviation) : Tail.unknown(probabilities.get(i));
        if (known && jumps > 0) {
          tail = estimator.withJumps(tail, jumps, term.jumpsSeen()[origin], daily);
        }
        tails.get(i)[origin - first] = tail.times(Math.sqrt(days * variances[origin]));
      }
    }
    return tails;
  }

  /**
   * The outlook at the last row. Its figures are NaN if there are too few errors.
   *
   * @param through the date of the term's last day
   */
  public TermForecast term(int days, String through, List<Double> probabilities, int daysPerYear) {
    int last = returns.length - 1;
    Interval next = intervals(days, last, last + 1)[0];
    return new TermForecast(
        days,
        through,
        Math.sqrt(daysPerYear * next.expected()),
        Math.sqrt(daysPerYear * next.low()),
        Math.sqrt(daysPerYear * next.high()),
        tails(days, probabilities, last, last + 1).stream()
            .map(tail -> tail[0])
            .filter(tail -> Double.isFinite(tail.var()))
            .toList());
  }

  /** The volatility of a {@link #term} at each origin from {@code first} up to {@code end}. */
  public double[] volatilities(int days, int first, int end, int daysPerYear) {
    return Arrays.stream(intervals(days, first, end))
        .mapToDouble(next -> Math.sqrt(daysPerYear * next.expected()))
        .toArray();
  }

  /**
   * How the intervals fared that were given at the origins from {@code first} up to {@code end}.
   */
  public Cover cover(int days, int first, int end) {
    Interval[] intervals = intervals(days, first, end);
    double[] sums = sumsAhead(realised, days);
    int periods = 0;
    int covered = 0;
    for (int origin = first; origin < end; origin++) {
      Interval interval = intervals[origin - first];
      double mean = sums[origin] / days;
      periods += Double.isFinite(mean + interval.expected()) ? 1 : 0;
      covered += interval.low() <= mean && mean <= interval.high() ? 1 : 0;
    }
    String reason = periods == 0 ? "no period has both an interval and an outcome" : null;
    return new Cover(days, periods, (double) covered / periods, reason);
  }

  /**
   * The level is the mean of the daily ratios of realised to forecast variance, and the bounds are
   * quantiles of those over whole periods. While few periods have ended, the bounds are drawn
   * towards a gamma law whose shape, 0.4·days^¾, is usual for squared returns.
   */
  private Interval[] intervals(int days, int first, int end) {
    double[] variances = over(days).variances();
    Errors periods = new Errors(ratios(variances, days), days, first);
    Errors daily = days == 1 ? periods : new Errors(ratios(over(1).variances(), 1), 1, first);
    double outside = OUTSIDE - WIDENING * StrictMath.log(days);
    double shape = 0.4 * StrictMath.pow(days, 0.75);
    GammaDistribution prior = new GammaDistribution(null, shape, 1 / shape);
    double low = prior.inverseCumulativeProbability(outside);
    double high = prior.inverseCumulativeProbability(1 - outside);
    Interval[] intervals = new Interval[end - first];
    for (int origin = first; origin < end; origin++) {
      periods.advanceTo(origin);
      daily.advanceTo(origin);
      double level = daily.meanSize();
      double variance = daily.size() < FEWEST_ERRORS ? Double.NaN : variances[origin];
      intervals[origin - first] =
          new Interval(
              variance * level,
              variance * bound(periods, outside, level * low),
              variance * bound(periods, 1 - outside, level * high));
    }
    return intervals;
  }

  private static double bound(Errors ratios, double probability, double prior) {
    double weight = ratios.independent() / (ratios.independent() + PRIOR_PERIODS);
    return weight == 0 ? prior : weight * ratios.quantile(probability) + (1 - weight) * prior;
  }

  private double[] errors(double[] variances, int days) {
    double[] errors = sumsAhead(returns, days);
    Arrays.setAll(errors, t -> errors[t] / Math.sqrt(days * variances[t]));
    return errors;
  }

  private double[] ratios(double[] variances, int days) {
    double[] ratios = sumsAhead(realised, days);
    Arrays.setAll(ratios, t -> Math.min(LARGEST_RATIO, ratios[t] / (days * variances[t])));
    return ratios;
  }
}
