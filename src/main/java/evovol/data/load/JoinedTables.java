package evovol.data.load;

import evovol.data.check.CheckLog;
import evovol.data.vendor.PriceLayout;
import evovol.error.BadInputException;
import evovol.market.Quantity;
import evovol.market.Role;
import evovol.table.Column;
import evovol.table.Table;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** Some rows of a daily table, with the columns of other tables brought to the same dates. */
final class JoinedTables {
  /** A column and the table that it is in. */
  record Found(Table table, Column column) {}

  final Table main;
  final List<Table> joins;
  final CheckLog log;
  private final int[] rows;
  private final List<Integer> lags;
  private final Map<Table, int[]> joinedRows = new HashMap<>();
  private final Map<Role, Column> ownRoles;
  private final Set<String> notes = new LinkedHashSet<>();

  /**
   * The rows are those of one market, oldest first. One that is cut is left out.
   *
   * @param lags for each join, the rows from a value's date until it is known
   */
  JoinedTables(Table main, int[] rows, List<Table> joins, List<Integer> lags, CheckLog log) {
    this.main = main;
    this.rows = CutRow.leftOut(main, rows, log);
    this.joins = joins;
    this.lags = lags;
    this.log = log;
    refuseSecondDates(main);
    ownRoles = new PriceLayout(main).roles();
    refuseRepeatedDates(main, this.rows);
    for (Table join : joins) {
      if (!main.dated() || !join.dated()) {
        throw new BadInputException(
            "%s has no dates, so it cannot be joined with %s. Add a date column."
                .formatted(
                    (main.dated() ? join : main).name(), (main.dated() ? main : join).name()));
      }
      refuseRepeatedDates(join, IntStream.range(0, join.rows()).toArray());
      refuseDoubtfulZone(join);
    }
  }

  /** What was assumed in bringing the columns read so far to the main dates. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Epoch days, or row numbers from 1. */
  long[] days() {
    return IntStream.range(0, rows.length)
        .mapToLong(i -> main.dated() ? main.date(rows[i]).toEpochDay() : i + 1)
        .toArray();
  }

  /** The column with this heading in the first table that has one. FILE:HEADING names the table. */
  Optional<Found> find(String heading) {
    return first(table -> table.column(Strings.CS.removeStart(heading, table.name() + ":")));
  }

  /** The first column that has one of a role's usual headings. */
  Optional<Found> recognise(Role role) {
    Optional<Column> own = Optional.ofNullable(ownRoles.get(role));
    return first(table -> table.equals(main) ? own : new PriceLayout(table).column(role));
  }

  private Optional<Found> first(Function<Table, Optional<Column>> search) {
    return tables().flatMap(t -> search.apply(t).map(c -> new Found(t, c)).stream()).findFirst();
  }

  /** The end of a message about a heading that is not there. */
  String lacks(String heading) {
    return Table.lacks(tables().toList(), heading);
  }

  /** A value for each row. From a joined table it is the latest one known since the row before. */
  double[] values(Found found, Quantity quantity) {
    return aligned(found, new Cells(found.table(), found.column(), quantity, log)::next);
  }

  /** The same for a column that only the checks consult, where any other cell is a gap. */
  double[] positives(Found found) {
    return aligned(
        found,
        row -> {
          double value = found.column().numberOrGap(row);
          return value > 0 ? value : Double.NaN;
        });
  }

  private double[] aligned(Found found, IntToDoubleFunction cells) {
    Table table = found.table();
    if (!joins.contains(table)) {
      return Arrays.stream(rows).mapToDouble(cells).toArray();
    }
    int[] whole =
        joinedRows.computeIfAbsent(
            table, join -> CutRow.leftOut(join, IntStream.range(0, join.rows()).toArray(), log));
    int[] filled = Arrays.stream(whole).filter(row -> !found.column().missing(row)).toArray();
    List<LocalDate> days = Arrays.stream(rows).mapToObj(main::date).toList();
    List<LocalDate> known = knownOn(found, filled, days);
    double[] aligned = new double[rows.length];
    int next = 0;
    for (int i = 0; i < rows.length; i++) {
      aligned[i] = Double.NaN;
      for (; next < filled.length && !known.get(next).isAfter(days.get(i)); next++) {
        if (i > 0 || known.get(next).equals(days.get(i))) {
          double value = cells.applyAsDouble(filled[next]);
          aligned[i] = Double.isNaN(value) ? aligned[i] : value;
        }
      }
    }
    return aligned;
  }

  /** The day on which a joined column's value on each of these rows is known. */
  private List<LocalDate> knownOn(Found found, int[] filled, List<LocalDate> days) {
    Table table = found.table();
    List<LocalDate> dates = Arrays.stream(filled).mapToObj(table::date).toList();
    Optional<List<LocalDate>> ends = new PeriodEnds(days).of(dates, table);
    if (ends.isPresent()) {
      notes.add(
          "%s: %s is dated by the first day of each period, so it is used from the last: that of %s from %s. If it is known on its date, set %s to end."
              .formatted(
                  table.name(),
                  found.column().name(),
                  dates.get(0),
                  ends.get().get(0),
                  table.options().spell("date.period")));
    }
    int lag = lags.get(joins.indexOf(table));
    return ends.orElse(dates).stream().map(date -> later(date, lag, days)).toList();
  }

  /**
   * The market's day that is so many rows after a date. The days before its first row are not
   * known, so a date among them stays, and its value is not used.
   */
  private static LocalDate later(LocalDate date, int lag, List<LocalDate> days) {
    int found = Collections.binarySearch(days, date);
    int latest = found < 0 ? -found - 2 : found;
    if (lag == 0 || latest < 0) {
      return date;
    }
    return latest + lag < days.size() ? days.get(latest + lag) : LocalDate.MAX;
  }

  /** If the main rows have the same stamps, both are dated alike whichever zone is right. */
  private void refuseDoubtfulZone(Table join) {
    if (join.zoneInDoubt() && join.stamp(0).nano() != main.stamp(0).nano()) {
      throw join.fault(
          0,
          "%s may be a time on that day, or the midnight that starts the next day further east. Set {date.zone} to UTC or to the zone of the file's days, such as Asia/Tokyo.",
          join.stamp(0));
    }
  }

  private Stream<Table> tables() {
    return Stream.concat(Stream.of(main), joins.stream());
  }

  /** Series side by side that could not be lined up would lend one another's days their values. */
  private static void refuseSecondDates(Table table) {
    String heading = table.dialect().date();
    List<Column> twins =
        table.columns().stream()
            .filter(
                column ->
                    column.name().replaceFirst("[._ ]?\\d+$", "").equalsIgnoreCase(heading)
                        && !column.name().equals(table.dialect().time()))
            .toList();
    for (int row = 0; twins.size() > 1 && row < table.rows(); row++) {
      for (Column other : twins) {
        if (!other.text(row).equals(twins.get(0).text(row))) {
          throw table.fault(
              row,
              "the columns of dates differ: %s and %s. Put each series right after its own dates, from the first column on, or in a file of its own for data.join.0.",
              twins.get(0).text(row),
              other.text(row));
        }
      }
    }
  }

  private static void refuseRepeatedDates(Table table, int[] among) {
    if (!table.dated()
        || IntStream.range(1, among.length)
            .noneMatch(i -> table.date(among[i]).equals(table.date(among[i - 1])))) {
      return;
    }
    String symbols =
        Division.separating(table).stream()
            .findFirst()
            .map("If %1$s tells markets apart, set data.symbol = %1$s."::formatted)
            .orElse("Remove the duplicate, or set data.symbol if the file holds several markets.");
    table.requireOneRowADay(
        Arrays.stream(among),
        table.intraday() ? "For intraday records use evovol measure, or data.bars." : symbols);
  }
}
