package evovol.data.load;

import evovol.error.BadInputException;
import evovol.market.Schedule;
import evovol.table.Column;
import evovol.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A file of announcements: a date on each row, and optionally a symbol and a timing. Each of those
 * two columns is known by its heading or by what it holds.
 */
final class EventFile {
  private static final Pattern BEFORE_OPEN = words("bmo|before (the )?(market )?open|pre ?market");
  private static final Pattern AFTER_CLOSE =
      words("amc|after (the )?(market )?close|(post|after) ?(market|hours)");
  private static final Pattern SYMBOL_HEADING =
      words(
          "(stock )?(symbols?|tickers?)|tic|sym|permno|ric|isin|instrument|ts code|company|stock|security|issuer|firm");
  private static final Pattern REMARK_HEADING = words("event|type|kind|release|note|description");
  private static final Pattern TICKER = words("[a-z]{1,5}([. ][a-z]{1,2})?");

  /** One row. An empty symbol concerns every market. */
  private record Announcement(long day, String symbol, boolean afterClose) {}

  private final boolean earnings;
  private final Table table;
  private final List<Announcement> announcements = new ArrayList<>();

  EventFile(String name, Table table, List<String> markets) {
    earnings = name.contains("earnings");
    this.table = table;
    Optional<Column> timings = timings();
    List<Column> others = new ArrayList<>(table.columns());
    timings.ifPresent(others::remove);
    Optional<Column> symbols = symbols(others, markets);
    for (int row = 0; row < table.rows(); row++) {
      int at = row;
      String timing = timings.map(column -> column.text(at)).orElse("");
      if (!timing.isEmpty() && !isTiming(timing)) {
        throw table.fault(
            row,
            "timing is %s, but it must be before-open or after-close, or empty for news during the session.",
            timing);
      }
      announcements.add(
          new Announcement(
              table.date(row).toEpochDay(),
              symbols.map(column -> column.text(at)).orElse(""),
              is(AFTER_CLOSE, timing)));
    }
  }

  private Optional<Column> timings() {
    return table.columns().stream()
        .filter(column -> column.name().equalsIgnoreCase("timing"))
        .findFirst()
        .or(() -> table.columns().stream().filter(this::holdsTimings).findFirst());
  }

  /** Half will do, so that a word that is not understood is refused. One may be the ticker AMC. */
  private boolean holdsTimings(Column column) {
    List<String> labels = labels(column);
    return !labels.isEmpty()
        && !is(SYMBOL_HEADING, column.name())
        && 2 * labels.stream().filter(EventFile::isTiming).count() >= labels.size();
  }

  /** The column that names a market, or else the one that is headed as if it did. */
  private Optional<Column> symbols(List<Column> columns, List<String> markets) {
    Set<String> names = markets.stream().map(EventFile::lower).collect(Collectors.toSet());
    Optional<Column> found =
        columns.stream()
            .filter(column -> labels(column).stream().anyMatch(names::contains))
            .filter(column -> !column.numeric() || is(SYMBOL_HEADING, column.name()))
            .findFirst()
            .or(() -> columns.stream().filter(c -> is(SYMBOL_HEADING, c.name())).findFirst());
    if (found.isEmpty()) {
      columns.forEach(this::refuseIfTickers);
    }
    return found;
  }

  /** Other markets' news would count as this one's. */
  private void refuseIfTickers(Column column) {
    List<String> labels = labels(column);
    if (labels.size() > 1
        && labels.stream().allMatch(label -> is(TICKER, label))
        && !is(REMARK_HEADING, column.name())) {
      throw new BadInputException(
          "%s: the column %s holds %s, %s and so on, which look like symbols but name no market here. Head it symbol if they are, or note if every row concerns every market."
              .formatted(table.name(), column.name(), labels.get(0), labels.get(1)));
    }
  }

  /**
   * Those that name this market in any letter case, or name none.
   *
   * @param filedUnder gives the date that stands for a day among the market's rows
   */
  Schedule.Events of(String market, LongUnaryOperator filedUnder) {
    List<Announcement> own =
        announcements.stream()
            .filter(each -> each.symbol().isEmpty() || each.symbol().equalsIgnoreCase(market))
            .toList();
    long[] traded =
        filed(own.stream().mapToLong(each -> each.day() + (each.afterClose() ? 1 : 0)), filedUnder);
    long[] eves =
        filed(
            own.stream().filter(Announcement::afterClose).mapToLong(Announcement::day), filedUnder);
    return new Schedule.Events(
        traded,
        announcements.stream().anyMatch(Announcement::afterClose)
            ? Optional.of(eves)
            : Optional.empty(),
        earnings || own.stream().anyMatch(each -> each.afterClose() || !each.symbol().isEmpty()));
  }

  private static long[] filed(LongStream days, LongUnaryOperator filedUnder) {
    return days.map(filedUnder).sorted().distinct().toArray();
  }

  /** A column's different values, in lower case. */
  private List<String> labels(Column column) {
    return IntStream.range(0, table.rows())
        .mapToObj(row -> lower(column.text(row)))
        .filter(label -> !label.isEmpty())
        .distinct()
        .toList();
  }

  private static boolean isTiming(String text) {
    return is(BEFORE_OPEN, text) || is(AFTER_CLOSE, text);
  }

  private static boolean is(Pattern words, String text) {
    return words.matcher(text.replace('_', ' ').replace('-', ' ')).matches();
  }

  private static Pattern words(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
