package evovol.data.check;

import evovol.error.BadInputException;
import evovol.market.Scale;
import evovol.stats.Medians;
import evovol.stats.Tails;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/**
 * Holds forecasts that were made elsewhere against their outcomes: are they in the same unit, and
 * was each made before its day?
 *
 * @param outcomes on each row a volatility, or the size of a return; NaN where there is none
 * @param setting how the user states the dating, up to its value
 */
public record ForecastCheck(double[] outcomes, int horizon, Dated dated, String setting) {

  /** Which day a forecast's row stands for. */
  public enum Dated {
    /** The day that it is for, unless it seems to know that day's outcome. */
    DETECT,
    /** The day that it is for, on the user's word. */
    TARGET,
    /** The last day that was known when it was made. */
    ORIGIN
  }

  /** A volatility this far off is in percent, annual, or a variance, when it should not be. */
  private static final double OTHER_UNIT = 5;

  /**
   * Beyond any error of a model of the tail, and short of the 16 by which an annual figure is off.
   */
  private static final double OTHER_UNIT_OF_RISK = 10;

  private static final int FEWEST_FOR_UNIT = 20;

  public static double[] volatilities(double[] values, Scale scale) {
    return Arrays.stream(values).map(x -> Math.sqrt(scale.variance(x, 1))).toArray();
  }

  /** Each value so many rows later, or earlier if negative. */
  public static double[] moved(double[] values, int rows) {
    return IntStream.range(0, values.length)
        .mapToDouble(t -> t >= rows && t - rows < values.length ? values[t - rows] : Double.NaN)
        .toArray();
  }

  /**
   * Refuses volatilities that are not in the unit of the outcomes.
   *
   * @param subject the file and the column
   */
  public void requireUnit(String subject, double[] forecasts, Consumer<String> warn) {
    double times = level(forecasts);
    if (times > OTHER_UNIT || times < 1 / OTHER_UNIT) {
      String doubt =
          subject
              + " is mostly over five times off the actual values, so it is in another unit. Give both in percent or in decimals, both annual or daily, and both as volatilities or as variances.";
      refuse(doubt, forecasts, warn);
    }
  }

  /**
   * Refuses a VaR or an ES that is not in the unit of the returns, whose sizes are the outcomes.
   */
  public void requireUnitOfRisk(
      String subject, double[] losses, double probability, Consumer<String> warn) {
    double ofNormalReturns = -Tails.normalQuantile(probability) * Math.sqrt(Math.PI / 2);
    double times = level(losses) / Math.max(1, ofNormalReturns);
    if (times > OTHER_UNIT_OF_RISK || times < 1 / OTHER_UNIT_OF_RISK) {
      String doubt =
          String.format(
              Locale.ROOT,
              "%s is in another unit than the returns: it is %.3g times what they call for. Give both in percent, both in decimals or both in money, and over the same days.",
              subject,
              times);
      refuse(doubt, losses, warn);
    }
  }

  /** A few rows can be far off by chance, so they only get a warning. */
  private void refuse(String doubt, double[] forecasts, Consumer<String> warn) {
    if (Vectors.finiteRows(outcomes, forecasts).length >= FEWEST_FOR_UNIT) {
      throw new BadInputException(doubt);
    }
    warn.accept(doubt);
  }

  /** The median forecast over the mean outcome; NaN if nothing moved. */
  private double level(double[] forecasts) {
    int[] rows = Vectors.finiteRows(outcomes, forecasts);
    double mean = Vectors.mean(Vectors.pick(outcomes, rows));
    return mean > 0
        ? Medians.upper(Arrays.stream(Vectors.pick(forecasts, rows))) / mean
        : Double.NaN;
  }

  /**
   * How many rows after its own lies the day that each forecast is for: none, or the horizon.
   *
   * @param subject the file and the column
   * @param forecasts as volatilities, on the rows that they are dated by
   * @throws BadInputException if they would then hold the outcome
   */
  public int rowsAhead(String subject, double[] forecasts, Consumer<String> warn) {
    if (dated == Dated.TARGET) {
      return 0;
    }
    int rows = dated == Dated.ORIGIN ? horizon : 0;
    if (rows > 0 && foresight(moved(forecasts, -horizon)).certain()) {
      warn.accept(
          subject
              + " first shows each outcome on a later row, so it is already dated by the day that it is for, and is not moved.");
      rows = 0;
    }
    Foresight own = foresight(moved(forecasts, rows));
    String remedy =
        rows > 0
            ? "Check how it was made and dated."
            : "If each forecast is dated by the day it was made, as arch does, set %sorigin. If each was truly made before its day, set %starget."
                .formatted(setting, setting);
    if (own.certain() || foresight(moved(forecasts, rows + horizon)).certain()) {
      throw new BadInputException(
          "%s seems to hold the outcome: it moves with the very day that it should forecast, or a later one, and not with the days before. %s"
              .formatted(subject, remedy));
    }
    if (own.suspected()) {
      warn.accept(
          "%s foresees more of each day's surprise than forecasts usually do. %s"
              .formatted(subject, remedy));
    }
    return rows;
  }

  /** An outcome may be a mean over the horizon or its last day, so both spans are tried. */
  private Foresight foresight(double[] forecasts) {
    Foresight whole = foresight(forecasts, horizon);
    Foresight last = horizon == 1 || whole.certain() ? whole : foresight(forecasts, 1);
    return last.certain() ? last : whole;
  }

  private Foresight foresight(double[] forecasts, int rows) {
    return new Foresight(
        Surprises.of(outcomes, forecasts, rows),
        Surprises.of(outcomes, moved(forecasts, -horizon), rows));
  }

  /**
   * A sound forecast follows the surprises that were known when it was made, and foresees little of
   * the next. One that holds the outcome does the opposite.
   *
   * @param own how it moves with the surprise of its own day
   * @param known how it moves with that of its origin
   */
  private record Foresight(Surprises own, Surprises known) {
    /** Above the correlation of ranks that implied volatility and a calendar of news give. */
    private static final double HIGH = 0.6;

    private static final double ERRORS = 4;

    boolean suspected() {
      return leads() && own.ofRanks() > HIGH / 2;
    }

    /**
     * An outcome moves one for one with a sound forecast. A slope far above 1 means that the
     * forecast takes in a fraction of the outcome, as a GARCH does once the day is over.
     */
    boolean certain() {
      return leads() && (own.ofRanks() > HIGH || own.slope() - 1 > ERRORS * own.error());
    }

    private boolean leads() {
      return own.slope() > ERRORS * own.error() && !(known.correlation() > own.correlation() / 2);
    }
  }

  /**
   * The regression of the outcome on the forecast, in logs, given the outcomes' means over 1, 5 and
   * 22 rows and the forecast, all as they were a horizon earlier.
   *
   * @param correlation the partial correlation of the two
   * @param ofRanks the same of their ranks, which a few days of known news do not sway
   * @param error the slope's standard error
   */
  private record Surprises(double correlation, double ofRanks, double slope, double error) {

    static Surprises of(double[] outcomes, double[] forecasts, int horizon) {
      double[] outcome = logs(outcomes);
      double[] forecast = logs(forecasts);
      List<double[]> columns =
          new ArrayList<>(List.of(outcome, forecast, moved(forecast, horizon)));
      for (int days : PastOutcomes.SPANS) {
        columns.add(moved(PastOutcomes.trailingMeans(outcome, days), horizon));
      }
      int[] rows = Vectors.finiteRows(columns.toArray(double[][]::new));
      if (rows.length < PastOutcomes.FEWEST_ROWS) {
        return new Surprises(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
      }
      List<double[]> past = columns.stream().skip(2).map(c -> Vectors.pick(c, rows)).toList();
      double[] x = PastOutcomes.unexplained(Vectors.pick(forecast, rows), past);
      double[] y = PastOutcomes.unexplained(Vectors.pick(outcome, rows), past);
      double xx = Vectors.squares(x);
      double xy = Vectors.dot(x, y);
      double yy = Vectors.squares(y);
      double variance = Math.max(0, yy - xy * xy / xx) / rows.length;
      return new Surprises(
          xy / Math.sqrt(xx * yy),
          new SpearmansCorrelation().correlation(x, y),
          xy / xx,
          Math.sqrt(horizon * variance / xx));
    }

    /** A quarter of the mean is added, so that a day of almost no movement is no outlier. */
    private static double[] logs(double[] values) {
      double floor = Vectors.mean(Arrays.stream(values).filter(Double::isFinite).toArray()) / 4;
      return Arrays.stream(values).map(x -> StrictMath.log(x + floor)).toArray();
    }
  }
}
