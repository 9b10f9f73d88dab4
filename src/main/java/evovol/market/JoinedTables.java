package evovol.market;

import evovol.input.BadInputException;
import evovol.input.Spelling;
import evovol.table.Column;
import evovol.table.Table;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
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
    ownRoles = Role.allIn(main);
    refuseRepeatedDates(main, rows);
    for (Table join : joins) {
      if (!main.dated() || !join.dated()) {
        throw new BadInputException(
            "%s has no dates, so it cannot be joined with %s. Add a date column."
                .formatted(
                    (main.dated() ? join : main).name(), (main.dated() ? main : join).name()));
      }
      refuseRepeatedDates(join, IntStream.range(0, join.rows()).toArray());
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
                (table.equals(main) ? Optional.ofNullable(ownRoles.get(role)) : role.in(table))
                    .map(column -> new Found(table, column)).stream())
        .findFirst();
  }

  /** The end of a message about a heading that is not there. */
  String lacks(String heading) {
    return lacks(tables().toList(), heading);
  }

  /** Says that none of the tables has this heading, and which was probably meant. */
  public static String lacks(List<Table> tables, String heading) {
    List<String> headings = tables.stream().flatMap(table -> headings(table).stream()).toList();
    String hint = Spelling.suggestion(heading, headings);
    return "%s has no column %s.%s"
        .formatted(
            tables.stream().map(Table::name).collect(Collectors.joining(" with ")),
            heading,
            hint.isEmpty()
                ? " Its columns are "
                    + String.join(", ", headings.stream().limit(40).toList())
                    + "."
                : hint);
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

  private static List<String> headings(Table table) {
    return table.columns().stream().map(Column::name).toList();
  }

  private static void refuseRepeatedDates(Table table, int[] rows) {
    for (int i = 1; table.dated() && i < rows.length; i++) {
      if (table.date(rows[i]).equals(table.date(rows[i - 1]))) {
        int[] lines = IntStream.of(rows[i - 1], rows[i]).map(table::line).sorted().toArray();
        String remedy =
            table.intraday()
                ? "For intraday records use evovol measure, or data.bars."
                : "Remove the duplicate, or set data.symbol if the file holds several markets.";
        throw new BadInputException(
            "%s:%d: the date %s is also on line %d, but a daily file has one row a day. %s"
                .formatted(table.name(), lines[1], table.date(rows[i]), lines[0], remedy));
      }
    }
  }
}
