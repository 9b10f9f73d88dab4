package evovol.market;

/** What kind of number a column holds, which settles the values that it may take. */
public enum Quantity {
  VARIANCE("a variance", false, true),
  /** A semivariance or jump, which is zero on some days. */
  VARIANCE_PART("a variance", false, false),
  QUARTICITY("a quarticity", false, true),
  RETURN("a return", true, false),

  /** An open, high, low or close. Unlike another level, a zero among them is reported. */
  PRICE("a price", false, true),
  LEVEL("a price, volume, count, spread or duration", false, true),
  IMPLIED_VOLATILITY("a volatility", false, true),
  RATE("a rate", true, false),
  /** A user's extra input. */
  OTHER("a number", true, false);

  public final String noun;
  public final boolean signed;
  public final boolean zeroIsGap;

  Quantity(String noun, boolean signed, boolean zeroIsGap) {
    this.noun = noun;
    this.signed = signed;
    this.zeroIsGap = zeroIsGap;
  }
}
