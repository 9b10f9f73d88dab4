package evovol.stats;

/** A parameter to estimate: where its search starts, and the closed interval that holds it. */
public record BoundedParameter(String name, double start, double lower, double upper) {
  public BoundedParameter {
    if (!(lower <= start && start <= upper)) {
      throw new IllegalArgumentException(
          name + " starts at " + start + ", outside [" + lower + ", " + upper + "]");
    }
  }

  public static BoundedParameter free(String name, double start) {
    return new BoundedParameter(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  boolean isBound(double value) {
    return value == lower || value == upper;
  }

  /** Whether a move from {@code value} in this direction would leave the interval at once. */
  boolean blocks(double value, double direction) {
    return (value == lower && direction <= 0) || (value == upper && direction >= 0);
  }
}
