package evovol.measure.records;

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
public final class DailyFile {
  private final TreeMap<LocalDate, Map<DailyColumn, Double>> rows = new TreeMap<>();

  public void put(LocalDate date, DailyColumn column, double value) {
    rows.computeIfAbsent(date, day -> new EnumMap<>(DailyColumn.class)).put(column, value);
  }

  /** NaN where there is no value. */
  public double get(LocalDate date, DailyColumn column) {
    return rows.getOrDefault(date, Map.of()).getOrDefault(column, Double.NaN);
  }

  public NavigableSet<LocalDate> dates() {
    return rows.navigableKeySet();
  }

  /** Copies columns from another file, on the dates that this one has. */
  public void join(DailyFile other, DailyColumn... columns) {
    for (LocalDate date : dates()) {
      Arrays.stream(columns).forEach(column -> put(date, column, other.get(date, column)));
    }
  }

  public void fill(DailyColumn column, double value) {
    dates().forEach(date -> put(date, column, value));
  }

  List<DailyColumn> columns() {
    // An empty rv beside its thin flags says more than no rv.
    return Arrays.stream(DailyColumn.values())
        .filter(c -> has(c == DailyColumn.RV ? DailyColumn.THIN : c))
        .toList();
  }

  private boolean has(DailyColumn column) {
    return dates().stream().anyMatch(date -> !Double.isNaN(get(date, column)));
  }

  public String csv() {
    List<DailyColumn> columns = columns();
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    csv.row(Stream.concat(Stream.of("date"), columns.stream().map(DailyColumn::heading)).toList());
    rows.forEach(
        (date, row) -> {
          List<Object> cells = new ArrayList<>(List.of(date));
          columns.forEach(column -> cells.add(row.getOrDefault(column, Double.NaN)));
          csv.row(cells);
        });
    return text.toString();
  }
}
