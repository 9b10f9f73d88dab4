package evovol.load;

import evovol.config.DataConfig;
import evovol.config.DataSettings;
import evovol.config.Day;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.market.Role;
import evovol.measure.MeasuredData;
import evovol.measure.Measurement;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Divides the files of an experiment into markets. */
final class Sources {
  private static final List<String> ALL = List.of("all");

  /** A daily table, the files that it was made from, and the notes on reading them. */
  private record Daily(Table table, List<InputFile> files, List<String> notes) {
    static Daily read(Path file, ReadOptions options) {
      Table table = Table.read(file, options);
      return new Daily(table, List.of(new InputFile(table.name(), table.sha256())), table.notes());
    }

    static Daily of(Measurement measured) {
      List<InputFile> files =
          measured.sources().stream().map(s -> new InputFile(s.name(), s.sha256())).toList();
      return new Daily(measured.table(), files, measured.warnings());
    }
  }

  private final DataConfig config;

  Sources(DataConfig config) {
    this.config = config;
  }

  /**
   * The markets, none of them read yet unless they share a file.
   *
   * @param wanted the columns beyond the roles that models or scores name
   */
  List<MarketSource> markets(String target, Collection<String> wanted) {
    Reader reader =
        new Reader(
            config.joins().stream().map(j -> Daily.read(j.file(), j.options())).toList(),
            target,
            wanted);
    if (config.measured().isPresent()) {
      MeasuredData data = config.measured().get();
      String name = data.firstFile().map(DataConfig::stem).orElse("simulated");
      return List.of(
          new MarketSource(
              name, () -> reader.whole(Daily.of(data.rows().get()), config.settings())));
    }
    if (config.columns().isEmpty() && config.symbol().isEmpty()) {
      return config.files().stream()
          .map(
              file ->
                  new MarketSource(
                      DataConfig.stem(file),
                      () -> reader.whole(Daily.read(file, config.options()), config.settings())))
          .toList();
    }
    Daily daily = Daily.read(config.files().get(0), config.options());
    List<MarketSource> markets =
        config.symbol().isPresent()
            ? bySymbol(daily, config.symbol().get(), reader)
            : byColumn(daily, reader);
    if (markets.isEmpty()) {
      throw new BadInputException(daily.table().name() + " holds no market. Check the file.");
    }
    return markets;
  }

  private List<MarketSource> byColumn(Daily daily, Reader reader) {
    List<String> names =
        config.columns().equals(ALL)
            ? daily.table().columns().stream().filter(Column::numeric).map(Column::name).toList()
            : config.columns();
    names.forEach(name -> column(daily.table(), "markets", name));
    return names.stream()
        .map(
            name ->
                new MarketSource(
                    name, () -> reader.whole(daily, config.settings().with(Role.RV, name))))
        .toList();
  }

  private List<MarketSource> bySymbol(Daily daily, String heading, Reader reader) {
    Table table = daily.table();
    Column symbols = column(table, "symbol", heading);
    Map<String, List<Integer>> rows =
        IntStream.range(0, table.rows())
            .boxed()
            .collect(Collectors.groupingBy(symbols::text, TreeMap::new, Collectors.toList()));
    if (rows.containsKey("")) {
      throw new BadInputException(
          "%s:%d: %s is empty, so the row belongs to no market. Fill it in."
              .formatted(table.name(), table.line(rows.get("").get(0)), heading));
    }
    return rows.entrySet().stream()
        .map(
            e ->
                new MarketSource(
                    e.getKey(), () -> reader.rows(daily, e.getValue(), config.settings())))
        .toList();
  }

  private Column column(Table table, String key, String heading) {
    return table
        .column(heading)
        .orElseThrow(
            () ->
                new BadInputException(
                    config.keys().fault(key, Table.lacks(List.of(table), heading))));
  }

  /** Makes markets out of rows, with the joined files that they all share. */
  private final class Reader {
    private final List<Daily> joined;
    private final String target;
    private final Collection<String> wanted;

    Reader(List<Daily> joined, String target, Collection<String> wanted) {
      this.joined = joined;
      this.target = target;
      this.wanted = wanted;
    }

    MarketSource.Loaded whole(Daily daily, DataSettings roles) {
      return rows(daily, IntStream.range(0, daily.table().rows()).boxed().toList(), roles);
    }

    MarketSource.Loaded rows(Daily daily, List<Integer> rows, DataSettings roles) {
      Table table = daily.table();
      long first = config.from().map(day -> day.in(table.dated())).orElse(Long.MIN_VALUE);
      long last = config.to().map(day -> day.in(table.dated())).orElse(Long.MAX_VALUE);
      int[] kept =
          rows.stream()
              .mapToInt(row -> row)
              .filter(
                  row -> {
                    long day = table.dated() ? table.date(row).toEpochDay() : row + 1;
                    return day >= first && day <= last;
                  })
              .toArray();
      Optional<Day> cut = config.from().or(() -> config.to());
      if (kept.length == 0 && cut.isPresent()) {
        throw cut.get().fault("that leaves no row of " + table.name() + ". Widen the span.");
      }
      JoinedTables tables =
          new JoinedTables(table, kept, joined.stream().map(Daily::table).toList());
      List<Daily> all = Stream.concat(Stream.of(daily), joined.stream()).toList();
      return new MarketSource.Loaded(
          MarketFile.read(tables, roles, target, wanted),
          all.stream().flatMap(part -> part.files().stream()).toList(),
          all.stream().flatMap(part -> part.notes().stream()).toList());
    }
  }
}
