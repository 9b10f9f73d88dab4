package evovol.data.check;

import evovol.data.check.CheckLog.Cell;
import evovol.market.Role;
import evovol.stats.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A market's columns while it is read and checked. They are changed in place; NaN is a gap. */
public final class MarketRows {
  /** The prices of a bar. */
  public static final List<Role> PRICES = List.of(Role.OPEN, Role.HIGH, Role.LOW, Role.CLOSE);

  /** The name of the adjusted closes among the columns. No heading can hold this character. */
  public static final String ADJUSTED = "\0adjusted";

  /** Likewise of the closes as the file has them. */
  public static final String WRITTEN = "\0written";

  private final boolean dated;
  private final Map<String, double[]> columns = new TreeMap<>();
  private final Map<String, String> headings = new LinkedHashMap<>();
  private final NavigableSet<Long> lost = new TreeSet<>();
  private long[] days;

  /** Rows on these epoch days or, when not dated, with these numbers. */
  public MarketRows(long[] days, boolean dated) {
    this.days = days;
    this.dated = dated;
  }

  /** Adds a column that was read from the file under a heading. */
  public void add(String name, String heading, double[] values) {
    columns.put(name, values);
    headings.put(name, heading);
  }

  /** Drops every row but those that pass a test. */
  public void keep(IntPredicate test) {
    long[] all = days;
    int[] rows = IntStream.range(0, all.length).filter(test).toArray();
    days = Arrays.stream(rows).mapToLong(row -> all[row]).toArray();
    columns.replaceAll((name, values) -> Vectors.pick(values, rows));
  }

  /** Marks these rows as faulty, and makes gaps of some of their columns. */
  void blank(List<String> names, int from, int to) {
    names.forEach(name -> Arrays.fill(column(name), from, to, Double.NaN));
    Arrays.stream(days, from, to).forEach(lost::add);
  }

  /** Makes gaps of a row's prices, and of the file's returns into and out of it. */
  void blankPrices(int row) {
    blank(PRICES.stream().map(Role::key).toList(), row, row + 1);
    Arrays.fill(column(Role.RETURN), row, Math.min(size(), row + 2), Double.NaN);
  }

  /** Whether a day between two rows was found faulty, so that the market was open on it. */
  boolean lostBetween(int earlier, int later) {
    Long next = lost.higher(days[earlier]);
    return next != null && next < days[later];
  }

  /** Multiplies the prices of these rows. */
  void rescale(int from, int to, double factor) {
    rescale(PRICES, t -> t >= from && t < to ? factor : 1);
  }

  /** Multiplies some columns by a factor for each row. */
  public void rescale(List<Role> roles, IntToDoubleFunction factor) {
    for (Role role : roles) {
      double[] values = column(role);
      Arrays.setAll(values, t -> values[t] * factor.applyAsDouble(t));
    }
  }

  /** A row's close as the file has it. */
  Cell writtenClose(int row) {
    return new Cell(label(row), heading(Role.CLOSE), column(WRITTEN)[row]);
  }

  /** A row's value in a column, as a finding names it. */
  Cell cell(String name, int row) {
    return new Cell(label(row), heading(name), column(name)[row]);
  }

  Cell cell(Role role, int row) {
    return cell(role.key(), row);
  }

  public int size() {
    return days.length;
  }

  public long[] days() {
    return days;
  }

  public boolean dated() {
    return dated;
  }

  LocalDate date(int row) {
    return LocalDate.ofEpochDay(days[row]);
  }

  /** The ISO date of a row, or its number. */
  public String label(int row) {
    return dated ? date(row).toString() : Long.toString(days[row]);
  }

  /** The same in a sentence, as in "row 12". */
  public String when(int row) {
    return (dated ? "" : "row ") + label(row);
  }

  public Map<String, double[]> columns() {
    return columns;
  }

  /** The file's heading for each column that was read from it. */
  public Map<String, String> headings() {
    return headings;
  }

  public String heading(String name) {
    return headings.getOrDefault(name, name);
  }

  public String heading(Role role) {
    return heading(role.key());
  }

  /** The role that stands for the market in a finding about whole rows. */
  Role main() {
    return has(Role.CLOSE) ? Role.CLOSE : has(Role.RV) ? Role.RV : Role.RETURN;
  }

  public boolean has(Role role) {
    return columns.containsKey(role.key());
  }

  /** The column itself, or gaps throughout if there is none. */
  public double[] column(String name) {
    double[] values = columns.get(name);
    return values != null ? values : Vectors.filled(size(), Double.NaN);
  }

  public double[] column(Role role) {
    return column(role.key());
  }
}
