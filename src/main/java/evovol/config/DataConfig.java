package evovol.config;

import evovol.error.BadInputException;
import evovol.params.Parameters;
import evovol.table.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The keys under "data": which files to read, and how they divide into markets. */
public record DataConfig(
    Parameters keys,
    List<Path> files,
    ReadOptions options,
    Optional<MeasuredData> measured,
    List<Join> joins,
    List<String> columns,
    Holding holding,
    Optional<String> symbol,
    Optional<Day> from,
    Optional<Day> to,
    DataSettings settings) {

  /**
   * A file with more columns, joined by date.
   *
   * @param lag a value is first used so many of the market's rows after its date
   */
  public record Join(Path file, ReadOptions options, int lag) {}

  /** What each column of data.markets holds. */
  public enum Holding {
    DETECT,
    RV,
    CLOSE,
    RETURN
  }

  public static DataConfig of(Parameters all) {
    Parameters keys = all.under("data");
    List<Path> files = keys.files("file", "the daily file; several, or a glob, for many markets");
    ReadOptions options = options(keys, "data.");
    Optional<MeasuredData> measured = MeasuredData.of(keys, options);
    List<Join> joins = new ArrayList<>();
    for (int i = 0; i == 0 || keys.stated("join." + (i - 1)); i++) {
      List<Path> joined = keys.files("join." + i, "a file with more columns, joined by date");
      for (Path file : joined) {
        Parameters own = keys.under("join." + i);
        int lag =
            own.integer(
                "lag", 0, 0, 1000, "rows of the market from a value's date until it is known");
        joins.add(new Join(file, options(own, "data.join." + i + "."), lag));
      }
    }
    List<String> columns =
        keys.list("markets", List.of(), "tickers, or columns that each hold one market; or all");
    Holding holding = keys.choice("markets.hold", Holding.DETECT, "what those columns hold");
    Optional<String> symbol =
        keys.text("symbol", "a column that says which market each row belongs to");
    Optional<Day> from = Day.read(keys, "from", "ignore earlier rows");
    Optional<Day> to = Day.read(keys, "to", "ignore later rows");
    DataSettings settings = DataSettings.of(keys);
    boolean measuring = MeasuredData.KINDS.stream().anyMatch(keys::stated);
    if (!keys.stated("file") && !measuring) {
      keys.reject("file", "an experiment needs data. Set it to a daily file.");
    } else if (measuring && (keys.stated("file") || symbol.isPresent() || !columns.isEmpty())) {
      keys.reject(
          keys.stated("file") ? "file" : symbol.isPresent() ? "symbol" : "markets",
          "the daily rows are to be measured or simulated, for one market. Remove it.");
    }
    int ways =
        (files.size() > 1 ? 1 : 0) + (columns.isEmpty() ? 0 : 1) + (symbol.isEmpty() ? 0 : 1);
    if (ways > 1) {
      keys.reject(
          "file", "several files, data.markets and data.symbol exclude each other. Keep one.");
    }
    if (files.stream().map(DataConfig::stem).distinct().count() < files.size()) {
      keys.reject("file", "two of these files would give a market the same name. Rename one.");
    }
    return new DataConfig(
        keys, files, options, measured, joins, columns, holding, symbol, from, to, settings);
  }

  private static ReadOptions options(Parameters keys, String prefix) {
    Map<String, String> stated = new TreeMap<>();
    for (String name : ReadOptions.NAMES) {
      keys.text(name, "the file's " + name.replace('.', ' ') + ", if it is not to be detected")
          .ifPresent(value -> stated.put(name, value));
    }
    try {
      return ReadOptions.parse(stated, name -> prefix + name);
    } catch (BadInputException e) {
      keys.report(e);
      return ReadOptions.DETECT;
    }
  }

  /** A file's name without its extensions. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(?<=.)(\\.[a-z]\\w{0,9})?(\\.gz|\\.zip)?$", "");
  }

  /** Whether the user asked for many markets, even if only one turns up. */
  public boolean manyMarkets() {
    return files.size() > 1 || keys.isGlob("file") || !columns.isEmpty() || symbol.isPresent();
  }
}
