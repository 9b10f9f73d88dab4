package evovol.measure.records;

import evovol.table.CsvWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Values by date and column. A column with no value at all is not written. */
public final class DailyFile {
  private final TreeMap<LocalDate, Map<DailyColumn, Double>> rows = new TreeMap<>();
  private final Set<DailyColumn> written = EnumSet.noneOf(DailyColumn.class);

  public void put(LocalDate date, DailyColumn column, double value) {
    rows.computeIfAbsent(date, day -> new EnumMap<>(DailyColumn.class)).put(column, value);
    // An empty rv beside its thin flags says more than no rv.
    if (column == DailyColumn.THIN) {
      written.add(DailyColumn.RV);
    }
    if (!Double.isNaN(value)) {
      written.add(column);
    }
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

  public String csv() {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    csv.row(Stream.concat(Stream.of("date"), written.stream().map(DailyColumn::heading)).toList());
    rows.forEach(
        (date, row) -> {
          List<Object> cells = new ArrayList<>(List.of(date));
          written.forEach(column -> cells.add(row.getOrDefault(column, Double.NaN)));
          csv.row(cells);
        });
    return text.toString();
  }
}
