package evovol.table;

import evovol.error.BadInputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Daily series pasted side by side, each with a column of dates of its own. Read by position, one
 * holiday would shift a series against the others, and a row would hold a later day's value.
 */
final class SideBySide {
  private static final int MOST_TITLES = 30;

  /** One series: its headings and its rows by date, without the column of dates. */
  private record Series(List<String> names, Map<LocalDate, Row> rows) {
    List<LocalDate> dates() {
      return List.copyOf(rows.keySet());
    }

    List<Long> lines() {
      return rows.values().stream().map(Row::line).toList();
    }

    /**
     * Whether its dates are no series' own but, like those of settlement, describe the main rows.
     */
    boolean describes(Series main) {
      if (rows.size() > main.rows.size()) {
        return false;
      }
      List<LocalDate> own = dates();
      List<LocalDate> others = main.dates();
      boolean fromTheTop = lines().equals(main.lines().subList(0, own.size()));
      long lead =
          IntStream.range(0, own.size())
              .map(i -> Integer.signum(own.get(i).compareTo(others.get(i))))
              .sum();
      return own.size() < others.size() ? !fromTheTop : fromTheTop && Math.abs(lead) == own.size();
    }
  }

  private SideBySide() {}

  /**
   * The layout with one date a row, from every series' dates. Empty if the file is not so laid out.
   */
  static Optional<Layout> aligned(List<Row> rows, Origin origin) {
    int first = firstDatedRow(rows);
    if (first < 1) {
      return Optional.empty();
    }
    Row data = rows.get(first);
    List<Row> above = new TwoRowHeader(rows.subList(0, first), data).byTickers();
    Row header = header(above);
    String heading = header.cell(0);
    int[] starts =
        IntStream.range(0, header.filled())
            .filter(c -> c == 0 || startsSeries(header, data, c))
            .toArray();
    if (starts.length < 2 || !origin.options().date.orElse(heading).equalsIgnoreCase(heading)) {
      return Optional.empty();
    }
    Predicate<Row> isData = row -> Shape.isValue(row.cell(0)) || NumberStyle.isMissing(row.cell(0));
    List<Row> body = rows.stream().skip(first).filter(isData).toList();
    Layout layout = new Layout(origin, Optional.of(header), header.cells(), body, Shape.of(body));
    List<Series> all = new ArrayList<>();
    for (int i = 0; i < starts.length; i++) {
      Row names =
          header.between(starts[i], i + 1 < starts.length ? starts[i + 1] : header.filled());
      boolean twin = ColumnNames.plain(names.cell(0)).equals(ColumnNames.plain(heading));
      try {
        all.add(series(layout, starts[i], names.cells().subList(0, Math.max(1, names.filled()))));
      } catch (BadInputException notDailyDates) {
        if (i > 0 && twin) {
          throw notDailyDates;
        }
        return Optional.empty();
      }
      if (!twin && all.get(i).describes(all.get(0))) {
        return Optional.empty();
      }
    }
    if (all.stream().map(Series::dates).distinct().count() == 1
        && Collections.frequency(header.cells(), heading) == 1) {
      return Optional.empty();
    }
    origin.note("%d series stand side by side, and each is read by its own dates.", all.size());
    List<Row> skipped =
        Stream.concat(
                above.stream().filter(row -> !row.equals(header)),
                rows.stream().skip(first).filter(isData.negate()))
            .toList();
    Layout.noteSkipped(skipped.size(), skipped.stream().findFirst(), origin);
    return Optional.of(merged(layout, all));
  }

  /** The place of the first row that starts with a date and goes on, or -1. */
  private static int firstDatedRow(List<Row> rows) {
    boolean headed = false;
    for (int i = 0; i < Math.min(rows.size(), MOST_TITLES); i++) {
      String cell = rows.get(i).cell(0);
      if (rows.get(i).filled() > 1
          && (DateStyle.isDate(cell, headed) || DateStyle.isCompact(cell))) {
        return i;
      }
      headed |= ColumnNames.namesDates(cell);
    }
    return -1;
  }

  /** The last row above the data, unless that is a row of units below the headings. */
  private static Row header(List<Row> above) {
    Row last = above.get(above.size() - 1);
    Row before = above.get(Math.max(0, above.size() - 2));
    return ColumnNames.namesDates(before.cell(0)) && !ColumnNames.namesDates(last.cell(0))
        ? before
        : last;
  }

  /** A column of dates that has a series before it and one after. */
  private static boolean startsSeries(Row header, Row firstRow, int column) {
    String name = header.cell(column);
    boolean named = ColumnNames.namesDates(name) || ColumnNames.plain(name).matches(".*dates?");
    return column > 1
        && (named || name.isEmpty())
        && DateStyle.isDate(firstRow.cell(column), named)
        && !header.cell(column + 1).isEmpty();
  }

  private static Series series(Layout layout, int from, List<String> names) {
    List<Row> own =
        layout.body().stream()
            .map(row -> row.between(from, from + names.size()))
            .filter(row -> !row.comment() && Shape.hasValue(row))
            .toList();
    List<Stamp> stamps = Timeline.required(0, layout.with(names, own)).certain().stamps().stamps();
    Map<LocalDate, Row> rows = new LinkedHashMap<>();
    for (int i = 0; i < own.size(); i++) {
      LocalDate date = stamps.get(i).date();
      Row other = rows.put(date, own.get(i).between(1, names.size()));
      if (other != null) {
        String fault = "the date %s in column %d is also on line %d. Remove the duplicate.";
        throw layout.origin().fault(own.get(i).line(), fault, date, from + 1, other.line());
      }
    }
    return new Series(names.subList(1, names.size()), rows);
  }

  /** A row for each date, on the line where the leftmost series has it. */
  private static Layout merged(Layout layout, List<Series> all) {
    List<String> names = new ArrayList<>(layout.names().subList(0, 1));
    Map<LocalDate, Long> lines = new TreeMap<>();
    for (Series series : all) {
      names.addAll(series.names);
      series.rows.forEach((date, row) -> lines.putIfAbsent(date, row.line()));
    }
    List<Row> body = new ArrayList<>();
    for (LocalDate date : lines.keySet()) {
      List<String> cells = new ArrayList<>(List.of(date.toString()));
      for (Series series : all) {
        Row row = series.rows.get(date);
        cells.addAll(row == null ? Collections.nCopies(series.names.size(), "") : row.cells());
      }
      body.add(new Row(lines.get(date), cells));
    }
    return layout.with(names, body);
  }
}
