package evovol.risk;

/** The daily variance expected over a period, and an 80% interval for the mean that is realised. */
record Interval(double expected, double low, double high) {
  static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);
}
