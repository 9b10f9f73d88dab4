package evovol.measure.intraday;

import evovol.market.Role;
import evovol.measure.records.DropRule;
import evovol.measure.records.Headings;
import evovol.table.RowStream.Field;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;

/** Trades, cleaned after Barndorff-Nielsen, Hansen, Lunde and Shephard (2009). */
public final class TradeRecords extends RecordKind {
  /** TAQ's sale conditions for auctions, and for late, averaged or otherwise priced trades. */
  private static final String IRREGULAR = "45679BCGHLMNOPQRTUVWZ";

  private static final int LONGEST_CONDITION = 4;

  private final Venues venues = new Venues();

  public TradeRecords() {
    super(
        /* width= */ 3,
        /* prices= */ 1,
        DropRule.CORRECTED,
        DropRule.SALE_CONDITION,
        DropRule.OTHER_EXCHANGE);
  }

  @Override
  Reader reader(Headings headings) {
    List<Field> numbers = headings.numbers();
    // With no header, two columns of numbers are the price and the size.
    boolean bare = headings.headerless() && numbers.size() == 2;
    Optional<Field> named =
        headings.find("price", "tradeprice", "lastprice", "px").or(() -> headings.find(Role.CLOSE));
    Field price = headings.price(bare && named.isEmpty() ? Optional.of(numbers.get(0)) : named);
    boolean sizeFollows = bare && price.name().equals(numbers.get(0).name());
    Optional<Field> size =
        headings.size().or(() -> sizeFollows ? Optional.of(numbers.get(1)) : Optional.empty());
    Optional<Field> correction =
        headings.find(
            "corr",
            "trcorr",
            "correction",
            "corrected",
            "tradecorrectionindicator",
            "cancelled",
            "canceled");
    Optional<Field> condition = headings.find("cond", "trscond", "salecondition");
    IntSupplier venue = venues.reader(headings);
    return fields -> {
      fields[0] = price.number();
      fields[1] = Headings.amount(size);
      fields[2] = venue.getAsInt();
      if (!(fields[0] > 0)) {
        return DropRule.ZERO_PRICE;
      } else if (correction.isPresent() && corrected(correction.get().text())) {
        return DropRule.CORRECTED;
      } else if (condition.isPresent() && irregular(condition.get().text())) {
        return DropRule.SALE_CONDITION;
      }
      return fields[2] == Venues.UNWANTED ? DropRule.OTHER_EXCHANGE : null;
    };
  }

  private static boolean corrected(String flag) {
    boolean zero = flag.isEmpty() || flag.equals("0");
    return !zero && !flag.matches("(?i)0+([.,]0*)?|n|no|false|na|n/a|#n/a|null|nan|[-.]");
  }

  private static boolean irregular(String codes) {
    for (int i = 0; i < codes.length() && codes.length() <= LONGEST_CONDITION; i++) {
      if (IRREGULAR.indexOf(codes.charAt(i)) >= 0) {
        return !codes.matches("#?N/?A|NULL|NaN|None");
      }
    }
    return false;
  }

  @Override
  Tick tick(long stamp, int contract, double[] fields, int at) {
    return Tick.trade(stamp, fields[at], fields[at + 1], (int) fields[at + 2]);
  }
}
