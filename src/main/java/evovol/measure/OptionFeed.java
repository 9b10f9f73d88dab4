package evovol.measure;

import evovol.table.RowStream;
import evovol.table.RowStream.Field;
import evovol.table.Table;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Streams option chains, one quote a row, into each day's implied volatility. */
final class OptionFeed {
  private static final int MOST_HELD = 500_000;

  private final MeasureOptions options;
  private final Instrument underlying;
  private final Tally tally = new Tally();
  private final Map<LocalDate, Chain> open = new TreeMap<>();
  private final DailyFile file = new DailyFile();
  private int held;

  OptionFeed(MeasureOptions options) {
    this.options = options;
    underlying = new Instrument(options, "underlying");
  }

  void read(RowStream rows) {
    Headings headings = new Headings(rows, options);
    Field expiry =
        headings.required(
            "expiry dates",
            "expiry",
            "expiration",
            "exdate",
            "expirationdate",
            "expirydate",
            "expiredate",
            "expdate",
            "maturity");
    if (expiry.name().equals(rows.head().dialect().date())) {
      throw headings.lacks("quote dates", "Head that column date.");
    }
    Field strike = headings.required("strikes", "strike", "strikeprice");
    Field type =
        headings.required(
            "calls and puts", "type", "optiontype", "cpflag", "callput", "putcall", "right", "cp");
    Field bid = Quotes.bid(headings);
    Field ask = Quotes.ask(headings);
    BooleanSupplier wanted = underlying.filter(rows, symbol(headings).stream().toList());
    while (rows.next()) {
      tally.read();
      if (!wanted.getAsBoolean()) {
        tally.drop(Rule.OTHER_SYMBOL, 1);
        continue;
      }
      Smile.Quote quote = new Smile.Quote(rows.stamp().epochNano(), bid.number(), ask.number());
      int days = (int) expiry.date().toEpochDay() - rows.stamp().day();
      Chain chain = chain(rows);
      if (!(quote.bid() > 0 && quote.ask() > 0 && strike.number() > 0)) {
        tally.drop(Rule.ZERO_PRICE, 1);
      } else if (quote.bid() > quote.ask()) {
        tally.drop(Rule.CROSSED, 1);
      } else if (days <= 0) {
        tally.drop(Rule.EXPIRED, 1);
      } else {
        chain.add(days, isCall(type, rows), strike.number(), quote);
        held++;
      }
    }
  }

  /** Some vendors' "symbol" is the underlying's, and others' is each contract's own. */
  private static Optional<Field> symbol(Headings headings) {
    Table head = headings.rows().head();
    return headings
        .find("underlyingsymbol", "actsymbol", "ticker", "secid")
        .or(
            () ->
                headings
                    .find("underlying")
                    .filter(f -> !head.column(f.name()).orElseThrow().numeric()))
        .or(() -> headings.find("symbol").filter(f -> !namesContracts(head, f)));
  }

  private static boolean namesContracts(Table head, Field symbol) {
    var column = head.column(symbol.name()).orElseThrow();
    return IntStream.range(0, head.rows())
        .anyMatch(r -> column.text(r).matches(".*(\\d{5}|\\.\\w\\w).*"));
  }

  private static boolean isCall(Field type, RowStream rows) {
    char letter = type.text().isEmpty() ? ' ' : Character.toUpperCase(type.text().charAt(0));
    if (letter != 'C' && letter != 'P') {
      throw rows.fault(
          "%s is \"%s\", but it must be C or P, call or put.", type.name(), type.text());
    }
    return letter == 'C';
  }

  private Chain chain(RowStream rows) {
    LocalDate date = rows.stamp().date();
    Chain chain = open.get(date);
    if (chain == null) {
      if (file.dates().contains(date)) {
        throw rows.fault(
            "%s comes again after over %,d other quotes, too far to sort while streaming. Sort the"
                + " file by date.",
            date, MOST_HELD);
      }
      if (held > MOST_HELD) {
        closeAll();
      }
      chain = new Chain();
      open.put(date, chain);
    }
    return chain;
  }

  private void closeAll() {
    open.forEach((date, chain) -> file.put(date, Daily.IV, chain.volatility()));
    open.clear();
    held = 0;
  }

  Measurement.Count finish() {
    closeAll();
    return tally.count(List.of(Rule.OTHER_SYMBOL, Rule.ZERO_PRICE, Rule.CROSSED, Rule.EXPIRED));
  }

  DailyFile file() {
    return file;
  }
}
