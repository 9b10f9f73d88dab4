package evovol.measure.intraday;

import evovol.measure.records.DropRule;
import evovol.measure.records.Headings;
import evovol.table.RowStream.Field;
import java.util.function.IntSupplier;

/** Bids and offers. With no header they are the first two columns of numbers. */
public final class QuoteRecords extends RecordKind {
  private final Venues venues = new Venues();

  public QuoteRecords() {
    super(/* width= */ 3, /* prices= */ 2, DropRule.CROSSED, DropRule.OTHER_EXCHANGE);
  }

  @Override
  Reader reader(Headings headings) {
    boolean bare = headings.headerless() && headings.numbers().size() >= 2;
    Field bid = bare ? headings.numbers().get(0) : headings.bid();
    Field ask = bare ? headings.numbers().get(1) : headings.ask();
    IntSupplier venue = venues.reader(headings);
    return fields -> {
      fields[0] = bid.number();
      fields[1] = ask.number();
      fields[2] = venue.getAsInt();
      if (!(fields[0] > 0 && fields[1] > 0)) {
        return DropRule.ZERO_PRICE;
      } else if (fields[0] > fields[1]) {
        return DropRule.CROSSED;
      }
      return fields[2] == Venues.UNWANTED ? DropRule.OTHER_EXCHANGE : null;
    };
  }

  @Override
  Tick tick(long stamp, int contract, double[] fields, int at) {
    return Tick.quote(stamp, fields[at], fields[at + 1], (int) fields[at + 2]);
  }
}
