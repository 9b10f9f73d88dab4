package evovol.measure.intraday;

import evovol.error.BadInputException;
import evovol.measure.records.DropRule;
import evovol.measure.records.MeasureOptions;
import evovol.measure.records.RecordCounts;
import evovol.measure.records.SessionGrid;
import evovol.table.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Splits records in time order into sessions, and hands on one exchange and contract of each. */
public final class Days {
  private static final int MOST_CONTRACTS = 500;

  private final MeasureOptions options;
  private final long interval;
  private final RecordCounts counts;
  private final Consumer<SessionTape> finished;
  private final Roll roll = new Roll();

  /** The session's records so far, by contract and then by exchange. */
  private final Map<Integer, Map<Integer, StubFilter>> streams = new TreeMap<>();

  private @Nullable SessionGrid grid;
  private long latest;

  /** The session that inHours last looked up, which serves from a time up to its close. */
  private SessionGrid asked;

  private long askedFrom;

  public Days(
      MeasureOptions options, long interval, RecordCounts counts, Consumer<SessionTape> finished) {
    this.options = options;
    this.interval = interval;
    this.counts = counts;
    this.finished = finished;
    asked = on(LocalDate.EPOCH);
  }

  public void add(Tick tick, int contract) {
    // A bar that ends at the open lies before it.
    long time = tick.start() < tick.time() ? tick.time() - 1 : tick.time();
    SessionGrid today = grid;
    if (today == null || time >= today.close()) {
      today = sessionAt(time, today);
    }
    if (today.markAt(time) < 0) {
      counts.drop(DropRule.OUT_OF_HOURS, 1);
      return;
    }
    Map<Integer, StubFilter> venues = streams.computeIfAbsent(contract, c -> new TreeMap<>());
    StubFilter stream = venues.get(tick.venue());
    if (stream == null) {
      if (streams.size() > MOST_CONTRACTS) {
        throw new BadInputException(
            "Over %s contracts trade on %s. Choose one with %s."
                .formatted(MOST_CONTRACTS, today.date(), options.spell("instrument")));
      }
      stream = new StubFilter(new SessionTape(today, contract), !options.is("spikes", "keep"));
      venues.put(tick.venue(), stream);
    }
    stream.add(tick);
    latest = time;
  }

  /**
   * The first session that has not closed by this time. Where one opens as another closes, that
   * instant closes the earlier session if it was still trading, and else opens the later one.
   */
  private SessionGrid sessionAt(long time, @Nullable SessionGrid current) {
    if (current != null
        && time == current.close()
        && time - latest <= Math.max(interval, Stamp.HOUR)) {
      return current;
    }
    SessionGrid found = unclosedAt(time);
    if (current != null && found.date().equals(current.date())) {
      return current;
    }
    finish();
    grid = found;
    return found;
  }

  /** Whether a session includes this instant. It may be asked in any order. */
  boolean inHours(long time) {
    if (time < askedFrom || time > asked.close()) {
      asked = unclosedAt(time);
      askedFrom = Math.min(time, asked.open());
    }
    return asked.markAt(time) >= 0;
  }

  private SessionGrid unclosedAt(long time) {
    LocalDate date = Instant.EPOCH.plusNanos(time).atZone(options.sessionZone()).toLocalDate();
    SessionGrid found = on(date.minusDays(1));
    for (SessionGrid next = on(date); time > found.close() || time >= next.open(); ) {
      found = next;
      next = on(found.date().plusDays(1));
    }
    return found;
  }

  private SessionGrid on(LocalDate date) {
    return options.session(date).on(date, options.sessionZone(), interval);
  }

  /** Ends the current session. */
  public void finish() {
    List<SessionTape> contracts = streams.values().stream().map(this::busiest).toList();
    streams.clear();
    if (!contracts.isEmpty()) {
      long records = contracts.stream().mapToLong(tape -> tape.records).sum();
      SessionTape chosen = roll.choose(contracts);
      counts.drop(DropRule.OTHER_CONTRACT, records - chosen.records);
      finished.accept(chosen);
    }
  }

  /** The tape of a contract's busiest exchange. */
  private SessionTape busiest(Map<Integer, StubFilter> venues) {
    venues.values().forEach(StubFilter::finish);
    Comparator<Map.Entry<Integer, StubFilter>> activity =
        Comparator.comparingDouble(
            venue -> venue.getKey() == Venues.OFF_EXCHANGE ? 0 : venue.getValue().tape.activity());
    SessionTape busiest = Collections.max(venues.entrySet(), activity).getValue().tape;
    long offered = venues.values().stream().mapToLong(venue -> venue.tape.offered()).sum();
    counts.drop(DropRule.OTHER_EXCHANGE, offered - busiest.offered());
    counts.drop(DropRule.STUB_QUOTE, busiest.stubs);
    counts.drop(DropRule.SPIKE, busiest.spikes);
    return busiest;
  }
}
