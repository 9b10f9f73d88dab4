package evovol.measure.records;

/** A reason to leave a record out. The rules apply in this order, and a record counts under one. */
public enum DropRule {
  OTHER_SYMBOL("otherSymbol"),
  CONTRACT_SPREAD("contractSpread"),
  NEGATIVE_PRICE("negativePrice"),
  ZERO_PRICE("zeroPrice"),
  CROSSED("crossed"),
  EXPIRED("expired"),
  CORRECTED("corrected"),
  DUPLICATE("duplicate"),
  OUT_OF_HOURS("outOfHours"),
  CONDITION("saleCondition"),
  OTHER_EXCHANGE("otherExchange"),
  STUB_QUOTE("stubQuote"),
  SPIKE("spike"),
  OTHER_CONTRACT("otherContract"),
  UNFINISHED_DAY("unfinishedDay");

  /** The name in reports. */
  final String key;

  DropRule(String key) {
    this.key = key;
  }
}
