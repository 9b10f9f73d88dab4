package evovol.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import evovol.error.BadInputException;
import evovol.portfolio.Book;
import evovol.portfolio.BookForecast;
import evovol.portfolio.MarketRecords;
import evovol.report.layout.Figures;
import evovol.report.layout.TextTable;
import evovol.result.MarketForecasts;
import evovol.result.NextForecast;
import evovol.risk.RiskForecasts;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import evovol.store.Json;
import evovol.store.StoredOutputs;
import evovol.table.CsvWriter;
import evovol.table.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The file of each night's figures and, once their terms have ended, the outcomes. It has the
 * portfolios if there are any, and otherwise each market's recommended model. A night that is run
 * again replaces its own rows.
 */
public final class RiskHistory {
  private static final List<String> COLUMNS =
      List.of(
          "after,through,name,model,unit,days,probability,volatility,var,es,return,breached,positions"
              .split(","));

  private static final ObjectReader POSITIONS =
      new ObjectMapper().readerFor(new TypeReference<TreeMap<String, Double>>() {});

  /** The forecast of one market or portfolio after one day. */
  private record Night(LocalDate after, String name, String model, String unit) {
    /** What a run of the same night shares with it, even by another model. */
    List<Object> key() {
      return List.of(after, name, isMarket());
    }

    boolean isMarket() {
      return !List.of(Book.MONEY, Book.SHARES).contains(unit);
    }
  }

  /**
   * One term and probability.
   *
   * @param outcome the gain over the term, or NaN
   * @param positions as JSON, on the first row of a portfolio's night. Tomorrow's portfolio.file
   *     may hold others, and the outcome is that of these.
   */
  private record Row(
      Night night,
      LocalDate through,
      int days,
      double volatility,
      Tail tail,
      double outcome,
      String positions) {

    boolean breached() {
      return RiskForecasts.breached(outcome, tail.var());
    }

    List<Object> cells() {
      List<Object> cells = new ArrayList<>(List.of(night.after, through, night.name, night.model));
      cells.addAll(
          List.of(night.unit, days, tail.probability(), volatility, tail.var(), tail.es()));
      cells.addAll(List.of(outcome, Double.isNaN(outcome) ? "" : breached(), positions));
      return cells;
    }

    Row with(double gain) {
      return new Row(night, through, days, volatility, tail, gain, positions);
    }
  }

  private final Path file;
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> settled = new ArrayList<>();

  /** Reads the file, if it is there yet. */
  public RiskHistory(Path file) {
    this.file = file;
    if (file.toFile().length() > 0) {
      Table table = Table.read(file, StoredOutputs.AS_WRITTEN);
      if (!table.headings().equals(COLUMNS) || !table.notes().isEmpty()) {
        throw new BadInputException(
            "%s is not a history as evovol writes it, and would be replaced. Restore it, or name another file with --history. %s"
                .formatted(file, String.join(" ", table.notes()))
                .strip());
      }
      IntStream.range(0, table.rows()).forEach(row -> rows.add(read(table, row)));
    }
  }

  private Row read(Table table, int row) {
    IntFunction<String> text = column -> table.columns().get(column).text(row);
    IntToDoubleFunction number = column -> table.columns().get(column).number(row);
    try {
      return new Row(
          new Night(LocalDate.parse(text.apply(0)), text.apply(2), text.apply(3), text.apply(4)),
          LocalDate.parse(text.apply(1)),
          (int) number.applyAsDouble(5),
          number.applyAsDouble(7),
          new Tail(number.applyAsDouble(6), number.applyAsDouble(8), number.applyAsDouble(9)),
          number.applyAsDouble(10),
          text.apply(12));
    } catch (DateTimeParseException e) {
      throw new BadInputException(
          "%s:%d: %s is not a date like 2024-01-31. A spreadsheet may have rewritten the file: restore it."
              .formatted(file, table.line(row), e.getParsedString()));
    }
  }

  /** Adds tonight's figures, and the outcomes that the markets' returns now show. */
  public void add(MarketForecasts tonight, MarketRecords markets) {
    List<Row> fresh = new ArrayList<>();
    if (tonight.portfolios() != null) {
      tonight.portfolios().forEach((name, book) -> addRows(name, book, fresh));
    } else {
      tonight.markets().forEach((name, market) -> addRows(name, market, markets, fresh));
    }
    Set<List<Object>> nights =
        fresh.stream().map(row -> row.night.key()).collect(Collectors.toSet());
    rows.removeIf(row -> nights.contains(row.night.key()));
    rows.addAll(fresh);
    rows.sort(
        Comparator.comparing(
            Row::night, Comparator.comparing(Night::after).thenComparing(Night::name)));
    LocalDate today = lastNight(fresh, LocalDate.MAX).orElse(LocalDate.MIN);
    LocalDate before = lastNight(rows, today).orElse(today);
    Map<List<Object>, String> positions = new HashMap<>();
    rows.stream()
        .filter(row -> !row.positions.isEmpty())
        .forEach(row -> positions.put(row.night.key(), row.positions));
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      // A second run tells of the same terms as the first, from prices that may have been mended.
      if (!row.through.isAfter(today)
          && (Double.isNaN(row.outcome) || row.through.isAfter(before))) {
        double gain = outcome(row, positions.getOrDefault(row.night.key(), "{}"), markets);
        if (Double.isFinite(gain)) {
          rows.set(i, row.with(gain));
          settled.add(row.with(gain));
        }
      }
    }
  }

  private static Optional<LocalDate> lastNight(List<Row> rows, LocalDate before) {
    return rows.stream()
        .map(row -> row.night.after)
        .filter(before::isAfter)
        .max(LocalDate::compareTo);
  }

  private double outcome(Row row, String positions, MarketRecords markets) {
    long after = row.night.after.toEpochDay();
    if (row.night.isMarket()) {
      double gain = markets.gain(Map.of(row.night.name, 1.0), after, row.days);
      return StrictMath.log1p(gain) * (row.night.unit.equals("percent") ? 100 : 1);
    }
    try {
      return markets.gain(POSITIONS.readValue(positions), after, row.days);
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          "%s: the positions of %s after %s are damaged. Restore the file."
              .formatted(file, row.night.name, row.night.after));
    }
  }

  private static void addRows(String name, BookForecast book, List<Row> to) {
    Night night =
        new Night(
            LocalDate.parse(book.after()), name, String.join(" ", book.models()), book.unit());
    addRows(night, book.term(), Json.line(book.positions()), to);
  }

  private static void addRows(
      String name, NextForecast market, MarketRecords markets, List<Row> to) {
    if (!markets.records().containsKey(name)) {
      throw new BadInputException(
          "--history cannot follow %s. %s".formatted(name, markets.failed().get(name)));
    }
    Night night =
        new Night(LocalDate.parse(market.after()), name, market.recommended(), market.unit());
    addRows(night, market.recommendedModel().term(), "", to);
  }

  private static void addRows(
      Night night, List<TermForecast> terms, String positions, List<Row> to) {
    int first = to.size();
    for (TermForecast term : terms) {
      LocalDate through = LocalDate.parse(Objects.requireNonNull(term.through()));
      for (Tail tail : term.risk()) {
        String held = to.size() == first ? positions : "";
        to.add(new Row(night, through, term.days(), term.volatility(), tail, Double.NaN, held));
      }
    }
  }

  /** A line for each VaR that was breached in a term that has just ended, and one for the rest. */
  public List<String> verdicts() {
    List<String> lines = new ArrayList<>();
    settled.stream().filter(Row::breached).map(RiskHistory::breach).forEach(lines::add);
    if (settled.isEmpty()) {
      lines.add("No earlier VaR in %s has a new outcome.".formatted(file));
    } else {
      lines.add(
          "%s of the %s VaRs whose terms have just ended %s breached."
              .formatted(
                  lines.isEmpty() ? "None" : lines.size(),
                  settled.size(),
                  lines.size() > 1 ? "were" : "was"));
    }
    return lines;
  }

  private static String breach(Row row) {
    DoubleFunction<String> shown =
        value ->
            row.night.isMarket()
                ? TextTable.figure("%.4g", value)
                : PortfolioText.amount(value, row.night.unit).ascii();
    return "Breached: %s lost %s from the close of %s to that of %s, and its %s VaR was %s."
        .formatted(
            row.night.name,
            shown.apply(-row.outcome),
            row.night.after,
            row.through,
            Figures.level(row.tail.probability()),
            shown.apply(row.tail.var()));
  }

  /** The whole file, as it is to be written. */
  public String text() {
    return CsvWriter.text(COLUMNS, rows.stream().map(Row::cells));
  }
}
