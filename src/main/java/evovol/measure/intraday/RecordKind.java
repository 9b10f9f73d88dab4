package evovol.measure.intraday;

import evovol.measure.records.DropRule;
import evovol.measure.records.Headings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How one kind of intraday record is read, checked and turned into a tick. */
public interface RecordKind {
  /** Reads the current row of one file. */
  interface Reader {
    /** Fills in the row's fields, or gives the rule that drops it. */
    @Nullable DropRule read(double[] fields);
  }

  /** The number of fields in a record. */
  int width();

  /** How many of the fields, from the first, are prices. */
  int prices();

  /** The rules that are listed for such a record even when they drop none. */
  List<DropRule> rules();

  Reader reader(Headings headings);

  /** The tick of a record with this stamp, or null if it only repeats the one before. */
  @Nullable Tick tick(long stamp, int contract, double[] fields, int at);

  /** The time that each record spans, in nanoseconds, if they are regular. */
  default Optional<Long> length() {
    return Optional.empty();
  }
}
