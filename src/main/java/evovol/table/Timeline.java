package evovol.table;

import evovol.error.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say when each row is.
 *
 * @param date the column of dates, which may hold times too
 * @param time a separate column of times, or -1
 * @param styles the one style of the dates, or two if nothing tells them apart
 */
record Timeline(Layout layout, int date, int time, List<DateStyle> styles) {
  /** The timeline of a table, or empty if it has no dates. */
  static Optional<Timeline> of(Layout layout) {
    Origin origin = layout.origin();
    if (origin.options().is("date", "none")) {
      return Optional.empty();
    } else if (origin.options().date.isPresent()) {
      String name = origin.options().date.get();
      String fault = "{date} is %s, but there is no such column.%s";
      String hint = Spelling.suggestion(name, layout.names());
      int column = layout.column(name).orElseThrow(() -> origin.fault(fault, name, hint));
      return Optional.of(required(column, layout));
    }
    List<Integer> columns = new ArrayList<>(layout.columns(layout::namesDates));
    columns.addAll(layout.columns(c -> !layout.namesDates(c)));
    for (int column : columns) {
      Optional<Timeline> found = likely(column, layout);
      if (found.isPresent()) {
        found.get().noteRival();
        return found;
      }
    }
    // Dates that cannot be read must not pass for a table in row order. Row numbers may.
    return columns.stream()
        .filter(c -> isHeaded(c, "date|date ?time|time ?stamp", layout))
        .filter(c -> !layout.cells(c).stream().allMatch(cell -> cell.matches("\\d{1,5}")))
        .findFirst()
        .map(c -> required(c, layout));
  }

  static Timeline required(int column, Layout layout) {
    String why =
        "which is not a date. Write dates as 2020-01-31, or set {date} to another column or to none.";
    return at(column, layout).orElseThrow(() -> layout.badCell(layout.body().get(0), column, why));
  }

  /** Bare numbers are dates only under a date's name, or in order in an unnamed early column. */
  private static Optional<Timeline> likely(int column, Layout layout) {
    Shape shape = layout.shape();
    List<String> sample = layout.sample(column);
    if (layout.namesDates(column) || column == shape.dates()) {
      // Beside written dates, 63000 under open_time is a time of day and not a spreadsheet's day.
      return at(column, layout)
          .filter(t -> !TimeText.packed(sample) || isHeaded(column, ".*date.*", layout))
          .filter(t -> !shape.dated() || !t.style().equals(DateStyle.SERIAL));
    } else if (shape.dated() || shape.numbers().indexOf(column) != 0) {
      return Optional.empty();
    } else if (sample.stream().allMatch(DateStyle::isCompact)) {
      return at(column, layout);
    } else if (layout.named(column) || layout.names().size() == 1) {
      return Optional.empty();
    }
    return UnnamedTimes.choose(layout, at(column, layout).isPresent()).flatMap(c -> at(c, layout));
  }

  private static boolean isHeaded(int column, String pattern, Layout layout) {
    return ColumnNames.plain(layout.names().get(column)).matches(pattern);
  }

  /** Notes another column under a date's name that gives the first row another time of day. */
  private void noteRival() {
    Row first = layout.body().get(0);
    Stamp own = stamp(first);
    for (int column : layout.columns(c -> !holds(c) && layout.namesDates(c))) {
      Stamp other =
          at(column, layout).filter(t -> t.time < 0).map(t -> t.stamp(first)).orElse(null);
      if (own != null
          && other != null
          && other.nano() > 0
          && Math.abs(other.epochNano() - own.epochNano()) > Stamp.MINUTE) {
        String note =
            "%s and %s give different times, and %1$s is taken. If that is wrong, set {date}.";
        layout.origin().note(note, name(), layout.names().get(column));
        return;
      }
    }
  }

  private static Optional<Timeline> at(int column, Layout layout) {
    List<DateStyle> styles =
        DateStyle.candidates(layout.cells(column), layout.origin().options().dateOrder);
    if (styles.isEmpty()) {
      return Optional.empty();
    }
    boolean timed =
        styles.get(0).stamps(layout.sample(column)).stream().anyMatch(s -> s.nano() > 0);
    List<Integer> times =
        layout.columns(c -> !timed && c != column && holdsTimes(c, column, layout));
    return Optional.of(new Timeline(layout, column, times.isEmpty() ? -1 : times.get(0), styles));
  }

  private static boolean holdsTimes(int column, int dates, Layout layout) {
    boolean named = isHeaded(column, "time( m)?|time ?stamp|zeit|uhrzeit", layout);
    return (named || column == dates + 1) && TimeText.areTimes(layout.sample(column), named);
  }

  /** The heading of the dates. */
  String name() {
    return layout.names().get(date);
  }

  DateStyle style() {
    return styles.get(0);
  }

  /** Whether a column is one of the dates, the times or the parts of a date. */
  boolean holds(int column) {
    return column == date
        || column == time
        || (name().equals(SplitDate.NAME) && SplitDate.isPart(layout.names().get(column)));
  }

  /** Refuses a date that reads as well with the day first as with the month first. */
  void requireOneStyle(Row row) {
    if (inDoubt(row)) {
      String why =
          "and no row shows whether the day or the month comes first. Write dates as 2020-01-31, or set {date.order} to dmy or mdy.";
      throw layout.badCell(row, date, why);
    }
  }

  boolean inDoubt(Row row) {
    return styles.size() > 1
        && fitting(row).styles.stream().map(s -> s.parse(row.cell(date))).distinct().count() > 1;
  }

  /** This timeline with only the styles in which a row's date is valid. */
  Timeline fitting(Row row) {
    List<DateStyle> valid = styles.stream().filter(s -> s.parse(row.cell(date)) != null).toList();
    return new Timeline(layout, date, time, valid);
  }

  /** The stamp in a row's date and time cells, or null if they do not hold a valid one. */
  @Nullable Stamp stamp(Row row) {
    Stamp stamp = style().parse(row.cell(date));
    return stamp == null || time < 0 ? stamp : TimeText.inOwnColumn(stamp.day(), row.cell(time));
  }

  /** The same, where anything else is bad input. */
  Stamp requireStamp(Row row) {
    requireOneStyle(row);
    Stamp stamp = stamp(row);
    if (stamp != null) {
      return stamp;
    } else if (style().parse(row.cell(date)) != null) {
      throw layout.badCell(row, time, "which is not a time of day. Write it as 09:30:00.");
    }
    String why =
        "which is not a valid date in the column's form (%s). Correct it, or delete the row.";
    throw layout.badCell(row, date, why.formatted(style().description()));
  }

  RowStamps stamps() {
    List<Stamp> stamps = layout.body().stream().map(this::requireStamp).toList();
    String first = layout.body().get(0).cell(date);
    boolean twoDigits =
        DateText.resembles(first)
            && !first.contains(String.valueOf(stamps.get(0).date().getYear()));
    return RowStamps.of(twoDigits ? RowStamps.inCenturies(stamps) : stamps, layout.origin());
  }
}
