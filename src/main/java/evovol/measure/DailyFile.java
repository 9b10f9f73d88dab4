package evovol.measure;

import evovol.table.CsvWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Values by date and column. A column with no value at all is not written. */
final class DailyFile {
  private final TreeMap<LocalDate, Map<Daily, Double>> rows = new TreeMap<>();

  void put(LocalDate date, Daily column, double value) {
    rows.computeIfAbsent(date, day -> new EnumMap<>(Daily.class)).put(column, value);
  }

  /** NaN where there is no value. */
  double get(LocalDate date, Daily column) {
    return rows.getOrDefault(date, Map.of()).getOrDefault(column, Double.NaN);
  }

  NavigableSet<LocalDate> dates() {
    return rows.navigableKeySet();
  }

  /** Copies columns from another file, on the dates that this one has. */
  void join(DailyFile other, Daily... columns) {
    for (LocalDate date : dates()) {
      Arrays.stream(columns).forEach(column -> put(date, column, other.get(date, column)));
    }
  }

  void fill(Daily column, double value) {
    dates().forEach(date -> put(date, column, value));
  }

  List<Daily> columns() {
    // An empty rv beside its thin flags says more than no rv.
    return Arrays.stream(Daily.values()).filter(c -> has(c == Daily.RV ? Daily.THIN : c)).toList();
  }

  private boolean has(Daily column) {
    return dates().stream().anyMatch(date -> !Double.isNaN(get(date, column)));
  }

  String csv() {
    List<Daily> columns = columns();
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    csv.row(Stream.concat(Stream.of("date"), columns.stream().map(Daily::heading)).toList());
    rows.forEach(
        (date, row) -> {
          List<Object> cells = new ArrayList<>(List.of(date));
          columns.forEach(column -> cells.add(row.getOrDefault(column, Double.NaN)));
          csv.row(cells);
        });
    return text.toString();
  }
}
