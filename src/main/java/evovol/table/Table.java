package evovol.table;

import evovol.error.BadInputException;
import evovol.error.Spelling;
import evovol.file.InputFile;
import evovol.table.Rows.Container;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file's rows in memory, oldest first. Rows of the same date and time keep their order. */
public final class Table {
  private final Origin origin;
  private final String sha256;
  private final Dialect dialect;
  private final long openLine;
  private final boolean zoneInDoubt;
  private final List<Row> rows;
  private final List<Stamp> stamps;
  private final List<Column> columns;

  /** The open line is the file's last, if that has no line end and is still a row; else 0. */
  Table(Container container, Layout layout, Optional<Timeline> when, String sha256, long openLine) {
    this.sha256 = sha256;
    this.openLine = openLine;
    origin = layout.origin();
    DailyStamps daily = when.map(Timeline::stamps).orElse(new DailyStamps(List.of(), false));
    zoneInDoubt = daily.doubtful();
    List<Stamp> written = daily.stamps();
    List<Integer> order =
        IntStream.range(0, written.size())
            .boxed()
            .sorted(Comparator.comparingLong(row -> written.get(row).epochNano()))
            .toList();
    stamps = order.stream().map(written::get).toList();
    rows = when.isEmpty() ? layout.body() : order.stream().map(layout.body()::get).toList();
    columns = columns(layout.names(), when, container);
    boolean comma = columns.stream().anyMatch(c -> c.style.equals(Optional.of(NumberStyle.COMMA)));
    dialect = Dialect.of(container, layout, when, comma);
  }

  /**
   * Reads CSV in any dialect, plain, gzipped or zipped, a sheet of an .xlsx workbook, or Parquet.
   */
  public static Table read(Path file, ReadOptions options) {
    Origin origin = Origin.of(file, options);
    return read(Source.open(file, origin), origin);
  }

  /** The date in a text, if its year has four digits and its day and month are in no doubt. */
  public static Optional<LocalDate> parseDate(String text) {
    List<LocalDate> readings =
        DateStyle.orders(List.of(text)).stream()
            .flatMap(style -> style.stamps(List.of(text)).stream().map(Stamp::date))
            .filter(date -> text.contains(String.valueOf(date.getYear())))
            .distinct()
            .toList();
    return readings.size() == 1 ? Optional.of(readings.get(0)) : Optional.empty();
  }

  /** Reads CSV text, as if from a file of this name. */
  public static Table parse(String name, String text) {
    return read(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Reads the bytes of a file of this name. */
  public static Table read(String name, byte[] bytes) {
    Origin origin = new Origin(name, ReadOptions.DETECT, new ArrayList<>());
    return read(new Source(new ByteArrayInputStream(bytes), Optional.empty(), origin), origin);
  }

  private static Table read(Source source, Origin origin) {
    try (source) {
      List<Row> rows = source.hold(Limits.BYTES);
      Optional<Layout> aligned = SideBySide.aligned(rows, origin);
      Layout layout = aligned.orElseGet(() -> SplitDate.joined(Layout.of(rows, origin)));
      Optional<Timeline> when = Timeline.of(layout).map(Timeline::certain);
      Layout data = when.isPresent() ? layout : layout.withoutTotals();
      long openLine = aligned.isPresent() ? 0 : source.rows.openLine();
      return new Table(source.rows.container(), data, when, source.sha256(), openLine);
    }
  }

  /** A column's style is the stated one, else what its cells prove, else what the others prove. */
  private List<Column> columns(List<String> names, Optional<Timeline> when, Container container) {
    List<NumberTally> tallies =
        IntStream.range(0, names.size())
            .mapToObj(
                c -> new NumberTally(Row.column(rows, c), when.filter(t -> t.holds(c)).isEmpty()))
            .toList();
    List<NumberStyle> proven =
        tallies.stream().flatMap(t -> t.proven().stream()).distinct().toList();
    List<Column> typed = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      NumberTally tally = tallies.get(c);
      // Only semicolons hint at a country where 1.234 is a whole number.
      boolean point =
          tally.doubtful < 0
              || !(tally.cells.get(tally.doubtful).contains(",")
                  || "semicolon".equals(container.separator()));
      Optional<NumberStyle> style =
          (container.numbers().contains(names.get(c))
                  ? Optional.of(NumberStyle.POINT)
                  : options().decimal)
              .or(tally::proven)
              .or(() -> proven.stream().findFirst().filter(only -> proven.size() == 1))
              .or(() -> point ? Optional.of(NumberStyle.POINT) : Optional.empty());
      typed.add(new Column(origin, names.get(c), rows, tally, style));
    }
    typed.stream().filter(Column::numeric).forEach(Column::noteFailedCalculations);
    return List.copyOf(typed);
  }

  /** The file's name, without its folder. */
  public String name() {
    return origin.name();
  }

  /** The file's name and hash, as a result records them. */
  public InputFile file() {
    return new InputFile(name(), sha256);
  }

  /** The SHA-256 of the file as it is stored, in hexadecimal. */
  public String sha256() {
    return sha256;
  }

  public Dialect dialect() {
    return dialect;
  }

  public ReadOptions options() {
    return origin.options();
  }

  public int rows() {
    return rows.size();
  }

  /** Every column in the file's order, the dates included. */
  public List<Column> columns() {
    return columns;
  }

  /** The column of exactly this name, else in any letter case. Two such columns are bad input. */
  public Optional<Column> column(String name) {
    return ColumnNames.indexOf(name, headings(), origin).map(columns::get);
  }

  /** The columns' names, in order. */
  public List<String> headings() {
    return columns.stream().map(Column::name).toList();
  }

  /** The column that an option names, which must be there. */
  public Column require(String option, String heading) {
    String fault = option + " is " + heading + ", but ";
    return column(heading)
        .orElseThrow(() -> new BadInputException(fault + lacks(List.of(this), heading)));
  }

  /** Says that none of the tables has this heading, and which was probably meant. */
  public static String lacks(List<Table> tables, String heading) {
    List<String> headings = tables.stream().flatMap(table -> table.headings().stream()).toList();
    String hint =
        headings.containsAll(List.of(heading.split(" *, *")))
            ? " To name several columns, leave out the quotes."
            : Spelling.suggestion(heading, headings);
    String all = String.join(", ", headings.stream().limit(40).toList());
    return "%s has no column %s.%s%s"
        .formatted(
            tables.stream().map(Table::name).collect(Collectors.joining(" with ")),
            heading,
            hint.isEmpty() ? " Its columns are " + all + "." : hint,
            tables.stream().map(Table::encodingDoubt).collect(Collectors.joining()));
  }

  /** A code page is guessed from few letters, and a wrong guess spoils headings and currencies. */
  private String encodingDoubt() {
    String encoding = dialect.encoding();
    return encoding == null || encoding.startsWith("UTF") || options().encoding.isPresent()
        ? ""
        : " %s was read as %s: if that is wrong, set %s."
            .formatted(name(), encoding, options().spell("encoding"));
  }

  /** Whether the rows have dates. If not, they are in the file's order. */
  public boolean dated() {
    return !stamps.isEmpty();
  }

  /** Whether the stamps may be midnights further east, whose rows are then dated a day early. */
  public boolean zoneInDoubt() {
    return zoneInDoubt;
  }

  public LocalDate date(int row) {
    return stamp(row).date();
  }

  public Stamp stamp(int row) {
    return stamps.get(row);
  }

  /** Refuses a date that stands on two of these rows. */
  public void requireOneRowADay(IntStream among, String remedy) {
    Map<LocalDate, Integer> lines = new HashMap<>();
    for (int row : dated() ? among.toArray() : new int[0]) {
      Integer other = lines.put(date(row), line(row));
      if (other != null) {
        String fault = "the date %s is also on line %d, but a daily file has one row a day. %s";
        throw origin.fault(
            Math.max(other, line(row)), fault, date(row), Math.min(other, line(row)), remedy);
      }
    }
  }

  /** Whether most rows share their date with a row at another time of day. */
  public boolean intraday() {
    long moments = stamps.stream().mapToLong(Stamp::epochNano).distinct().count();
    return 2 * moments > 3 * stamps.stream().mapToInt(Stamp::day).distinct().count();
  }

  /** The row's line in the file, from 1. */
  public int line(int row) {
    return (int) rows.get(row).line();
  }

  /** Bad input on a row. In the format, {date.zone} stands for that option's key or flag. */
  public BadInputException fault(int row, String format, Object... values) {
    return origin.fault(line(row), format, values);
  }

  /** The column of a row's last cell, if the file ends there without a line end. */
  public Optional<Column> breaksOffIn(int row) {
    return rows.get(row).line() == openLine
        ? Optional.of(columns.get(Math.min(rows.get(row).cells().size(), columns.size()) - 1))
        : Optional.empty();
  }

  /** What was skipped or assumed. Each is a sentence that starts with the file's name. */
  public List<String> notes() {
    return List.copyOf(origin.notes());
  }
}
