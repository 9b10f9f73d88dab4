package evovol.data.check;

import evovol.market.Quantity;
import java.util.Set;

/** Tells the numbers that vendors write for a missing value, going down one column. */
public final class MissingCodes {
  /** CRSP's reasons for a missing return. */
  private static final Set<Double> CRSP = Set.of(-66.0, -77.0, -88.0, -99.0);

  /** CRSP's rarer codes. In percent they may be crashes, so they count only among decimals. */
  private static final Set<Double> CRSP_RARE = Set.of(-33.0, -44.0, -55.0);

  /** A code that could be a value must be this many times as large as every value before it. */
  private static final int IMPLAUSIBLE = 20;

  private final Quantity quantity;
  private double largest;

  public MissingCodes(Quantity quantity) {
    this.quantity = quantity;
  }

  /** Whether the column's next value is a code. Only those before it are consulted. */
  public boolean next(double value) {
    double size = Math.abs(value);
    boolean code = size >= 0.9999 && isCode(value);
    if (!code && size > largest) {
      largest = size;
    }
    return code;
  }

  private boolean isCode(double value) {
    boolean outOfScale = Math.abs(value) > IMPLAUSIBLE * largest;
    if (value > 0) {
      boolean neverReal =
          value >= 999 && (quantity == Quantity.IMPLIED_VOLATILITY || quantity == Quantity.RETURN);
      return (neverReal || (outOfScale && largest > 0)) && nines(value);
    }
    return switch (quantity) {
      case OTHER -> outOfScale && nines(-value);
      case RETURN ->
          nines(-value)
              || CRSP.contains(value)
              || (largest < 1 && (value == -0.9999 || CRSP_RARE.contains(value)));
      default -> nines(-value) || CRSP.contains(value);
    };
  }

  /** 99, 99.9, 99.99, 999, 9999.99 and so on. */
  private static boolean nines(double size) {
    for (double power = 100; power < size + 2 && power <= 1e12; power *= 10) {
      for (double last = 1; last > 1e-5; last /= 10) {
        if (Math.abs(power - last - size) < last / 1000) {
          return true;
        }
      }
    }
    return false;
  }
}
