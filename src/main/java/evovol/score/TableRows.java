package evovol.score;

import evovol.error.BadInputException;
import evovol.market.Frequency;
import evovol.stats.Vectors;
import evovol.table.Column;
import evovol.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table of forecasts that belong to one market, oldest first.
 *
 * @param symbol the column that tells the markets apart, if the table holds several
 */
public record TableRows(Table table, int[] rows, Optional<Column> symbol) {
  public static TableRows all(Table table) {
    return new TableRows(table, IntStream.range(0, table.rows()).toArray(), Optional.empty());
  }

  /** The column that names markets, if it has a usual heading and some date has two of them. */
  public static Optional<Column> symbolOf(Table table) {
    return Stream.of("symbol", "market", "ticker")
        .flatMap(heading -> table.column(heading).stream())
        .filter(column -> table.dated() && sharesDates(table, column))
        .findFirst();
  }

  private static boolean sharesDates(Table table, Column column) {
    return IntStream.range(1, table.rows())
        .anyMatch(
            row ->
                table.date(row).equals(table.date(row - 1))
                    && !column.text(row).equals(column.text(row - 1)));
  }

  /** Each market's rows, by its name. */
  public static Map<String, TableRows> bySymbol(Table table, Column symbol) {
    Map<String, TableRows> markets = new TreeMap<>();
    IntStream.range(0, table.rows())
        .boxed()
        .collect(Collectors.groupingBy(symbol::text))
        .forEach(
            (name, rows) -> {
              TableRows own =
                  new TableRows(
                      table, rows.stream().mapToInt(row -> row).toArray(), Optional.of(symbol));
              if (name.isEmpty()) {
                throw own.fault(
                    0, "%s is empty, so the row belongs to no market. Fill it in.", symbol.name());
              }
              markets.put(name, own);
            });
    return markets;
  }

  public double[] numbers(Column column) {
    return Vectors.pick(column.numbers(), rows);
  }

  /** Each row's ISO date, or its number from 1. */
  public List<String> labels() {
    return IntStream.range(0, rows.length)
        .mapToObj(i -> table.dated() ? table.date(rows[i]).toString() : Integer.toString(i + 1))
        .toList();
  }

  /** The rows in a year, going by the usual gap between dates; null if they are days. */
  public @Nullable Integer perYear() {
    if (!table.dated()) {
      return null;
    }
    LongStream days = Arrays.stream(rows).mapToLong(row -> table.date(row).toEpochDay());
    Frequency frequency = Frequency.ofDays(days.distinct().toArray());
    return frequency == Frequency.DAY ? null : frequency.perYear();
  }

  /** Some of these rows, given by their places among them. */
  public TableRows pick(List<Integer> places) {
    return new TableRows(table, places.stream().mapToInt(i -> rows[i]).toArray(), symbol);
  }

  public void requireOneADay(String remedy) {
    table.requireOneRowADay(Arrays.stream(rows), remedy);
  }

  public BadInputException fault(int place, String format, Object... values) {
    return table.fault(rows[place], format, values);
  }
}
