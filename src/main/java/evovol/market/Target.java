package evovol.market;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import java.io.Serializable;

/**
 * What is forecast, from a history that ends on day t.
 *
 * @param column a column of daily variances
 * @param horizon h, from 1
 * @param mean whether it is a mean over days t+1 to t+h, rather than the value on day t+h
 * @param daysPerYear what the volatility scale annualises over
 * @param ofVariances whether that mean is of the days' variances, and is then put on this scale
 */
public record Target(
    String column, Scale scale, int horizon, boolean mean, int daysPerYear, boolean ofVariances)
    implements Serializable {
  /** The value of target.mean that asks for the mean of variances. */
  public static final String OF_VARIANCES = "variance";

  /** With any mean taken of the values on its scale. */
  public Target(String column, Scale scale, int horizon, boolean mean, int daysPerYear) {
    this(column, scale, horizon, mean, daysPerYear, false);
  }

  /** Tomorrow's realised variance on a scale, in a year of 252 days. */
  public static Target nextDay(Scale scale) {
    return new Target(Role.RV.key(), scale, 1, false, 252);
  }

  public Target withColumn(String other) {
    return new Target(other, scale, horizon, mean, daysPerYear, ofVariances);
  }

  /** The value of one day, so many days ahead. */
  public Target onDay(int lead) {
    return new Target(column, scale, lead, false, daysPerYear);
  }

  public Target withScale(Scale other) {
    return new Target(column, other, horizon, mean, daysPerYear, ofVariances);
  }

  /** The same, with any mean taken of the values on its scale. */
  public Target ofValues() {
    return new Target(column, scale, horizon, mean, daysPerYear);
  }

  /** The value of target.mean that gives it. */
  public String meanSetting() {
    return ofVariances ? OF_VARIANCES : String.valueOf(mean);
  }

  /** A daily variance on this target's scale. */
  public double of(double variance) {
    return scale.of(variance, daysPerYear);
  }

  /** Its kind of mean of some days' variances. */
  public double meanOf(double[] variances) {
    double sum = 0;
    for (double variance : variances) {
      sum += ofVariances ? variance : of(variance);
    }
    return ofVariances ? of(sum / variances.length) : sum / variances.length;
  }

  /** The daily variance that a value on this target's scale stands for. */
  public double variance(double value) {
    return scale.variance(value, daysPerYear);
  }

  /** One day's value on this scale, as an input. */
  public Feature daily() {
    String variance = Expression.variable(column).text();
    String name =
        switch (scale) {
          case VOLATILITY -> "vol";
          case VARIANCE -> "var";
          case LOG -> "ln_var";
        };
    return FeatureDefinitions.single(name, definition(variance));
  }

  /** The text of {@link #of}, given that of a daily variance. */
  public String definition(String variance) {
    return switch (scale) {
      case VOLATILITY -> "sqrt(" + daysPerYear + " * " + variance + ")";
      case VARIANCE -> variance;
      case LOG -> "ln(" + variance + ")";
    };
  }

  /** On each row, the outcome of the forecast made {@code horizon} rows earlier. */
  public Feature outcome() {
    if (ofVariances) {
      String variance = Feature.of(column).mean("mean", horizon).definition();
      return FeatureDefinitions.single("outcome", definition(variance));
    }
    return mean ? daily().mean("outcome", horizon) : daily();
  }
}
