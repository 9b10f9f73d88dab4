package evovol.table;

import evovol.error.BadInputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Daily series pasted side by side, each with a column of dates of its own. Read by position, one
 * holiday would shift a series against the others, and a row would hold a later day's value.
 */
final class SideBySide {
  private SideBySide() {}

  /** The layout with one date a row. Empty if the file does not hold series side by side. */
  static Optional<Layout> aligned(Layout found) {
    Origin origin = found.origin();
    Row header = found.header();
    Row first = found.body().get(0);
    String heading = header.cell(0);
    List<Integer> starts = found.columns(c -> startsSeries(header, first, c));
    boolean named = origin.options().date.orElse(heading).equalsIgnoreCase(heading);
    if (starts.size() < 2 || starts.get(0) > 0 || !named) {
      return Optional.empty();
    }
    // Below the end of one series, the rows of a longer one were taken for a footer.
    List<Row> skipped = new ArrayList<>(found.skipped());
    skipped.addAll(found.body());
    skipped.sort(Comparator.comparingLong(Row::line));
    Predicate<Row> isData = row -> row.line() >= first.line() && !Shape.isLabel(row.cell(0));
    List<Row> body = skipped.stream().filter(isData).toList();
    skipped.removeIf(isData);
    Layout layout = new Layout(origin, header, header.cells(), body, skipped, found.shape());
    List<String> names = new ArrayList<>(List.of(heading));
    List<Map<LocalDate, Row>> all = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      int end = i + 1 < starts.size() ? starts.get(i + 1) : header.filled();
      Row own = header.between(starts.get(i), end);
      List<String> headings = own.cells().subList(0, Math.max(1, own.filled()));
      boolean twin = ColumnNames.plain(own.cell(0)).equals(ColumnNames.plain(heading));
      try {
        all.add(series(layout, starts.get(i), headings));
      } catch (BadInputException notDailyDates) {
        if (i > 0 && twin) {
          throw notDailyDates;
        }
        return Optional.empty();
      }
      if (!twin && describes(all.get(i), all.get(0))) {
        return Optional.empty();
      }
      names.addAll(headings.subList(1, headings.size()));
    }
    boolean sameDates = all.stream().map(s -> List.copyOf(s.keySet())).distinct().count() == 1;
    if (sameDates && Collections.frequency(header.cells(), heading) == 1) {
      return Optional.empty();
    }
    origin.note("%d series stand side by side, and each is read by its own dates.", all.size());
    return Optional.of(layout.with(names, merged(all)));
  }

  /** A column of dates that has a series after it. */
  private static boolean startsSeries(Row header, Row firstRow, int column) {
    String name = header.cell(column);
    String cell = firstRow.cell(column);
    boolean named = ColumnNames.namesDates(name) || ColumnNames.plain(name).matches(".*dates?");
    return column == 0
        ? DateStyle.isDate(cell, named) || DateStyle.isCompact(cell)
        : column > 1
            && (named || name.isEmpty())
            && DateStyle.isDate(cell, named)
            && !header.cell(column + 1).isEmpty();
  }

  /** The rows of one series by date, in the file's order and without the column of dates. */
  private static Map<LocalDate, Row> series(Layout layout, int from, List<String> names) {
    List<Row> own =
        layout.body().stream()
            .map(row -> row.between(from, from + names.size()))
            .filter(row -> !row.comment() && Shape.hasValue(row))
            .toList();
    List<Stamp> stamps = Timeline.required(0, layout.with(names, own)).stamps().stamps();
    Map<LocalDate, Row> rows = new LinkedHashMap<>();
    for (int i = 0; i < own.size(); i++) {
      LocalDate date = stamps.get(i).date();
      Row other = rows.put(date, own.get(i).between(1, names.size()));
      if (other != null) {
        String fault = "the date %s in column %d is also on line %d. Remove the duplicate.";
        throw layout.origin().fault(own.get(i).line(), fault, date, from + 1, other.line());
      }
    }
    return rows;
  }

  /** Whether its dates are not a series' own but, like settlement days, describe the main rows. */
  private static boolean describes(Map<LocalDate, Row> series, Map<LocalDate, Row> main) {
    var own = List.copyOf(series.entrySet());
    var others = List.copyOf(main.entrySet());
    boolean fromTheTop = true;
    int lead = 0;
    for (int i = 0; i < Math.min(own.size(), others.size()); i++) {
      fromTheTop &= own.get(i).getValue().line() == others.get(i).getValue().line();
      lead += Integer.signum(own.get(i).getKey().compareTo(others.get(i).getKey()));
    }
    return own.size() < others.size() ? !fromTheTop : fromTheTop && Math.abs(lead) == own.size();
  }

  /** A row for each date, on the line where the leftmost series has it. */
  private static List<Row> merged(List<Map<LocalDate, Row>> all) {
    Map<LocalDate, Long> lines = new TreeMap<>();
    all.forEach(series -> series.forEach((date, row) -> lines.putIfAbsent(date, row.line())));
    List<Row> body = new ArrayList<>();
    for (LocalDate date : lines.keySet()) {
      List<String> cells = new ArrayList<>(List.of(date.toString()));
      for (Map<LocalDate, Row> series : all) {
        int width = series.values().iterator().next().cells().size();
        cells.addAll(series.getOrDefault(date, Row.NONE).between(0, width).cells());
      }
      body.add(new Row(lines.get(date), cells));
    }
    return body;
  }
}
