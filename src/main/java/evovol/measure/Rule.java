package evovol.measure;

/** A reason to leave a record out. The rules apply in this order, and a record counts under one. */
enum Rule {
  OTHER_SYMBOL("otherSymbol"),
  ZERO_PRICE("zeroPrice"),
  CROSSED("crossed"),
  EXPIRED("expired"),
  CORRECTED("corrected"),

  DUPLICATE("duplicate"),
  OUT_OF_HOURS("outOfHours"),
  CONDITION("saleCondition"),
  OTHER_EXCHANGE("otherExchange"),
  SPIKE("spike");

  /** The name in reports. */
  final String key;

  Rule(String key) {
    this.key = key;
  }
}
