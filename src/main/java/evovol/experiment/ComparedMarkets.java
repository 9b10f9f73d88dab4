package evovol.experiment;

import evovol.config.DataConfig;
import evovol.error.BadInputException;
import evovol.score.TableRows;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The markets whose forecasts are compared: one for each file, or for each symbol in one. */
public final class ComparedMarkets {
  /** One market's rows, and the file that holds them. */
  record ComparedMarket(Path file, TableRows rows) {}

  private final List<String> names = new ArrayList<>();
  private final Map<String, ComparedMarket> sound = new LinkedHashMap<>();
  private final Map<String, String> failed = new LinkedHashMap<>();
  private final boolean many;

  /**
   * Reads the files. One of several that cannot be read is noted and passed over.
   *
   * @param symbol the heading of the column that names the markets, if it is not to be detected
   */
  public ComparedMarkets(List<Path> files, Optional<String> symbol, ReadOptions options) {
    if (files.size() == 1) {
      Path file = files.get(0);
      Table table = Table.read(file, options);
      Optional<Column> symbols =
          symbol.map(name -> table.require("--symbol", name)).or(() -> TableRows.symbolOf(table));
      many = symbols.isPresent();
      symbols
          .map(column -> TableRows.bySymbol(table, column))
          .orElseGet(() -> Map.of(DataConfig.stem(file), TableRows.all(table)))
          .forEach((name, rows) -> sound.put(name, new ComparedMarket(file, rows)));
      names.addAll(sound.keySet());
      return;
    }
    if (symbol.isPresent()) {
      throw new BadInputException("--symbol and several files exclude each other. Keep one.");
    }
    many = true;
    names.addAll(names(files));
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i);
      try {
        sound.put(names.get(i), new ComparedMarket(file, TableRows.all(Table.read(file, options))));
      } catch (BadInputException e) {
        failed.put(names.get(i), e.getMessage());
      }
    }
    refuseIfNoneIsLeft();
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
    return sound.values().iterator().next();
  }

  /** Why each market that was passed over so far was. */
  public Map<String, String> failed() {
    return failed;
  }

  /** Works on each market in turn. One of many whose rows turn out bad is passed over. */
  <T> Map<String, T> map(BiFunction<String, ComparedMarket, T> work) {
    Map<String, T> done = new LinkedHashMap<>();
    sound.forEach(
        (name, source) -> {
          try {
            done.put(name, work.apply(name, source));
          } catch (BadInputException e) {
            if (!many) {
              throw e;
            }
            failed.put(name, e.getMessage());
          }
        });
    refuseIfNoneIsLeft();
    return done;
  }

  private void refuseIfNoneIsLeft() {
    if (failed.size() == names.size()) {
      throw new BadInputException(failed.values().stream().distinct().toList());
    }
  }
}
