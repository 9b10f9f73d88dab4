package evovol.measure.records;

import evovol.table.Column;
import evovol.table.RowStream;
import evovol.table.RowStream.Field;
import evovol.table.Table;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps records to one symbol, or to the contracts of one futures root, across all the files of a
 * measurement. Contracts are numbered from 0 as they appear.
 */
public final class Instrument {
  /** In place of a contract's number, for a symbol that the user did not ask for. */
  static final int OTHER = -1;

  /** In place of a contract's number, for a spread between contracts. */
  public static final int SPREAD = -2;

  /** A record that names nothing is taken to be of the only symbol that others name. */
  private static final int UNNAMED = -3;

  private static final int MOST_CONTRACTS = 10_000;

  /**
   * The columns that say what a record is of.
   *
   * @param symbol the symbol, and any suffix such as a class of shares
   * @param expiry the contract's month, where the symbol is only the root
   * @param id the vendor's number, which changes when a continuous symbol rolls
   */
  public record Identifiers(List<Field> symbol, Optional<Field> expiry, Optional<Field> id) {
    public static Identifiers of(Headings headings) {
      Optional<Field> named =
          headings
              .find("symbol", "ticker", "sym", "symroot", "instrument", "ric", "security", "pair")
              .or(() -> headings.find("code", "isin", "permno", "product", "root"));
      Optional<Field> id = headings.find("instrumentid", "conid");
      Optional<Field> symbol =
          named
              .or(() -> id)
              .or(() -> headings.headerless() ? leadingWords(headings.rows()) : Optional.empty());
      Optional<Field> expiry =
          headings.find(
              "contract",
              "contractmonth",
              "delivery",
              "deliverymonth",
              "expiry",
              "expiration",
              "maturity");
      // Options are not rolled, so there the expiry is part of the symbol.
      boolean option = headings.find("strike", "strikeprice").isPresent();
      return new Identifiers(
          Stream.of(symbol, headings.find("symsuffix"), expiry.filter(field -> option))
              .flatMap(Optional::stream)
              .toList(),
          expiry.filter(field -> !option),
          id.filter(field -> named.isPresent()));
    }

    private static Optional<Field> leadingWords(RowStream rows) {
      Column first = rows.head().columns().get(0);
      boolean words = !first.numeric() && !first.name().equals(rows.head().dialect().date());
      return words ? Optional.of(rows.field(first)) : Optional.empty();
    }
  }

  private final MeasureOptions options;
  private final String option;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private String root = "";
  private int newestDay;
  private boolean renumbered;

  /** The option is the one by which the user chooses a symbol. */
  public Instrument(MeasureOptions options, String option) {
    this.option = option;
    this.options = options;
  }

  /** How many contracts have been seen. A share is one. */
  public int contracts() {
    return names.size();
  }

  public String name(int contract) {
    return names.get(contract);
  }

  /**
   * The number of the current row's contract. With no symbol stated, a second root is bad input.
   */
  public IntSupplier reader(RowStream rows, Identifiers columns) {
    List<Field> fields = new ArrayList<>(columns.symbol);
    columns.expiry.ifPresent(fields::add);
    columns.id.ifPresent(fields::add);
    boolean onlySpreads =
        !columns.symbol.isEmpty() && onlySpreads(rows.head(), columns.symbol.get(0).column());
    Map<List<String>, Integer> known = new HashMap<>();
    return new IntSupplier() {
      private final String[] cells = new String[fields.size()];
      private int contract;

      @Override
      public int getAsInt() {
        boolean changed = false;
        for (int i = 0; i < cells.length; i++) {
          String cell = fields.get(i).text();
          changed |= !cell.equals(cells[i]);
          cells[i] = cell;
        }
        if (changed) {
          if (known.size() > MOST_CONTRACTS) {
            known.clear();
          }
          contract =
              known.computeIfAbsent(List.of(cells), key -> identify(rows, columns, onlySpreads));
        }
        if (contract == UNNAMED && names.size() > 1) {
          throw rows.fault(
              "this record names no contract, and others are of %s and %s. Complete it, or delete it.",
              names.get(0), names.get(1));
        }
        return contract == UNNAMED ? 0 : contract;
      }
    };
  }

  /** A file of one spread and nothing else is measured like any price. */
  private static boolean onlySpreads(Table head, Column symbol) {
    return head.rows() > 1
        && Contracts.isSpread(symbol.text(0))
        && IntStream.range(1, head.rows()).allMatch(row -> symbol.text(row).equals(symbol.text(0)));
  }

  private int identify(RowStream rows, Identifiers columns, boolean onlySpreads) {
    String symbol =
        columns.symbol.stream().map(Field::text).collect(Collectors.joining(" ")).strip();
    String expiry = columns.expiry.map(Field::text).orElse("");
    String name = (symbol + " " + expiry).strip();
    // A column of contracts may hold months, whole symbols, or names that are no future's at all.
    boolean whole = Contracts.root(expiry).isPresent() || Contracts.isSpread(expiry);
    String lead = Contracts.isMonth(expiry) ? symbol : whole ? expiry : name;
    String itsRoot = Contracts.root(lead).orElse(lead);
    Optional<String> wanted = options.text(option);
    if (wanted.filter(w -> alike(w, name)).isEmpty()) {
      if ((Contracts.isSpread(lead) || Contracts.isSpread(symbol + expiry)) && !onlySpreads) {
        return wanted.isPresent() ? OTHER : SPREAD;
      }
      if (wanted.filter(w -> !alike(w, itsRoot) && !alike(w, symbol)).isPresent()) {
        return OTHER;
      }
    }
    if (!root.isEmpty() && !itsRoot.isEmpty() && !alike(root, itsRoot)) {
      throw rows.fault(
          "this record is of %s, and earlier ones are of %s. One series cannot mix them: choose"
              + " one with %s.",
          name, root, options.spell(option));
    }
    root = itsRoot.isEmpty() ? root : itsRoot;
    return name.isEmpty() ? UNNAMED : number(name, columns.id.map(Field::text).orElse(""), rows);
  }

  private int number(String name, String id, RowStream rows) {
    if (numbers.size() == MOST_CONTRACTS) {
      throw rows.fault(
          "over %,d contracts of %s are named. Remove the column that names them, or choose one"
              + " with %s.",
          MOST_CONTRACTS, root, options.spell(option));
    }
    // A contract's own symbol says all. Only a root or a continuous symbol needs the number.
    boolean numbered = !id.isEmpty() && Contracts.root(name).isEmpty();
    String full = numbered ? name + " (" + id + ")" : name;
    return numbers.computeIfAbsent(
        unmarked(full).toUpperCase(Locale.ROOT),
        unused -> {
          int day = rows.stamp().day();
          // Some feeds number shares afresh each day, and no future is rolled twice in a week.
          renumbered |=
              numbered
                  && names.size() > 1
                  && Math.abs(day - newestDay) < 7
                  && name.matches("[A-Z]+");
          newestDay = day;
          if (!renumbered) {
            names.add(full);
          }
          return names.size() - 1;
        });
  }

  /** Vendors mark an index as ^SPX, .SPX or $SPX. */
  private static boolean alike(String first, String second) {
    return unmarked(first).equalsIgnoreCase(unmarked(second));
  }

  private static String unmarked(String symbol) {
    boolean marked = !symbol.isEmpty() && "^.$".indexOf(symbol.charAt(0)) >= 0;
    return Normalizer.normalize(symbol.substring(marked ? 1 : 0), Normalizer.Form.NFKC);
  }
}
