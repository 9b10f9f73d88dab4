package evovol.load;

import evovol.error.BadInputException;
import evovol.market.Schedule;
import evovol.table.Column;
import evovol.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A file of announcements: a date on each row, and optionally a symbol and a timing. */
final class EventFile {
  private static final String AFTER_CLOSE = "after-close";
  private static final List<String> TIMINGS = List.of("before-open", AFTER_CLOSE);

  /** One row. An empty symbol concerns every market. */
  private record Announcement(long day, String symbol, boolean afterClose) {}

  private final List<Announcement> announcements = new ArrayList<>();

  EventFile(Table table) {
    Optional<Column> symbols = column(table, "symbol").or(() -> column(table, "ticker"));
    Optional<Column> timings = column(table, "timing");
    for (int row = 0; row < table.rows(); row++) {
      int at = row;
      String timing = timings.map(column -> column.text(at)).orElse("");
      String plain = timing.toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
      if (!plain.isEmpty() && !TIMINGS.contains(plain)) {
        throw new BadInputException(
            "%s:%d: timing is %s, but it must be %s, or empty for news during the session."
                .formatted(table.name(), table.line(row), timing, String.join(" or ", TIMINGS)));
      }
      announcements.add(
          new Announcement(
              table.date(row).toEpochDay(),
              symbols.map(column -> column.text(at)).orElse(""),
              plain.equals(AFTER_CLOSE)));
    }
  }

  /** Those that name this market in any letter case, or name none. */
  Schedule.Events of(String market) {
    List<Announcement> own =
        announcements.stream()
            .filter(each -> each.symbol().isEmpty() || each.symbol().equalsIgnoreCase(market))
            .toList();
    long[] traded =
        own.stream()
            .mapToLong(each -> each.afterClose() ? each.day() + 1 : each.day())
            .sorted()
            .distinct()
            .toArray();
    long[] eves =
        own.stream()
            .filter(Announcement::afterClose)
            .mapToLong(Announcement::day)
            .sorted()
            .distinct()
            .toArray();
    return new Schedule.Events(
        traded,
        announcements.stream().anyMatch(Announcement::afterClose)
            ? Optional.of(eves)
            : Optional.empty());
  }

  private static Optional<Column> column(Table table, String heading) {
    return table.columns().stream()
        .filter(column -> column.name().equalsIgnoreCase(heading))
        .findFirst();
  }
}
