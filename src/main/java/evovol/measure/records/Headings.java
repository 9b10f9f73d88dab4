package evovol.measure.records;

import evovol.data.vendor.PriceLayout;
import evovol.error.BadInputException;
import evovol.market.Role;
import evovol.table.Column;
import evovol.table.RowStream;
import evovol.table.RowStream.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds a file's columns under the names that vendors give them. */
public record Headings(RowStream rows, MeasureOptions options) {
  /** The column with the first of these names that the file has. Only letters and digits count. */
  public Optional<Field> find(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                rows.head().columns().stream().filter(column -> bare(column.name()).equals(name)))
        .findFirst()
        .map(rows::field);
  }

  public Optional<Field> find(Role role) {
    return Optional.ofNullable(new PriceLayout(rows.head()).roles().get(role)).map(rows::field);
  }

  public Field required(String what, String... names) {
    return find(names).orElseThrow(() -> lacks(what, "Head that column " + names[0] + "."));
  }

  /** The column that an option names, if it is set. */
  private Optional<Field> stated(String option) {
    return options
        .text(option)
        .map(name -> rows.field(rows.head().require(options.spell(option), name)));
  }

  /** The columns of numbers, in the file's order. */
  public List<Field> numbers() {
    return rows.head().columns().stream().filter(Column::numeric).map(rows::field).toList();
  }

  public boolean headerless() {
    return rows.head().dialect().header() == null;
  }

  /** The stated or usual column of prices, or the only column of numbers. */
  public Field price(Optional<Field> usual) {
    return stated("price")
        .or(() -> usual)
        .or(() -> numbers().stream().findFirst().filter(only -> numbers().size() == 1))
        .orElseThrow(() -> lacks("prices", "Name one with " + options.spell("price") + "."));
  }

  public Optional<Field> size() {
    return stated("size")
        .or(() -> find("size", "tradesize", "tradevolume", "lastsize", "quantity", "qty", "shares"))
        .or(() -> find(Role.VOLUME))
        .or(() -> find("amount"));
  }

  public BadInputException lacks(String what, String remedy) {
    String names = String.join(", ", rows.head().headings().stream().limit(40).toList());
    return new BadInputException(
        "%s has no column of %s among %s. %s".formatted(rows.head().name(), what, names, remedy));
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  /** A size or count in the current row: NaN with no such column, and 0 in an empty cell. */
  public static double amount(Optional<Field> field) {
    if (field.isEmpty()) {
      return Double.NaN;
    }
    // Some exchanges give a sale a negative size.
    double amount = Math.abs(field.get().number());
    return Double.isNaN(amount) ? 0 : amount;
  }

  public Field bid() {
    return required(
        "bids",
        "bid",
        "bidprice",
        "bestbid",
        "bidpx",
        "bestbidprice",
        "bideod",
        "bid1545",
        "bidpx00");
  }

  public Field ask() {
    return required(
        "offers",
        "ask",
        "ofr",
        "offer",
        "askprice",
        "offerprice",
        "bestask",
        "bestoffer",
        "askpx",
        "bestaskprice",
        "askeod",
        "ask1545",
        "bestofferprice",
        "askpx00");
  }
}
