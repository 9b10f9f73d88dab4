package evovol.experiment;

import evovol.config.ComparisonSettings;
import evovol.config.DataConfig;
import evovol.data.check.ForecastCheck.Dated;
import evovol.error.BadInputException;
import evovol.result.StoredRun;
import evovol.score.TableRows;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** The markets whose forecasts are compared: one for each file, or for each symbol in one. */
public final class ComparedMarkets {
  /**
   * One market's rows.
   *
   * @param run what they are forecasts of, if a result beside their file says
   */
  record ComparedMarket(TableRows rows, Optional<StoredRun> run) {
    /** Forecasts at the open know the night, and so rightly hold a part of the outcome. */
    Dated dated(ComparisonSettings settings) {
      boolean atOpen = run.isPresent() && "open".equals(run.get().parameters().get("forecast.at"));
      return atOpen && settings.dated() == Dated.DETECT ? Dated.TARGET : settings.dated();
    }
  }

  private final List<String> names;
  private final ByMarket<ComparedMarket> read;
  private final boolean many;

  /**
   * Reads the files. One of several that cannot be read is noted and passed over.
   *
   * @param symbol the heading of the column that names the markets, if it is not to be detected
   * @param storedRun finds the run that wrote a file, if one did
   */
  public ComparedMarkets(
      List<Path> files,
      Optional<String> symbol,
      ReadOptions options,
      BiFunction<Path, Table, Optional<StoredRun>> storedRun) {
    if (files.size() == 1) {
      Path file = files.get(0);
      Table table = Table.read(file, options);
      Optional<Column> symbols =
          symbol.map(name -> table.require("--symbol", name)).or(() -> TableRows.symbolOf(table));
      Map<String, TableRows> rows =
          symbols
              .map(column -> TableRows.bySymbol(table, column))
              .orElseGet(() -> Map.of(DataConfig.stem(file), TableRows.all(table)));
      Optional<StoredRun> run = storedRun.apply(file, table);
      many = symbols.isPresent();
      names = List.copyOf(rows.keySet());
      read =
          ByMarket.of(
              names, 1, name -> new ComparedMarket(Objects.requireNonNull(rows.get(name)), run));
      return;
    }
    if (symbol.isPresent()) {
      throw new BadInputException("--symbol and several files exclude each other. Keep one.");
    }
    many = true;
    names = names(files);
    read =
        ByMarket.of(
            names,
            1,
            name -> {
              Path file = files.get(names().indexOf(name));
              Table table = Table.read(file, options);
              return new ComparedMarket(TableRows.all(table), storedRun.apply(file, table));
            });
  }

  /** The files' names, or those of their folders, as the markets of a run are laid out. */
  private static List<String> names(List<Path> files) {
    List<String> stems = files.stream().map(DataConfig::stem).toList();
    List<String> folders =
        files.stream()
            .map(file -> file.toAbsolutePath().normalize().resolveSibling(""))
            .map(folder -> String.valueOf(folder.getFileName()))
            .toList();
    for (List<String> names : List.of(stems, folders)) {
      if (names.stream().distinct().count() == files.size()) {
        return names;
      }
    }
    throw new BadInputException(
        "Two of these files would give a market the same name. Rename one.");
  }

  /** Whether the outputs are those of many markets. */
  public boolean many() {
    return many;
  }

  /** The name of every market, sound or not. */
  public List<String> names() {
    return names;
  }

  ComparedMarket first() {
    return read.requireAny().done().values().iterator().next();
  }

  /** Works on each market in turn. One whose rows turn out bad is passed over, unless all are. */
  <T> ByMarket<T> map(BiFunction<String, ComparedMarket, T> work) {
    return ByMarket.of(names, 1, name -> work.apply(name, read.get(name))).requireAny();
  }
}
