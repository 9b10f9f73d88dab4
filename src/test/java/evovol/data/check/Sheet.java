package evovol.data.check;

import evovol.data.load.MarketFile;
import evovol.data.load.Readings;
import evovol.stats.Vectors;
import evovol.table.Column;
import evovol.table.CsvWriter;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A daily file to plant faults in. Each change gives a new sheet. */
public record Sheet(List<LocalDate> dates, Map<String, double[]> columns) {
  static final List<String> PRICES = List.of("open", "high", "low", "close");

  /** Weekdays from 2021-01-04 with a true rv, four prices and a volume, at about 1% a day. */
  public static Sheet simulated(int rows, long seed) {
    Random random = new Random(seed);
    Map<String, double[]> columns = new LinkedHashMap<>();
    Stream.of("rv", "open", "high", "low", "close", "volume")
        .forEach(name -> columns.put(name, new double[rows]));
    double price = 100;
    double logVolatility = 0;
    for (int t = 0; t < rows; t++) {
      logVolatility = 0.98 * logVolatility + 0.08 * random.nextGaussian();
      double step = 0.002 * StrictMath.exp(logVolatility);
      double[] path = new double[26];
      path[0] = price * StrictMath.exp(2 * step * random.nextGaussian());
      for (int i = 1; i < path.length; i++) {
        double move = step * random.nextGaussian();
        path[i] = path[i - 1] * StrictMath.exp(move);
        columns.get("rv")[t] += move * move;
      }
      Arrays.setAll(path, i -> Math.rint(1e4 * path[i]) / 1e4);
      price = path[path.length - 1];
      columns.get("open")[t] = path[0];
      columns.get("high")[t] = Arrays.stream(path).max().orElseThrow();
      columns.get("low")[t] = Arrays.stream(path).min().orElseThrow();
      columns.get("close")[t] = price;
      columns.get("volume")[t] = 1_000_000 + random.nextInt(1_000_000);
    }
    List<LocalDate> dates =
        Stream.iterate(LocalDate.of(2021, 1, 4), day -> day.plusDays(1))
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .limit(rows)
            .toList();
    return new Sheet(dates, columns);
  }

  public static Sheet read(Path file) {
    Table table = Table.read(file, ReadOptions.DETECT);
    List<LocalDate> dates = new ArrayList<>();
    for (int t = 0; t < table.rows(); t++) {
      dates.add(table.date(t));
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    table.columns().stream()
        .filter(Column::numeric)
        .forEach(c -> columns.put(c.name(), c.numbers()));
    return new Sheet(dates, columns);
  }

  public int size() {
    return dates.size();
  }

  public String date(int row) {
    return dates.get(row).toString();
  }

  public double[] column(String name) {
    return columns.get(name).clone();
  }

  public Sheet rows(int from, int to) {
    Map<String, double[]> some = new LinkedHashMap<>();
    columns.forEach((name, values) -> some.put(name, Arrays.copyOfRange(values, from, to)));
    return new Sheet(dates.subList(from, to), some);
  }

  /** With these rows missing. */
  public Sheet without(int from, int to) {
    int[] kept = IntStream.range(0, size()).filter(t -> t < from || t >= to).toArray();
    Map<String, double[]> some = new LinkedHashMap<>();
    columns.forEach((name, values) -> some.put(name, Vectors.pick(values, kept)));
    return new Sheet(Arrays.stream(kept).mapToObj(dates::get).toList(), some);
  }

  /** The same rows on other dates. */
  public Sheet dated(IntFunction<LocalDate> date) {
    return new Sheet(IntStream.range(0, size()).mapToObj(date).toList(), columns);
  }

  /** Those of these columns that it has, in this order. */
  public Sheet only(String... names) {
    Map<String, double[]> some = new LinkedHashMap<>();
    Stream.of(names)
        .filter(columns::containsKey)
        .forEach(name -> some.put(name, columns.get(name)));
    return new Sheet(dates, some);
  }

  public Sheet prices() {
    return only("open", "high", "low", "close", "volume");
  }

  public Sheet with(String name, double[] values) {
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(name, values);
    return new Sheet(dates, more);
  }

  /** With a column of log returns in some unit, and so without the first row. */
  public Sheet withReturns(double unit) {
    double[] close = column("close");
    double[] returns = new double[size()];
    Arrays.setAll(returns, t -> t == 0 ? 0 : unit * StrictMath.log(close[t] / close[t - 1]));
    return with("return", returns).rows(1, size());
  }

  public Sheet changed(String name, int from, int to, DoubleUnaryOperator change) {
    double[] values = column(name);
    for (int t = from; t < to; t++) {
      values[t] = change.applyAsDouble(values[t]);
    }
    return with(name, values);
  }

  public Sheet set(String name, int row, double value) {
    return changed(name, row, row + 1, old -> value);
  }

  public Sheet pricesTimes(int from, int to, double factor) {
    Sheet sheet = this;
    for (String name : PRICES) {
      sheet = columns.containsKey(name) ? sheet.changed(name, from, to, p -> p * factor) : sheet;
    }
    return sheet;
  }

  /** With every column of these rows a copy of the row before them. */
  public Sheet stale(int from, int to) {
    Sheet sheet = this;
    for (String name : columns.keySet()) {
      sheet = sheet.changed(name, from, to, old -> columns.get(name)[from - 1]);
    }
    return sheet;
  }

  public String text() {
    StringBuilder text = new StringBuilder("date," + String.join(",", columns.keySet()) + "\n");
    for (int t = 0; t < size(); t++) {
      text.append(dates.get(t));
      for (double[] values : columns.values()) {
        text.append(',').append(Double.isNaN(values[t]) ? "" : CsvWriter.digits(values[t]));
      }
      text.append('\n');
    }
    return text.toString();
  }

  public MarketFile.Reading read(String... settings) {
    return Readings.of(text(), settings);
  }
}
