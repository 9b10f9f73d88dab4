package evovol.experiment;

import evovol.input.BadInputException;
import evovol.market.DataSettings;
import evovol.market.JoinedTables;
import evovol.market.MarketFile;
import evovol.market.Role;
import evovol.measure.MeasuredData;
import evovol.measure.Measurement;
import evovol.params.Parameters;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys under "data": which files to read, and how they divide into markets. */
final class Sources {
  private static final List<String> ALL = List.of("all");

  /** A daily table, the files that it was made from, and the notes on reading them. */
  private record Daily(Table table, List<Result.InputFile> files, List<String> notes) {
    static Daily read(Path file, ReadOptions options) {
      Table table = Table.read(file, options);
      return new Daily(
          table, List.of(new Result.InputFile(table.name(), table.sha256())), table.notes());
    }

    static Daily of(Measurement measured) {
      List<Result.InputFile> files =
          measured.sources().stream().map(s -> new Result.InputFile(s.name(), s.sha256())).toList();
      return new Daily(measured.table(), files, measured.warnings());
    }
  }

  private record Join(Path file, ReadOptions options) {}

  private final Parameters keys;
  private final List<Path> files;
  private final ReadOptions options;
  private final Optional<MeasuredData> measured;
  private final List<Join> joins = new ArrayList<>();
  private final List<String> columns;
  private final Optional<String> symbol;
  private final Optional<Day> from;
  private final Optional<Day> to;
  private final DataSettings settings;

  Sources(Parameters all) {
    keys = all.under("data");
    files = keys.files("file", "the daily file; several, or a glob, for many markets");
    options = options(keys, "data.");
    measured = MeasuredData.of(keys, options);
    for (int i = 0; i == 0 || keys.stated("join." + (i - 1)); i++) {
      List<Path> joined = keys.files("join." + i, "a file with more columns, joined by date");
      for (Path file : joined) {
        joins.add(new Join(file, options(keys.under("join." + i), "data.join." + i + ".")));
      }
    }
    columns = keys.list("markets", List.of(), "columns that each hold one market's rv, or all");
    symbol = keys.text("symbol", "a column that says which market each row belongs to");
    from = Day.read(keys, "from", "ignore earlier rows");
    to = Day.read(keys, "to", "ignore later rows");
    settings = DataSettings.of(keys);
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
    if (files.stream().map(Sources::stem).distinct().count() < files.size()) {
      keys.reject("file", "two of these files would give a market the same name. Rename one.");
    }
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
  static String stem(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(?<=.)(\\.[a-z]\\w{0,9})?(\\.gz|\\.zip)?$", "");
  }

  /** Whether the user asked for many markets, even if only one turns up. */
  boolean pooled() {
    return files.size() > 1 || keys.isGlob("file") || !columns.isEmpty() || symbol.isPresent();
  }

  /**
   * The markets, none of them read yet unless they share a file.
   *
   * @param wanted the columns beyond the roles that models or scores name
   */
  List<Source> markets(String target, Collection<String> wanted) {
    Reader reader =
        new Reader(
            joins.stream().map(j -> Daily.read(j.file(), j.options())).toList(), target, wanted);
    if (measured.isPresent()) {
      MeasuredData data = measured.get();
      String name = data.firstFile().map(Sources::stem).orElse("simulated");
      return List.of(new Source(name, () -> reader.whole(Daily.of(data.rows().get()), settings)));
    }
    if (columns.isEmpty() && symbol.isEmpty()) {
      return files.stream()
          .map(
              file ->
                  new Source(stem(file), () -> reader.whole(Daily.read(file, options), settings)))
          .toList();
    }
    Daily daily = Daily.read(files.get(0), options);
    List<Source> markets =
        symbol.isPresent() ? bySymbol(daily, symbol.get(), reader) : byColumn(daily, reader);
    if (markets.isEmpty()) {
      throw new BadInputException(daily.table().name() + " holds no market. Check the file.");
    }
    return markets;
  }

  private List<Source> byColumn(Daily daily, Reader reader) {
    List<String> names =
        columns.equals(ALL)
            ? daily.table().columns().stream().filter(Column::numeric).map(Column::name).toList()
            : columns;
    names.forEach(name -> column(daily.table(), "markets", name));
    return names.stream()
        .map(name -> new Source(name, () -> reader.whole(daily, settings.with(Role.RV, name))))
        .toList();
  }

  private List<Source> bySymbol(Daily daily, String heading, Reader reader) {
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
        .map(e -> new Source(e.getKey(), () -> reader.rows(daily, e.getValue(), settings)))
        .toList();
  }

  private Column column(Table table, String key, String heading) {
    return table
        .column(heading)
        .orElseThrow(
            () -> new BadInputException(keys.fault(key, Table.lacks(List.of(table), heading))));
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

    Source.Loaded whole(Daily daily, DataSettings roles) {
      return rows(daily, IntStream.range(0, daily.table().rows()).boxed().toList(), roles);
    }

    Source.Loaded rows(Daily daily, List<Integer> rows, DataSettings roles) {
      Table table = daily.table();
      long first = from.map(day -> day.in(table.dated())).orElse(Long.MIN_VALUE);
      long last = to.map(day -> day.in(table.dated())).orElse(Long.MAX_VALUE);
      int[] kept =
          rows.stream()
              .mapToInt(row -> row)
              .filter(
                  row -> {
                    long day = table.dated() ? table.date(row).toEpochDay() : row + 1;
                    return day >= first && day <= last;
                  })
              .toArray();
      Optional<Day> cut = from.or(() -> to);
      if (kept.length == 0 && cut.isPresent()) {
        throw cut.get().fault("that leaves no row of " + table.name() + ". Widen the span.");
      }
      JoinedTables tables =
          new JoinedTables(table, kept, joined.stream().map(Daily::table).toList());
      List<Daily> all = Stream.concat(Stream.of(daily), joined.stream()).toList();
      return new Source.Loaded(
          MarketFile.read(tables, roles, target, wanted),
          all.stream().flatMap(part -> part.files().stream()).toList(),
          all.stream().flatMap(part -> part.notes().stream()).toList());
    }
  }
}
