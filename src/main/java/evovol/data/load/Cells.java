package evovol.data.load;

import evovol.data.check.Check;
import evovol.data.check.CheckLog;
import evovol.data.check.MissingCodes;
import evovol.data.vendor.Crsp;
import evovol.market.Quantity;
import evovol.table.Column;
import evovol.table.Table;

/** Reads a column's cells, oldest first, as values of a quantity. Vendors' codes are undone. */
final class Cells {
  private final Table table;
  private final Column column;
  private final Quantity quantity;
  private final CheckLog log;
  private final MissingCodes codes;
  private final boolean signedPrice;
  private double last;

  Cells(Table table, Column column, Quantity quantity, CheckLog log) {
    this.table = table;
    this.column = column;
    this.quantity = quantity;
    this.log = log;
    codes = new MissingCodes(quantity);
    signedPrice = quantity == Quantity.PRICE && Crsp.marksQuotesWithAMinus(column);
  }

  /** The value on the next row, or NaN for a gap. */
  double next(int row) {
    if (quantity == Quantity.RETURN
        && Crsp.isMissingReturn(column.text(row))
        && repair(row, Double.NaN, "CRSP's code for a missing return")) {
      return Double.NaN;
    }
    double value = column.number(row);
    if (signedPrice && value < 0) {
      boolean quote = repair(row, value, "CRSP's way to mark a quote on a day without trades");
      value = quote ? -value : value;
    } else if (codes.next(value) && repair(row, value, "a vendor's code for a missing value")) {
      return Double.NaN;
    }
    if (value < 0 && !quantity.signed) {
      throw table.fault(
          row,
          "%s is %s, but %s cannot be negative. Correct it, or leave the cell empty.",
          column.name(),
          column.text(row),
          quantity.noun);
    }
    if (value == 0 && quantity == Quantity.PRICE && last > 0) {
      repair(row, value, "which stands for a missing price");
    }
    last = value;
    return value == 0 && quantity.zeroIsGap ? Double.NaN : value;
  }

  private boolean repair(int row, double value, String meaning) {
    String finding = "%s is %s, %s.".formatted(column.name(), column.text(row), meaning);
    return log.repair(Check.CODE, cell(table, column, row, value), finding);
  }

  /** Where a finding on a row of a table is. */
  static CheckLog.Cell cell(Table table, Column column, int row, double value) {
    String date = table.dated() ? table.date(row).toString() : String.valueOf(row + 1);
    return new CheckLog.Cell(date, column.name(), value);
  }
}
