package evovol.portfolio;

import evovol.error.BadInputException;
import evovol.table.Column;
import evovol.table.Table;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a file of positions, known by the headings that brokers give them. */
final class BookColumns {
  /** In each list the more exact headings come first. */
  private static final List<String> SYMBOL =
      List.of(
          "(ticker |stock )?symbols?|tickers?",
          "sym|ric|code|market|(financial )?instrument|asset|stock|security|underlying",
          "name|holding|product|position");

  private static final String CURRENCY_CODE = "usd|eur|gbp|chf|jpy|cad|aud";

  private static final List<String> VALUE =
      List.of(
          "(market |mkt |position )?val(ue)? (in )?base( currency| ccy)?|base (market )?value",
          "((net |current )?(market|mkt|position) ?|current |total )?val(ue)?( market value)?( in)?( (%s))?"
              .formatted(CURRENCY_CODE),
          "(mv|(net )?exposure|notional( value)?|amount)( (%s))?".formatted(CURRENCY_CODE));

  private static final List<String> WEIGHT =
      List.of(
          "(portfolio |net |target )?(weights?|weighting|wt|wgt|allocation)( percent| pct)?",
          "(percent|pct|percentage)( of)?( (the )?(account|acct|portfolio|nav|net assets|assets|total|fund|holdings|weight))*"
              + "( percent of account)?|portfolio percent");

  private static final List<String> QUANTITY =
      List.of("quantity|qty( quantity)?|shares|units|position");
  private static final String SIDE =
      "side|direction|long short|l s|buy sell|position type|position|type";
  private static final List<String> BOOK = List.of("(portfolio|book|strategy)( name| id)?");
  private static final List<String> ACCOUNT = List.of("(account|acct)( name| number| id| no)?");
  private static final List<String> DATE =
      List.of(
          "date|as ?of( date)?|(position|report|valuation|holdings?|rebalance|effective) ?date");

  private final Table table;
  final Column symbols;

  /** Money if the file has it, as a broker's weights are rounded. */
  final Column amounts;

  final boolean money;

  /** Whether the heading of the amounts says that they are percentages. */
  final boolean percent;

  final Optional<Column> quantities;

  /** Other dates, such as those of purchase, are not the book's. */
  final Optional<Column> dates;

  /** The names of the books. An account names one only if there are several. */
  final Optional<Column> books;

  /** The columns that may say long or short. */
  private final List<Column> sides;

  /** The notes gain what was assumed. */
  BookColumns(Table table, List<String> notes) {
    this.table = table;
    symbols = find(SYMBOL).orElseThrow(() -> lacks("symbols", "symbol"));
    Optional<Column> values = find(VALUE);
    amounts =
        values
            .or(() -> find(WEIGHT))
            .orElseThrow(
                () -> lacks("amounts", "value, for money, or weight, for shares of capital"));
    money = values.isPresent() && !amounts.inPercent();
    percent = plain(amounts.name()).matches(".*(percent|pct).*");
    quantities = find(QUANTITY).filter(Column::numeric);
    dates = find(DATE);
    books = find(BOOK).or(() -> find(ACCOUNT).filter(column -> labels(column).size() > 1));
    sides = headed(SIDE).filter(column -> !column.numeric()).toList();
    values.ifPresent(this::requireOneCurrency);
    if (values.isPresent() && find(WEIGHT).isPresent()) {
      notes.add(
          "%s has both money and weights. The column %s is used."
              .formatted(table.name(), amounts.name()));
    }
  }

  /** Whether a row has headings of symbols and of amounts, as a title does not. */
  static boolean isHeader(List<String> cells) {
    Predicate<List<String>> has =
        headings ->
            cells.stream()
                .map(BookColumns::plain)
                .anyMatch(cell -> headings.stream().anyMatch(cell::matches));
    return has.test(SYMBOL) && Stream.of(VALUE, WEIGHT, QUANTITY).anyMatch(has);
  }

  /** Some brokers give every amount as positive, and mark a short position elsewhere. */
  boolean isShort(int row) {
    return sides.stream()
            .anyMatch(side -> side.text(row).matches("(?i)s|short|sell|sold|sell short|short sale"))
        || quantities.filter(column -> column.numberOrGap(row) < 0).isPresent();
  }

  /** Refuses money in several currencies, which would be added up as if it were in one. */
  private void requireOneCurrency(Column values) {
    List<String> currencies = find(List.of("currency|ccy")).map(this::labels).orElse(List.of());
    boolean converted =
        plain(values.name()).matches(".*\\b(base|%s)\\b.*".formatted(CURRENCY_CODE));
    if (currencies.size() > 1 && !converted) {
      throw new BadInputException(
          "%s has positions in %s, but all must be in one currency. Convert the column %s, and head it value in base."
              .formatted(table.name(), String.join(" and ", currencies), values.name()));
    }
  }

  /** A column's different values, on the rows that have a symbol and are no total. */
  private List<String> labels(Column column) {
    return IntStream.range(0, table.rows())
        .filter(row -> !column.missing(row) && !symbols.missing(row) && !isTotal(symbols.text(row)))
        .mapToObj(row -> column.text(row).toUpperCase(Locale.ROOT))
        .distinct()
        .toList();
  }

  static boolean isTotal(String text) {
    return plain(text)
        .matches(
            "((grand|account|portfolio|positions|net|sub) ?)?totals?( (for .*|account|portfolio|value|long|short|in \\w+))*|sum");
  }

  static boolean isCash(String text) {
    // Funds have "cash" in their names too, so no other words may come with it.
    String word =
        "(cash|and|money|market|investments?|equivalents?|balances?|sweep|total|net|in|"
            + CURRENCY_CODE
            + ")";
    return plain(text)
        .matches("(%1$s )*cash( %1$s)*|pending activity|%2$s".formatted(word, CURRENCY_CODE));
  }

  /** The words of a heading or a label, in lower case. */
  private static String plain(String text) {
    return text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
        .toLowerCase(Locale.ROOT)
        .replace("%", " percent ")
        .replaceAll("[^\\p{L}\\d]+", " ")
        .strip();
  }

  private Optional<Column> find(List<String> headings) {
    return headings.stream().flatMap(this::headed).findFirst();
  }

  private Stream<Column> headed(String heading) {
    return table.columns().stream().filter(column -> plain(column.name()).matches(heading));
  }

  private BadInputException lacks(String what, String heading) {
    return new BadInputException(
        "%s has no column of %s. Its columns are %s. Head one %s."
            .formatted(table.name(), what, String.join(", ", table.headings()), heading));
  }
}
