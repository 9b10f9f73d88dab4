package evovol.portfolio;

import evovol.error.BadInputException;
import evovol.error.Spelling;
import evovol.file.InputFile;
import evovol.table.Column;
import evovol.table.CsvWriter;
import evovol.table.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A file of positions, as typed or as a broker exports it. Rows of cash and totals are left out,
 * and the rows of one market are added up. Any other row must name a market.
 */
public final class BookFile {
  /** The name of a book that the file does not name. */
  private static final String UNNAMED = "portfolio";

  /** Weights whose sizes add up to more than this are more likely percentages than leverage. */
  private static final double GREATEST_LEVERAGE = 20;

  private final Table table;
  private final BookColumns columns;
  private final Column symbols;
  private final Column amounts;

  private final List<String> markets;
  private final Map<String, List<String>> bySpelling;
  private final List<String> faults = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Book> books = new ArrayList<>();

  /**
   * Reads the file.
   *
   * @param markets the names that its symbols may have, in any letter case
   */
  public BookFile(Path file, List<String> markets) {
    this.markets = markets;
    bySpelling = markets.stream().collect(Collectors.groupingBy(BookFile::spelling));
    table = Table.readList(file, BookColumns::isHeader, Optional.empty());
    notes.addAll(table.notes());
    columns = new BookColumns(table, notes);
    symbols = columns.symbols;
    amounts = columns.amounts;
    read(columns.dates.map(dates -> datesByLine(file, dates)));
  }

  private static Map<Integer, Long> datesByLine(Path file, Column dates) {
    Table dated = Table.readList(file, BookColumns::isHeader, Optional.of(dates.name()));
    return IntStream.range(0, dated.rows())
        .boxed()
        .collect(Collectors.toMap(dated::line, row -> dated.date(row).toEpochDay()));
  }

  private void read(Optional<Map<Integer, Long>> dates) {
    Map<String, NavigableMap<Long, Map<String, BigDecimal>>> sums = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      int at = row;
      Optional<String> market = market(symbols.text(row));
      boolean cash = market.isEmpty() && labelled(row, BookColumns::isCash);
      String name = columns.books.map(column -> column.text(at)).orElse(UNNAMED);
      Long day = dates.isEmpty() ? Long.valueOf(Book.ALWAYS) : dates.get().get(table.line(row));
      if (market.isEmpty() && !cash) {
        refuseIfPosition(row);
      } else if (day != null && !name.isEmpty()) {
        // A date with nothing but cash ends the positions before it.
        Map<String, BigDecimal> held =
            sums.computeIfAbsent(name, any -> new TreeMap<>())
                .computeIfAbsent(day, any -> new TreeMap<>());
        market.ifPresent(own -> add(held, own, at));
      } else if (!cash) {
        fault(
            row,
            "%s has no %s. Give it one."
                .formatted(symbols.text(row), day == null ? "date" : "portfolio"));
      }
    }
    for (List<String> alike :
        sums.keySet().stream().collect(Collectors.groupingBy(BookFile::spelling)).values()) {
      if (alike.size() > 1) {
        faults.add(
            "%s has the portfolios \"%s\". Spell them alike if they are one, or else name them apart."
                .formatted(table.name(), String.join("\" and \"", alike)));
      }
    }
    BadInputException.requireNone(faults);
    sums.forEach((name, own) -> books.add(book(name, own)));
    books.removeIf(book -> book.markets().isEmpty());
    if (books.isEmpty()) {
      throw new BadInputException(table.name() + " holds no position. Give it a row for each.");
    }
  }

  /** Sums are in decimals, so that 0.1, 0.2 and −0.3 cancel. */
  private void add(Map<String, BigDecimal> held, String market, int row) {
    double written = amounts.number(row);
    boolean hundredths = columns.percent || amounts.text(row).contains("%");
    if (Double.isNaN(written)) {
      fault(
          row,
          "%s has no %s. Give one, or remove the row."
              .formatted(symbols.text(row), amounts.name()));
    } else if (written != 0 && !columns.percent && hundredths != amounts.inPercent()) {
      fault(
          row,
          "%s is %s, but only some of that column have a percent sign. Write them all alike."
              .formatted(amounts.name(), amounts.text(row)));
    } else if (written != 0) {
      double signed = columns.isShort(row) ? -Math.abs(written) : written;
      BigDecimal amount = new BigDecimal(CsvWriter.digits(signed));
      held.merge(market, amount.movePointLeft(hundredths ? 2 : 0), BigDecimal::add);
    }
  }

  /** Whether the symbol passes a test or, if the row has none, some other cell does. */
  private boolean labelled(int row, Predicate<String> test) {
    return symbols.missing(row)
        ? table.columns().stream()
            .map(column -> column.text(row))
            .filter(text -> !text.matches("[A-Z]{3}"))
            .anyMatch(test)
        : test.test(symbols.text(row));
  }

  private void refuseIfPosition(int row) {
    String symbol = symbols.text(row);
    boolean words = symbol.isEmpty() || symbol.contains(" ");
    if (labelled(row, BookColumns::isTotal) || amounts.numberOrGap(row) == 0) {
      return;
    }
    if (words
        && amounts.missing(row)
        && columns.quantities.filter(c -> !c.missing(row)).isEmpty()) {
      notes.add(
          "%s:%d has no amount, and is taken as a remark."
              .formatted(table.name(), table.line(row)));
    } else if (symbol.isEmpty()) {
      fault(
          row,
          "%s is %s, but there is no symbol. Give one, or write cash or total."
              .formatted(amounts.name(), amounts.text(row)));
    } else {
      fault(
          row,
          "%s is not among the markets, and its risk cannot be left out.%s Add a file of its prices under that name or, if it is cash, write cash."
              .formatted(symbol, Spelling.suggestion(symbol.toLowerCase(Locale.ROOT), markets)));
    }
  }

  private Optional<String> market(String symbol) {
    return markets.contains(symbol)
        ? Optional.of(symbol)
        : Optional.ofNullable(bySpelling.get(spelling(symbol)))
            .filter(all -> all.size() == 1)
            .map(all -> all.get(0));
  }

  /** Vendors write BRK.B, BRK-B and BRK/B, or EUR/USD and eurusd. */
  private static String spelling(String symbol) {
    return Normalizer.normalize(symbol, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[-./_ ]", "");
  }

  private Book book(String name, NavigableMap<Long, Map<String, BigDecimal>> sums) {
    NavigableMap<Long, Map<String, Double>> holdings = new TreeMap<>();
    sums.forEach(
        (day, held) -> {
          Map<String, Double> positions = new TreeMap<>();
          held.forEach((market, amount) -> positions.put(market, amount.doubleValue()));
          double gross = positions.values().stream().map(Math::abs).reduce(0.0, Double::sum);
          if (!columns.money
              && !columns.percent
              && !amounts.inPercent()
              && gross > GREATEST_LEVERAGE) {
            throw new BadInputException(
                "%s: the weights come to %s times the capital. If they are percentages, head the column \"weight %%\". If they are money, head it value."
                    .formatted(table.name(), Math.round(gross)));
          }
          holdings.put(day, positions);
        });
    return new Book(name, columns.money, holdings);
  }

  private void fault(int row, String what) {
    faults.add("%s:%d: %s".formatted(table.name(), table.line(row), what));
  }

  public List<Book> books() {
    return books;
  }

  /** What was skipped or assumed. */
  public List<String> notes() {
    return notes;
  }

  public InputFile input() {
    return table.file();
  }
}
