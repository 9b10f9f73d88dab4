package evovol.model;

/**
 * One forecast on the target's scale. A model returns a value that is not finite or not positive as
 * it is: the experiment drops or replaces it, and counts that.
 *
 * @param clamped whether the model cut it to a range
 */
public record Forecast(double value, boolean clamped) {
  public static Forecast of(double value) {
    return new Forecast(value, false);
  }

  /** The value cut to a range. One that is not finite stays so. */
  public static Forecast within(double value, double least, double most) {
    boolean outside = Double.isFinite(value) && (value < least || value > most);
    return new Forecast(outside ? Math.min(most, Math.max(least, value)) : value, outside);
  }
}
