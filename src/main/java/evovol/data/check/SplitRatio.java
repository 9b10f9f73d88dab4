package evovol.data.check;

import java.util.Optional;

/** So many new shares for so many old, which divides the price by their ratio. */
record SplitRatio(long shares, long old) {
  /** The usual splits that are not a whole number for one. */
  private static final int[][] FRACTIONS = {{3, 2}, {4, 3}, {5, 4}, {5, 2}, {5, 3}};

  /** The usual split, or reverse split, nearest to a ratio and within a distance of it in logs. */
  static Optional<SplitRatio> near(double ratio, double tolerance) {
    double size = Math.max(ratio, 1 / ratio);
    // Beyond 20 for 1, splits and units are round numbers.
    double step = size < 22 ? 1 : size < 70 ? 5 : size < 700 ? 50 : powerOfTen(size);
    SplitRatio best = new SplitRatio(Math.max(2, Math.round(Math.rint(size / step) * step)), 1);
    for (int[] fraction : FRACTIONS) {
      SplitRatio other = new SplitRatio(fraction[0], fraction[1]);
      best = other.distance(size) < best.distance(size) ? other : best;
    }
    // Of 19, 20 and 21 for 1, the round one is by far the likeliest.
    SplitRatio round = new SplitRatio(5 * Math.max(1, Math.round(size / 5)), 1);
    best =
        size > 9 && size < 22 && round.distance(size) <= Math.min(tolerance, 0.06) ? round : best;
    // Reverse splits are seldom as small as 4 for 5.
    return best.distance(size) <= tolerance && (ratio > 1 || best.value() >= 1.5)
        ? Optional.of(ratio > 1 ? best : best.reversed())
        : Optional.empty();
  }

  private static double powerOfTen(double size) {
    return StrictMath.pow(10, Math.rint(StrictMath.log10(size)));
  }

  private SplitRatio reversed() {
    return new SplitRatio(/* shares= */ old, /* old= */ shares);
  }

  private double distance(double ratio) {
    return Math.abs(StrictMath.log(ratio / value()));
  }

  double value() {
    return (double) shares / old;
  }

  /** As in "a split of 3 for 2". */
  String text() {
    return "a %ssplit of %s for %s".formatted(shares < old ? "reverse " : "", shares, old);
  }
}
