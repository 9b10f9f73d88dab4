package evovol.table;

import evovol.error.BadInputException;
import evovol.error.Spelling;
import evovol.file.InputFile;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file's rows in memory, oldest first. Rows of the same date and time keep their order. */
public final class Table {
  private final Layout layout;
  private final String sha256;
  private final Dialect dialect;
  private final long openLine;
  private final boolean zoneInDoubt;
  private final List<Stamp> stamps;
  private final List<Column> columns;

  /** The open line is the file's last, if that has no line end and is still a row; else 0. */
  Table(Source source, Layout found, Optional<Timeline> when, String sha256, long openLine) {
    this.sha256 = sha256;
    this.openLine = openLine;
    RowStamps read = when.map(Timeline::stamps).orElse(new RowStamps(List.of(), false));
    zoneInDoubt = read.doubtful();
    List<Stamp> written = read.stamps();
    List<Integer> order =
        IntStream.range(0, written.size())
            .boxed()
            .sorted(Comparator.comparingLong(row -> written.get(row).epochNano()))
            .toList();
    stamps = order.stream().map(written::get).toList();
    List<Row> sorted = order.stream().map(found.body()::get).toList();
    layout = when.isEmpty() ? found : found.with(found.names(), sorted);
    columns = Column.all(layout, c -> when.isPresent() && when.get().holds(c), source);
    boolean comma = columns.stream().anyMatch(c -> c.style.equals(Optional.of(NumberStyle.COMMA)));
    dialect = Dialect.of(source, layout, when, comma);
  }

  /** Reads CSV in any dialect, plain, gzipped or zipped, a sheet of a workbook, or Parquet. */
  public static Table read(Path file, ReadOptions options) {
    return read(Source.open(file, options));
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
    return read(
        new Source(name, new ByteArrayInputStream(bytes), Optional.empty(), ReadOptions.DETECT));
  }

  /**
   * Reads a list in which every row below the header counts, such as one of positions. A footer or
   * a total is left to the caller.
   *
   * @param isHeader tests a row's cells. If none passes, the first row is the header.
   * @param dates the heading of a column of dates; the rows that have none are then left out
   */
  public static Table readList(
      Path file, Predicate<List<String>> isHeader, Optional<String> dates) {
    Map<String, String> stated = Map.of("date", dates.orElse("none"));
    try (Source source = Source.open(file, ReadOptions.parse(stated, key -> "the file's " + key))) {
      List<Row> rows = source.hold(Limits.BYTES);
      Row header =
          rows.stream().filter(row -> isHeader.test(row.cells())).findFirst().orElse(rows.get(0));
      int dated = dates.map(header.cells()::indexOf).orElse(-1);
      List<Row> body =
          rows.stream()
              .filter(row -> row.line() > header.line() && row.mayHoldData(header))
              .filter(row -> dated < 0 || row.cell(dated).matches(".*\\d.*"))
              .toList();
      if (body.isEmpty()) {
        String fault = "there are no rows %s. Check that the file is whole.";
        throw source.origin.fault(fault, dated < 0 ? "of data" : "with a date");
      }
      Layout layout =
          new Layout(source.origin, header, header.cells(), body, List.of(), Shape.of(body));
      body.stream().filter(Shape::hasValue).forEach(layout::checkWidth);
      Table table = new Table(source, layout, Timeline.of(layout), source.sha256(), 0);
      // Round amounts such as "250,000" prove no style, but commas between cells go with points.
      if ("comma".equals(source.separator) && table.dialect().decimal().equals("point")) {
        table.columns().forEach(column -> column.style = Optional.of(NumberStyle.POINT));
      }
      return table;
    }
  }

  private static Table read(Source source) {
    try (source) {
      Layout found = Layout.of(source.hold(Limits.BYTES), source.origin);
      Optional<Layout> aligned = SideBySide.aligned(found);
      Layout layout = SplitDate.joined(aligned.orElse(found).checked());
      Optional<Timeline> when = Timeline.of(layout);
      Layout data = when.isPresent() ? layout : layout.withoutTotals();
      long openLine = aligned.isPresent() ? 0 : source.openLine();
      return new Table(source, data, when, source.sha256(), openLine);
    }
  }

  /** The file's name, without its folder. */
  public String name() {
    return layout.origin().name();
  }

  /** The file's name and hash, as a result records them. */
  public InputFile file() {
    return new InputFile(name(), sha256);
  }

  public Dialect dialect() {
    return dialect;
  }

  public ReadOptions options() {
    return layout.origin().options();
  }

  public int rows() {
    return layout.body().size();
  }

  /** Every column in the file's order, the dates included. */
  public List<Column> columns() {
    return columns;
  }

  /** The column of exactly this name, else in any letter case. Two such columns are bad input. */
  public Optional<Column> column(String name) {
    return layout.column(name).map(columns::get);
  }

  /** The columns' names, in order. */
  public List<String> headings() {
    return layout.names();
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
        int later = Math.max(other, line(row));
        throw layout.origin().fault(later, fault, date(row), Math.min(other, line(row)), remedy);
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
    return (int) layout.body().get(row).line();
  }

  /** Bad input on a row. In the format, {date.zone} stands for that option's key or flag. */
  public BadInputException fault(int row, String format, Object... values) {
    return layout.origin().fault(line(row), format, values);
  }

  /** The column of a row's last cell, if the file ends there without a line end. */
  public Optional<Column> breaksOffIn(int row) {
    int cells = Math.min(layout.body().get(row).cells().size(), columns.size());
    return line(row) == openLine ? Optional.of(columns.get(cells - 1)) : Optional.empty();
  }

  /** What was skipped or assumed. Each is a sentence that starts with the file's name. */
  public List<String> notes() {
    return List.copyOf(layout.origin().notes());
  }
}
