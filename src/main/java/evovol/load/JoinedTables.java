package evovol.load;

import evovol.error.BadInputException;
import evovol.market.Quantity;
import evovol.market.Role;
import evovol.table.Column;
import evovol.table.Table;
import evovol.vendor.PriceLayout;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some rows of a daily table, with the columns of other tables brought to the same dates. */
public final class JoinedTables {
  /** A column and the table that it is in. */
  record Found(Table table, Column column) {}

  private final Table main;
  private final int[] rows;
  private final List<Table> joins;
  private final Map<Role, Column> ownRoles;

  /** The rows are those of one market, oldest first. */
  public JoinedTables(Table main, int[] rows, List<Table> joins) {
    this.main = main;
    this.rows = rows;
    this.joins = joins;
    ownRoles = new PriceLayout(main).roles();
    refuseRepeatedDates(main, Arrays.stream(rows));
    for (Table join : joins) {
      if (!main.dated() || !join.dated()) {
        throw new BadInputException(
            "%s has no dates, so it cannot be joined with %s. Add a date column."
                .formatted(
                    (main.dated() ? join : main).name(), (main.dated() ? main : join).name()));
      }
      refuseRepeatedDates(join, IntStream.range(0, join.rows()));
    }
  }

  Table main() {
    return main;
  }

  List<Table> joins() {
    return joins;
  }

  /** Epoch days, or row numbers from 1. */
  long[] days() {
    return IntStream.range(0, rows.length)
        .mapToLong(i -> main.dated() ? main.date(rows[i]).toEpochDay() : i + 1)
        .toArray();
  }

  /** The column with this heading in the first table that has one. FILE:HEADING names the table. */
  Optional<Found> find(String heading) {
    return tables()
        .flatMap(
            table -> {
              String qualifier = table.name() + ":";
              String bare =
                  heading.startsWith(qualifier) ? heading.substring(qualifier.length()) : heading;
              return table.column(bare).map(column -> new Found(table, column)).stream();
            })
        .findFirst();
  }

  /** The first column that has one of a role's usual headings. */
  Optional<Found> recognise(Role role) {
    return tables()
        .flatMap(
            table ->
                (table.equals(main)
                        ? Optional.ofNullable(ownRoles.get(role))
                        : new PriceLayout(table).column(role))
                    .map(column -> new Found(table, column)).stream())
        .findFirst();
  }

  /** The end of a message about a heading that is not there. */
  String lacks(String heading) {
    return Table.lacks(tables().toList(), heading);
  }

  /** A value for each row. From a joined table it is the latest one dated since the row before. */
  double[] values(Found found, Quantity quantity) {
    double[] numbers = found.column().numbers();
    Table table = found.table();
    if (!joins.contains(table)) {
      return Arrays.stream(rows)
          .mapToDouble(row -> checked(found, numbers, row, quantity))
          .toArray();
    }
    double[] aligned = new double[rows.length];
    int next = 0;
    for (int i = 0; i < rows.length; i++) {
      LocalDate day = main.date(rows[i]);
      aligned[i] = Double.NaN;
      for (; next < table.rows() && !table.date(next).isAfter(day); next++) {
        double value = checked(found, numbers, next, quantity);
        if (!Double.isNaN(value) && (i > 0 || table.date(next).equals(day))) {
          aligned[i] = value;
        }
      }
    }
    return aligned;
  }

  private static double checked(Found found, double[] numbers, int row, Quantity quantity) {
    double value = numbers[row];
    if (value < 0 && !quantity.signed) {
      throw new BadInputException(
          "%s:%d: %s is %s, but %s cannot be negative. Correct it, or leave the cell empty."
              .formatted(
                  found.table().name(),
                  found.table().line(row),
                  found.column().name(),
                  found.column().text(row),
                  quantity.noun));
    }
    return value == 0 && quantity.zeroIsGap ? Double.NaN : value;
  }

  private Stream<Table> tables() {
    return Stream.concat(Stream.of(main), joins.stream());
  }

  private static void refuseRepeatedDates(Table table, IntStream rows) {
    table.requireOneRowADay(
        rows,
        table.intraday()
            ? "For intraday records use evovol measure, or data.bars."
            : "Remove the duplicate, or set data.symbol if the file holds several markets.");
  }
}
