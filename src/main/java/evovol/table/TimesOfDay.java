package evovol.table;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Records that give the time of day and no date. NYSE's Daily TAQ files have their date in their
 * name and in a last line, END|20180102|…. Any others are refused, also where the times could pass
 * for epoch times or a spreadsheet's days.
 */
final class TimesOfDay {
  private static final String PACKED = "hhmmss and a fraction";
  private static final Pattern IN_NAME =
      Pattern.compile("(?<!\\d)\\d{4}(-?)\\d\\d\\1\\d\\d(?!\\d)");
  private static final Pattern IN_END_LINE = Pattern.compile("(?<=^END\\W)\\d{8}\\b");

  /** No time of day reads as a later epoch time: 235959999 seconds is in June 1977. */
  private static final int LAST_YEAR_AS_EPOCH = 1977;

  private TimesOfDay() {}

  /** The timeline of a file of records, which must have dates. */
  static Timeline timeline(Layout layout, Source source) {
    Origin origin = layout.origin();
    Optional<Timeline> found = Timeline.of(layout);
    if (found.isPresent() && !onlyTimes(found.get())) {
      return found.get();
    }
    int column =
        found
            .map(Timeline::date)
            .or(() -> layout.columns(c -> holdsTimes(c, layout)).stream().findFirst())
            .orElseThrow(
                () -> origin.fault("no column holds dates. Name the one that does with {date}."));
    boolean packed = TimeText.packed(layout.sample(column));
    Optional<Stamp> named = onlyDate(IN_NAME, origin.name());
    Optional<Stamp> day =
        packed && named.isEmpty()
            ? source.find(row -> row.cell(0).startsWith("END")).flatMap(TimesOfDay::inEndLine)
            : named;
    if (!packed || day.isEmpty()) {
      String why =
          "a time of day, and no column holds dates. Add a column headed date, or name the one with dates with {date}.";
      throw layout.badCell(layout.body().get(0), column, why);
    }
    String note = "%s has no dates, so %s is taken from %s.";
    String where = named.isPresent() ? "the file's name" : "its END line";
    origin.note(note, layout.names().get(column), day.get().date(), where);
    DateStyle style = new DateStyle(PACKED, cell -> TimeText.parsePacked(day.get().day(), cell));
    return new Timeline(layout, column, -1, List.of(style));
  }

  /** Refuses a last line that gives another date than the records before it were given. */
  static void checkEnd(Row row, Timeline timeline, LocalDate given) {
    LocalDate end = inEndLine(row).map(Stamp::date).orElse(given);
    if (timeline.style().description().equals(PACKED) && !end.equals(given)) {
      String fault =
          "this END line is dated %s, but the records were dated %s. Keep one day in a file, and that date in its name.";
      throw timeline.layout().origin().fault(row.line(), fault, end, given);
    }
  }

  private static boolean onlyTimes(Timeline timeline) {
    List<Stamp> stamps = timeline.style().stamps(timeline.layout().sample(timeline.date()));
    if (timeline.style().description().equals(DateStyle.EPOCH)) {
      return stamps.stream().allMatch(stamp -> stamp.date().getYear() <= LAST_YEAR_AS_EPOCH);
    }
    // As days, the seconds since midnight are in 2000 to 2049 only from 10:09 to 15:13.
    return timeline.style().equals(DateStyle.SERIAL)
        && timeline.time() < 0
        && timeline.layout().origin().options().date.isEmpty()
        && timeline.name().matches("(?i)\\d+|time|ts")
        && stamps.stream().anyMatch(stamp -> stamp.nano() > 0)
        && stamps.stream().anyMatch(s -> s.date().getYear() < 2000 || s.date().getYear() > 2049);
  }

  private static boolean holdsTimes(int column, Layout layout) {
    return TimeText.areTimes(layout.sample(column), layout.namesDates(column))
        || (column == 0 && TimeText.packed(layout.sample(column)));
  }

  private static Optional<Stamp> inEndLine(Row row) {
    return onlyDate(IN_END_LINE, String.join("|", row.cells()));
  }

  private static Optional<Stamp> onlyDate(Pattern pattern, String text) {
    List<String> found = pattern.matcher(text).results().map(MatchResult::group).toList();
    List<Stamp> dates = DateStyle.YMD.stamps(found);
    return dates.stream().findFirst().filter(first -> dates.stream().allMatch(first::equals));
  }
}
