package evovol.measure;

import evovol.table.Column;
import evovol.table.Dialect;
import evovol.table.RowStream;
import evovol.table.RowStream.Field;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps records to one symbol or contract, across all the files of a measurement. */
final class Instrument {
  private final MeasureOptions options;
  private final String option;
  private String seen = "";

  /** The option is the one by which the user chooses a symbol. */
  Instrument(MeasureOptions options, String option) {
    this.option = option;
    this.options = options;
  }

  /** The columns that tell one instrument's prices from another's: a symbol and a contract. */
  static List<Field> columns(Headings headings) {
    Optional<Field> symbol =
        headings
            .find("symbol", "ticker", "sym", "symroot", "instrument", "ric", "security", "pair")
            .or(() -> headings.find("code", "isin", "permno", "instrumentid", "product", "root"))
            .or(() -> headings.headerless() ? leadingWords(headings.rows()) : Optional.empty());
    Optional<Field> contract =
        headings.find(
            "contract",
            "contractmonth",
            "delivery",
            "deliverymonth",
            "expiry",
            "expiration",
            "maturity",
            "symsuffix");
    return Stream.of(symbol, contract).flatMap(Optional::stream).toList();
  }

  private static Optional<Field> leadingWords(RowStream rows) {
    Column first = rows.head().columns().get(0);
    Dialect dialect = rows.head().dialect();
    boolean words = !first.numeric() && !first.name().equals(dialect.date());
    return words ? Optional.of(rows.field(first)) : Optional.empty();
  }

  /** A test of the current row. With no symbol stated, a second one is bad input. */
  BooleanSupplier filter(RowStream rows, List<Field> columns) {
    Optional<String> wanted = options.text(option);
    String[] accepted = new String[columns.size()];
    return () -> {
      if (same(columns, accepted)) {
        return true;
      }
      String symbol =
          columns.stream().map(f -> f.text().toString()).collect(Collectors.joining(" ")).strip();
      if (wanted.isPresent() && !alike(wanted.get(), symbol)) {
        return false;
      }
      if (!seen.isEmpty() && !symbol.isEmpty() && !alike(seen, symbol)) {
        throw rows.fault(
            "this record is of %s, and earlier ones are of %s. One series cannot mix them: choose"
                + " one with %s.",
            symbol, seen, options.spell(option));
      }
      seen = symbol.isEmpty() ? seen : symbol;
      IntStream.range(0, accepted.length)
          .forEach(i -> accepted[i] = columns.get(i).text().toString());
      return true;
    };
  }

  /** Vendors mark an index as ^SPX, .SPX or $SPX. */
  private static boolean alike(String first, String second) {
    return unmarked(first).equalsIgnoreCase(unmarked(second));
  }

  private static String unmarked(String symbol) {
    boolean marked = !symbol.isEmpty() && "^.$".indexOf(symbol.charAt(0)) >= 0;
    return Normalizer.normalize(symbol.substring(marked ? 1 : 0), Normalizer.Form.NFKC);
  }

  private static boolean same(List<Field> columns, String[] accepted) {
    for (int i = 0; i < accepted.length; i++) {
      if (accepted[i] == null || CharSequence.compare(accepted[i], columns.get(i).text()) != 0) {
        return false;
      }
    }
    return true;
  }
}
