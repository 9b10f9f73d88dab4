package evovol.measure.options;

import evovol.measure.records.DailyColumn;
import evovol.measure.records.DailyFile;
import evovol.measure.records.DropRule;
import evovol.measure.records.Headings;
import evovol.measure.records.Instrument;
import evovol.measure.records.Instrument.Identifiers;
import evovol.measure.records.MeasureOptions;
import evovol.measure.records.RecordCounts;
import evovol.table.RowStream;
import evovol.table.RowStream.Field;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Streams option chains, one quote a row, into each day's implied volatility. */
public final class OptionFeed {
  private static final int MOST_HELD = 500_000;

  /** From 09:30 to 16:00, in days. */
  private static final double OPEN_TO_CLOSE = 6.5 / 24;

  private final MeasureOptions options;
  private final Instrument underlying;
  private final RecordCounts counts = new RecordCounts();
  private final Map<LocalDate, Chain> open = new TreeMap<>();
  private final DailyFile file = new DailyFile();
  private int held;

  public OptionFeed(MeasureOptions options) {
    this.options = options;
    underlying = new Instrument(options, "underlying");
  }

  public void read(RowStream rows) {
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
    Supplier<LocalDate> expiries = rows.dates(expiry);
    Field bid = headings.bid();
    Field ask = headings.ask();
    Optional<Field> morning = headings.find("amsetflag", "amsettlement");
    List<Field> symbol = symbol(headings).stream().toList();
    IntSupplier wanted =
        underlying.reader(rows, new Identifiers(symbol, Optional.empty(), Optional.empty()));
    while (rows.next()) {
      counts.read();
      int contract = wanted.getAsInt();
      if (contract < 0) {
        counts.drop(DropRule.OTHER_SYMBOL, 1);
        continue;
      }
      if (contract > 0) {
        throw rows.fault(
            "this quote is on %s, and earlier ones are on %s. Choose one with %s.",
            underlying.name(contract), underlying.name(0), options.spell("underlying"));
      }
      Smile.Quote quote = new Smile.Quote(rows.stamp().epochNano(), bid.number(), ask.number());
      double days =
          settlement(expiries.get(), morning.isPresent() && morning.get().number() == 1)
              - rows.stamp().day();
      Chain chain = chain(rows);
      if (!(quote.bid() > 0 && quote.ask() > 0 && strike.number() > 0)) {
        counts.drop(DropRule.ZERO_PRICE, 1);
      } else if (quote.bid() > quote.ask()) {
        counts.drop(DropRule.CROSSED, 1);
      } else if (days <= 0) {
        counts.drop(DropRule.EXPIRED, 1);
      } else {
        chain.add(days, isCall(type, rows), strike.number(), quote);
        held++;
      }
    }
  }

  /**
   * When an option settles, in days since 1970 and counted from a day's close. Until 2015 American
   * monthly options were dated the Saturday after. Only those, of a month's third Friday, settle at
   * its open, though OptionMetrics flags the weeklies too.
   */
  private static double settlement(LocalDate expiry, boolean flaggedMorning) {
    boolean dayAfter = expiry.getDayOfWeek() == DayOfWeek.SATURDAY && expiry.getYear() <= 2015;
    LocalDate day = dayAfter ? expiry.minusDays(1) : expiry;
    boolean thirdFriday =
        day.getDayOfWeek() == DayOfWeek.FRIDAY && (day.getDayOfMonth() - 1) / 7 == 2;
    return day.toEpochDay() - (flaggedMorning && (dayAfter || thirdFriday) ? OPEN_TO_CLOSE : 0);
  }

  /** Some vendors' "symbol" is the underlying's, and others' is each contract's own. */
  private static Optional<Field> symbol(Headings headings) {
    return headings
        .find("underlyingsymbol", "actsymbol", "ticker", "secid")
        .or(() -> headings.find("underlying").filter(field -> !field.column().numeric()))
        .or(() -> headings.find("symbol").filter(field -> !namesContracts(headings, field)));
  }

  private static boolean namesContracts(Headings headings, Field symbol) {
    return IntStream.range(0, headings.rows().head().rows())
        .anyMatch(r -> symbol.column().text(r).matches(".*(\\d{5}|\\.\\w\\w).*"));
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
    open.forEach((date, chain) -> file.put(date, DailyColumn.IV, chain.volatility()));
    open.clear();
    held = 0;
  }

  public RecordCounts.Count finish() {
    closeAll();
    return counts.count(
        Set.of(DropRule.OTHER_SYMBOL, DropRule.ZERO_PRICE, DropRule.CROSSED, DropRule.EXPIRED));
  }

  public DailyFile file() {
    return file;
  }
}
