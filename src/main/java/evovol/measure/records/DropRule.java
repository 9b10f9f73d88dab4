package evovol.measure.records;

import org.apache.commons.text.CaseUtils;

/** A reason to leave a record out. The rules apply in this order, and a record counts under one. */
public enum DropRule {
  OTHER_SYMBOL,
  CONTRACT_SPREAD,
  NEGATIVE_PRICE,
  ZERO_PRICE,
  CROSSED,
  EXPIRED,
  CORRECTED,
  DUPLICATE,
  OUT_OF_HOURS,
  SALE_CONDITION,
  OTHER_EXCHANGE,
  STUB_QUOTE,
  SPIKE,
  OTHER_CONTRACT,
  UNFINISHED_DAY;

  /** The name in reports, such as otherSymbol. */
  String key() {
    return CaseUtils.toCamelCase(name(), false, '_');
  }
}
