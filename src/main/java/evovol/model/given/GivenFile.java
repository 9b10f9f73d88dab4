package evovol.model.given;

import evovol.error.BadInputException;
import evovol.params.Attachment;
import evovol.table.Column;
import evovol.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of forecasts for one market or many. It is parsed when it is first asked. */
final class GivenFile {
  private final Attachment attached;
  private final Optional<String> column;
  private final Optional<String> symbol;
  private @Nullable Table parsed;

  GivenFile(Attachment attached, Optional<String> column, Optional<String> symbol) {
    this.attached = attached;
    this.column = column;
    this.symbol = symbol;
  }

  /** One model's forecasts of one market, by epoch day. An empty cell is NaN. */
  NavigableMap<Long, Double> forecasts(String model, String market) {
    Table table = table();
    String key = "model." + model;
    Optional<Column> symbols =
        symbol
            .map(heading -> table.require(key + ".symbol", heading))
            .or(() -> first(table, "symbol", "market", "ticker"));
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(row -> symbols.isEmpty() || symbols.get().text(row).equalsIgnoreCase(market))
            .toArray();
    if (rows.length == 0) {
      throw new BadInputException(
          "%s has no row for the market %s. Add its forecasts.".formatted(table.name(), market));
    }
    table.requireOneRowADay(Arrays.stream(rows), "For many markets, set " + key + ".symbol.");
    double[] values =
        column
            .map(heading -> table.require(key + ".column", heading))
            .or(() -> first(table, model, market))
            .orElseGet(() -> only(table, key, symbols))
            .numbers();
    NavigableMap<Long, Double> byDay = new TreeMap<>();
    Arrays.stream(rows).forEach(row -> byDay.put(table.date(row).toEpochDay(), values[row]));
    return byDay;
  }

  private synchronized Table table() {
    if (parsed == null) {
      parsed = Table.read(attached.name(), attached.content());
    }
    if (!parsed.dated()) {
      throw new BadInputException(
          parsed.name() + " has no dates. Date each forecast by the day that it is for.");
    }
    return parsed;
  }

  private static Optional<Column> first(Table table, String... headings) {
    return Stream.of(headings).flatMap(heading -> table.column(heading).stream()).findFirst();
  }

  private static Column only(Table table, String key, Optional<Column> symbols) {
    List<Column> numeric =
        table.columns().stream()
            .filter(c -> c.numeric() && !symbols.equals(Optional.of(c)))
            .filter(c -> !c.name().equals(table.dialect().date()))
            .filter(c -> !c.name().equalsIgnoreCase("actual"))
            .toList();
    if (numeric.size() != 1) {
      throw new BadInputException(
          "%s has %s columns that could hold the forecasts. Name one with %s.column."
              .formatted(table.name(), numeric.size(), key));
    }
    return numeric.get(0);
  }
}
