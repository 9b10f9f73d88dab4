package evovol.data.load;

import evovol.config.DataConfig;
import evovol.config.DataConfig.Holding;
import evovol.config.DataSettings;
import evovol.data.vendor.PriceLayout;
import evovol.data.vendor.TickerColumns;
import evovol.error.BadInputException;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.params.Parameters;
import evovol.stats.Medians;
import evovol.table.Column;
import evovol.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Divides one table into markets: by a column of symbols, by tickers in its header, or by column.
 */
final class Division {
  /**
   * One market of a table.
   *
   * @param notes what was assumed in finding it
   */
  record Part(String name, int[] rows, DataSettings settings, List<String> notes) {}

  private static final List<String> ALL = List.of("all");

  /** The roles that cannot be shared by the markets of one table. */
  private static final List<Role> OWN =
      List.of(Role.RV, Role.RETURN, Role.OPEN, Role.HIGH, Role.LOW, Role.CLOSE);

  private static final Pattern SYMBOL =
      Pattern.compile("(?i)\\W?(tickers?|tic|symbols?|sym|permno|ric|isin|instrument|ts_code)\\W?");

  private static final int VALUES_SEEN = 50;

  private final Table table;
  private final DataConfig config;
  private final int[] allRows;

  Division(Table table, DataConfig config) {
    this.table = table;
    this.config = config;
    allRows = IntStream.range(0, table.rows()).toArray();
  }

  /** Its markets. If it holds only one, and the user did not divide it, that has this name. */
  List<Part> parts(String name, String target) {
    Optional<String> symbol = config.symbol().or(this::evidentSymbol);
    if (symbol.isPresent()) {
      return bySymbol(symbol.get());
    }
    boolean stated =
        table.column(target).isPresent()
            || !Set.of(Role.RV.key(), TotalVariance.COLUMN, RangeProxy.COLUMN).contains(target)
            || OWN.stream().anyMatch(role -> config.settings().states(role));
    List<TickerColumns> tickers = stated ? List.of() : TickerColumns.of(table);
    if (!config.columns().isEmpty()) {
      return chosen(tickers);
    }
    List<Part> parts = tickers.stream().map(this::part).toList();
    if (parts.isEmpty()) {
      Part whole = new Part(name, allRows, config.settings(), List.of());
      parts = stated || !holdsOnlyPricesOrReturns() ? List.of(whole) : byColumn();
    }
    Part first = parts.get(0);
    return parts.size() > 1
        ? parts
        : List.of(new Part(name, allRows, first.settings(), first.notes()));
  }

  /** Whether some number on the table's last date differs from those of the date before. */
  boolean movesAtTheEnd() {
    int last = startOfDate(table.rows() - 1);
    return last > 0 && !numbers(last, table.rows()).equals(numbers(startOfDate(last - 1), last));
  }

  private int startOfDate(int row) {
    int start = row;
    while (start > 0 && table.dated() && table.date(start - 1).equals(table.date(row))) {
      start--;
    }
    return start;
  }

  private Set<String> numbers(int from, int to) {
    return table.columns().stream()
        .filter(Column::numeric)
        .flatMap(column -> IntStream.range(from, to).mapToObj(column::text))
        .collect(Collectors.toSet());
  }

  /**
   * Whether the table has no heading to forecast, and its columns all move as prices or returns.
   */
  private boolean holdsOnlyPricesOrReturns() {
    List<Column> numbers = table.columns().stream().filter(Column::numeric).toList();
    return (table.dated() || numbers.size() == 1)
        && table.dialect().header() != null
        && config.joins().isEmpty()
        && new PriceLayout(table)
            .roles().entrySet().stream()
                .noneMatch(role -> OWN.contains(role.getKey()) && role.getValue().numeric())
        && List.of(List.of(Holding.CLOSE), List.of(Holding.RETURN))
            .contains(numbers.stream().map(this::likelyHolding).distinct().toList());
  }

  private List<Part> byColumn() {
    return table.columns().stream().filter(Column::numeric).map(c -> part(c.name(), c)).toList();
  }

  /** A column with a symbol's usual heading, where dates repeat but not within a symbol. */
  private Optional<String> evidentSymbol() {
    return config.columns().isEmpty()
        ? separating(table).stream().filter(name -> SYMBOL.matcher(name).matches()).findFirst()
        : Optional.empty();
  }

  /** The columns of labels that would part a table with repeated dates into daily series. */
  static List<String> separating(Table table) {
    int rows = table.dated() ? table.rows() : 0;
    long repeats =
        IntStream.range(1, rows).filter(t -> table.date(t).equals(table.date(t - 1))).count();
    // A stray duplicate in one series, whose symbol changes on the way, makes no second market.
    if (20 * repeats <= rows || table.intraday()) {
      return List.of();
    }
    return table.columns().stream()
        .filter(column -> separates(table, column))
        .map(Column::name)
        .toList();
  }

  private static boolean separates(Table table, Column column) {
    Set<String> labels = new HashSet<>();
    Set<String> today = new HashSet<>();
    for (int t = 0; t < table.rows(); t++) {
      if (t > 0 && !table.date(t).equals(table.date(t - 1))) {
        today.clear();
      }
      labels.add(column.text(t));
      // A duplicate within one named symbol is that market's fault, and not the table's.
      if (!today.add(column.text(t)) && !SYMBOL.matcher(column.name()).matches()) {
        return false;
      }
    }
    return labels.size() > 1 && 2 * labels.size() <= table.rows();
  }

  private List<Part> bySymbol(String heading) {
    Column symbols = column("symbol", heading);
    Map<String, IntStream.Builder> rows = new TreeMap<>();
    for (int row : allRows) {
      if (symbols.text(row).isEmpty()) {
        throw table.fault(
            row, "%s is empty, so the row belongs to no market. Fill it in.", heading);
      }
      rows.computeIfAbsent(symbols.text(row), symbol -> IntStream.builder()).add(row);
    }
    return rows.entrySet().stream()
        .map(
            own ->
                new Part(
                    own.getKey(), own.getValue().build().toArray(), config.settings(), List.of()))
        .toList();
  }

  /** The markets of data.markets, which names columns or tickers. */
  private List<Part> chosen(List<TickerColumns> tickers) {
    if (config.columns().equals(ALL)) {
      boolean closes = tickers.stream().anyMatch(t -> t.headings().containsKey(Role.CLOSE));
      return closes ? tickers.stream().map(this::part).toList() : byColumn();
    }
    List<Part> parts = new ArrayList<>();
    for (String name : config.columns()) {
      Optional<TickerColumns> ticker =
          tickers.stream().filter(t -> t.ticker().equalsIgnoreCase(name)).findFirst();
      boolean byTicker = ticker.isPresent() && table.column(name).isEmpty();
      parts.add(byTicker ? part(ticker.get()) : part(name, column("markets", name)));
    }
    return parts;
  }

  private Part part(TickerColumns ticker) {
    DataSettings settings = withoutOwnRoles();
    for (Map.Entry<Role, String> role : ticker.headings().entrySet()) {
      if (!config.settings().headings().containsKey(role.getKey())) {
        settings = settings.with(role.getKey(), role.getValue());
      }
    }
    return new Part(ticker.ticker(), allRows, settings.orAdjusted(ticker.adjusted()), List.of());
  }

  private Part part(String name, Column column) {
    Holding holding = config.holding() == Holding.DETECT ? likelyHolding(column) : config.holding();
    if (holding == Holding.RV) {
      return new Part(name, allRows, config.settings().with(Role.RV, name), List.of());
    }
    Role role = holding == Holding.CLOSE ? Role.CLOSE : Role.RETURN;
    String note =
        "The column is read as %ss. If it is not, set data.markets.hold = rv, close or return."
            .formatted(Parameters.spelling(holding));
    return new Part(
        name,
        allRows,
        withoutOwnRoles().with(role, name),
        config.holding() == Holding.DETECT ? List.of(note) : List.of());
  }

  private DataSettings withoutOwnRoles() {
    DataSettings settings = config.settings();
    for (Role role : OWN) {
      settings = settings.with(role, DataSettings.NONE);
    }
    return settings;
  }

  /**
   * Returns are often negative. A price moves by a few percent from row to row, and a measured
   * variance by a third or so. Only the first values count, so later rows cannot change the answer.
   */
  private Holding likelyHolding(Column column) {
    double[] first =
        Arrays.stream(allRows)
            .mapToDouble(column::numberOrGap)
            .filter(value -> value > -60 && value != 0)
            .limit(VALUES_SEEN)
            .toArray();
    if (first.length < 10) {
      return Holding.RV;
    }
    if (5 * Arrays.stream(first).filter(value -> value < 0).count() >= first.length
        || ReturnColumn.areGross(first)) {
      return Holding.RETURN;
    }
    DoubleStream moves =
        IntStream.range(1, first.length).mapToDouble(t -> Math.abs(first[t] / first[t - 1] - 1));
    double level = Medians.upper(Arrays.stream(first));
    // A model's variances are smooth too, so a small value must be smoother to count as a price.
    double limit = level > 5 ? 0.12 : level > 0.005 ? 0.05 : 0.015;
    return Medians.upper(moves) < limit ? Holding.CLOSE : Holding.RV;
  }

  private Column column(String key, String heading) {
    Optional<Column> found = table.column(heading);
    if (found.isEmpty()) {
      throw new BadInputException(config.keys().fault(key, Table.lacks(List.of(table), heading)));
    }
    return found.get();
  }
}
