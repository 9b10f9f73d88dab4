package evovol.measure.intraday;

import evovol.measure.records.Headings;
import evovol.measure.records.MeasureOptions;
import evovol.table.RowStream;
import evovol.table.RowStream.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;

/** Numbers the exchanges of a consolidated feed. */
final class Venues {
  /** TAQ's code D: trades reported from off the exchanges, often late. It is a last resort. */
  static final int OFF_EXCHANGE = 1;

  /** An exchange other than the one that the user asked for. */
  static final int UNWANTED = -1;

  private static final int MOST = 100;

  private final List<String> names = new ArrayList<>(List.of("", "D"));

  /** The number of the current row's exchange. */
  IntSupplier reader(Headings headings) {
    MeasureOptions options = headings.options();
    Optional<Field> column = headings.find("ex", "exchange", "exch", "venue");
    if (options.is("exchange", "all") || (column.isEmpty() && options.text("exchange").isEmpty())) {
      return () -> Tick.NO_VENUE;
    }
    Field field =
        column.orElseThrow(
            () -> headings.lacks("exchanges", "Remove " + options.spell("exchange") + "."));
    boolean any = options.text("exchange").isEmpty();
    return () -> {
      int venue = number(field.text(), headings.rows(), options);
      return any || options.is("exchange", names.get(venue)) ? venue : UNWANTED;
    };
  }

  private int number(String name, RowStream rows, MeasureOptions options) {
    int known = names.indexOf(name);
    if (known >= 0) {
      return known;
    }
    if (names.size() > MOST) {
      throw rows.fault(
          "over %d exchanges are named. To ignore that column, set %s to all.",
          MOST, options.spell("exchange"));
    }
    names.add(name);
    return names.size() - 1;
  }
}
