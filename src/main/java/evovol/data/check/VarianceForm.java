package evovol.data.check;

/** The form in which a file gives its realised variance. */
public enum VarianceForm {
  VARIANCE("a variance for each row"),
  VOLATILITY("a volatility for each row"),
  ANNUAL_VARIANCE("an annualised variance"),
  ANNUAL_VOLATILITY("an annualised volatility");

  final String noun;

  VarianceForm(String noun) {
    this.noun = noun;
  }

  /** One row's variance, in the square of the value's unit. */
  public double variance(double value, int rowsPerYear) {
    return switch (this) {
      case VARIANCE -> value;
      case VOLATILITY -> value * value;
      case ANNUAL_VARIANCE -> value / rowsPerYear;
      case ANNUAL_VOLATILITY -> value * value / rowsPerYear;
    };
  }

  public boolean isVolatility() {
    return this == VOLATILITY || this == ANNUAL_VOLATILITY;
  }
}
