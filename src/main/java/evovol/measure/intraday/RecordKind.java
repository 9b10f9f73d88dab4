package evovol.measure.intraday;

import evovol.measure.records.DropRule;
import evovol.measure.records.Headings;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How one kind of intraday record is read, checked and turned into a tick. */
public abstract class RecordKind {
  /** Reads the current row of one file. */
  interface Reader {
    /** Fills in the row's fields, or gives the rule that drops it. */
    @Nullable DropRule read(double[] fields);
  }

  /** The number of fields in a record. */
  final int width;

  /** How many of the fields, from the first, are prices. */
  final int prices;

  /** The rules that are listed for such a record even when they drop none. */
  final Set<DropRule> rules =
      EnumSet.of(DropRule.OTHER_SYMBOL, DropRule.ZERO_PRICE, DropRule.OUT_OF_HOURS, DropRule.SPIKE);

  RecordKind(int width, int prices, DropRule... ownRules) {
    this.width = width;
    this.prices = prices;
    rules.addAll(List.of(ownRules));
  }

  abstract Reader reader(Headings headings);

  /** The tick of a record with this stamp, or null if it only repeats the one before. */
  abstract @Nullable Tick tick(long stamp, int contract, double[] fields, int at);

  /** The time that each record spans, in nanoseconds; 0 unless they are regular. */
  long length() {
    return 0;
  }
}
