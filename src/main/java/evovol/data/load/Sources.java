package evovol.data.load;

import evovol.config.DataConfig;
import evovol.config.Day;
import evovol.config.MeasuredData;
import evovol.data.check.CheckLog;
import evovol.data.load.Division.Part;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.measure.Measurement;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the markets in the files of an experiment, and reads each with the joined files. */
final class Sources {
  /** A daily table, the files that it was made from, and the notes on reading them. */
  record Daily(Table table, List<InputFile> files, List<String> notes) {
    static Daily of(Table table) {
      return new Daily(table, List.of(table.file()), table.notes());
    }

    static Daily of(Measurement measured) {
      return new Daily(measured.table(), measured.sources(), measured.warnings());
    }
  }

  private final DataConfig config;
  private final String target;
  private final Collection<String> wanted;
  private final Map<List<?>, Daily> tables;
  private final List<Daily> joined;

  /**
   * Reads the joined files.
   *
   * @param wanted the columns beyond the roles that models or scores name
   * @param tables those that other experiments have read; it gains the joined files and a lone one
   */
  Sources(DataConfig config, String target, Collection<String> wanted, Map<List<?>, Daily> tables) {
    this.tables = tables;
    this.config = config;
    this.target = target;
    this.wanted = wanted;
    joined = config.joins().stream().map(j -> shared(j.file(), j.options())).toList();
  }

  /** The markets. Where each has a file of its own, none is read yet. */
  List<MarketSource> markets() {
    if (config.measured().isPresent()) {
      MeasuredData data = config.measured().get();
      String name = data.firstFile().map(DataConfig::stem).orElse("simulated");
      return List.of(whole(name, () -> Daily.of(data.rows().get())));
    }
    if (config.files().size() == 1) {
      return markets(shared(config.files().get(0), config.options()));
    }
    List<MarketSource> markets = new ArrayList<>();
    for (Path file : config.files()) {
      markets.add(whole(DataConfig.stem(file), () -> Daily.of(Table.read(file, config.options()))));
    }
    return markets;
  }

  /** The markets of the experiment's one file, which has been read. */
  List<MarketSource> markets(Daily daily) {
    Table table = daily.table();
    Division division = new Division(table, config);
    List<Part> parts = division.parts(DataConfig.stem(config.files().get(0)), target);
    if (parts.isEmpty()) {
      throw new BadInputException(table.name() + " holds no market. Check the file.");
    }
    boolean othersGoOn =
        (parts.size() > 1 || !config.columns().isEmpty()) && division.movesAtTheEnd();
    return parts.stream()
        .map(part -> new MarketSource(part.name(), () -> read(daily, part, List.of(), othersGoOn)))
        .toList();
  }

  private Daily shared(Path file, ReadOptions options) {
    return tables.computeIfAbsent(
        List.of(file, options.stated()), key -> Daily.of(Table.read(file, options)));
  }

  private MarketSource whole(String name, Supplier<Daily> reader) {
    return new MarketSource(
        name,
        () -> {
          Daily daily = reader.get();
          List<Part> parts = new Division(daily.table(), config).parts(name, target);
          if (parts.size() > 1) {
            throw new BadInputException(
                "%s holds %s markets, but one of several files may hold only one. Give it alone."
                    .formatted(daily.table().name(), parts.size()));
          }
          return read(daily, parts.get(0), List.of(), false);
        });
  }

  private MarketSource.Loaded read(
      Daily daily, Part part, List<String> faults, boolean othersGoOn) {
    Table table = daily.table();
    long first = config.from().map(day -> day.in(table.dated())).orElse(Long.MIN_VALUE);
    long last = config.to().map(day -> day.in(table.dated())).orElse(Long.MAX_VALUE);
    int[] kept =
        Arrays.stream(part.rows())
            .filter(
                row -> {
                  long day = table.dated() ? table.date(row).toEpochDay() : row + 1;
                  return day >= first && day <= last;
                })
            .toArray();
    Optional<Day> cut = config.from().or(config::to);
    if (kept.length == 0 && cut.isPresent()) {
      throw cut.get().fault("that leaves no row of " + table.name() + ". Widen the span.");
    }
    CheckLog log = new CheckLog(table.name(), part.settings().checks().of(part.name(), faults));
    JoinedTables tables =
        new JoinedTables(
            table,
            kept,
            joined.stream().map(Daily::table).toList(),
            config.joins().stream().map(DataConfig.Join::lag).toList(),
            log);
    List<Daily> all = Stream.concat(Stream.of(daily), joined.stream()).toList();
    MarketFile.Reading reading =
        new MarketFile(tables, part.settings()).read(target, wanted, othersGoOn);
    return new MarketSource.Loaded(
        reading,
        all.stream().flatMap(one -> one.files().stream()).toList(),
        Stream.concat(all.stream().map(Daily::notes), Stream.of(part.notes(), tables.notes()))
            .flatMap(List::stream)
            .toList(),
        reading.doubts().isEmpty()
            ? Optional.empty()
            : Optional.of(more -> read(daily, part, more, othersGoOn)));
  }
}
