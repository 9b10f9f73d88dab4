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
  private static final List<String> SIDE =
      List.of("side|direction|long short|l s|buy sell|position type|position|type");
  private static final List<String> DATE =
      List.of(
          "date|as ?of( date)?|(position|report|valuation|holdings?|rebalance|effective) ?date");

  private final Table table;

  BookColumns(Table table) {
    this.table = table;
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

  Column symbol() {
    return find(SYMBOL).orElseThrow(() -> lacks("symbols", "symbol"));
  }

  Optional<Column> value() {
    return find(VALUE);
  }

  Optional<Column> weight() {
    return find(WEIGHT);
  }

  /** Money if the file has it, as a broker's weights are rounded. */
  Column amount() {
    return value()
        .or(this::weight)
        .orElseThrow(() -> lacks("amounts", "value, for money, or weight, for shares of capital"));
  }

  Optional<Column> quantity() {
    return find(QUANTITY).filter(Column::numeric);
  }

  /** The columns that may say long or short. */
  List<Column> sides() {
    return headed(SIDE.get(0)).filter(column -> !column.numeric()).toList();
  }

  /** Other dates, such as those of purchase, are not the book's. */
  Optional<Column> date() {
    return find(DATE);
  }

  /** The one that names the books. An account does so only if there are several. */
  Optional<Column> book() {
    return find(List.of("(portfolio|book|strategy)( name| id)?"))
        .or(
            () ->
                find(List.of("(account|acct)( name| number| id| no)?"))
                    .filter(c -> labels(c).size() > 1));
  }

  /** Refuses money in several currencies, which would be added up as if it were in one. */
  void requireOneCurrency() {
    List<String> currencies = find(List.of("currency|ccy")).map(this::labels).orElse(List.of());
    Optional<Column> unconverted =
        value()
            .filter(c -> !plain(c.name()).matches(".*\\b(base|%s)\\b.*".formatted(CURRENCY_CODE)));
    if (currencies.size() > 1 && unconverted.isPresent()) {
      throw new BadInputException(
          "%s has positions in %s, but all must be in one currency. Convert the column %s, and head it value in base."
              .formatted(table.name(), String.join(" and ", currencies), unconverted.get().name()));
    }
  }

  /** A column's different values, on the rows that have a symbol and are no total. */
  private List<String> labels(Column column) {
    Column symbols = symbol();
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
  static String plain(String text) {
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
