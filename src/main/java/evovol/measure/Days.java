package evovol.measure;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Splits records in time order into sessions, and hands on each day's busiest exchange. */
final class Days {
  private final MeasureOptions options;
  private final long interval;
  private final Tally tally;
  private final Consumer<Tape> finished;
  private @Nullable SpikeFilter[] venues = new SpikeFilter[1];
  private @Nullable Grid grid;
  private long latest;
  private Grid asked;
  private long askedFrom;

  Days(MeasureOptions options, long interval, Tally tally, Consumer<Tape> finished) {
    this.options = options;
    this.interval = interval;
    this.tally = tally;
    this.finished = finished;
    asked = on(LocalDate.EPOCH);
  }

  void add(Tick tick) {
    // A bar that ends at the open lies before it.
    long time = tick.start() < tick.time() ? tick.time() - 1 : tick.time();
    Grid today = grid;
    if (today == null || time >= today.close()) {
      today = sessionAt(time, today);
    }
    if (today.markAt(time) < 0) {
      tally.drop(Rule.OUT_OF_HOURS, 1);
      return;
    }
    if (tick.venue() >= venues.length) {
      venues = Arrays.copyOf(venues, tick.venue() + 1);
    }
    SpikeFilter filter = venues[tick.venue()];
    if (filter == null) {
      filter = new SpikeFilter(new Tape(today), !options.is("spikes", "keep"));
      venues[tick.venue()] = filter;
    }
    filter.add(tick);
    latest = time;
  }

  /**
   * The first session that has not closed by this time. Where one opens as another closes, that
   * instant closes the earlier session if it was still trading, and else opens the later one.
   */
  private Grid sessionAt(long time, @Nullable Grid current) {
    if (current != null
        && time == current.close()
        && time - latest <= Math.max(interval, Tape.HOUR)) {
      return current;
    }
    Grid found = unclosedAt(time);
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

  private Grid unclosedAt(long time) {
    LocalDate date = Instant.EPOCH.plusNanos(time).atZone(options.sessionZone()).toLocalDate();
    Grid found = on(date.minusDays(1));
    for (Grid next = on(date); time > found.close() || time >= next.open(); ) {
      found = next;
      next = on(found.date().plusDays(1));
    }
    return found;
  }

  private Grid on(LocalDate date) {
    return options.session(date).on(date, options.sessionZone(), interval);
  }

  /** Ends the current session. */
  void finish() {
    SpikeFilter busiest = null;
    double most = -1;
    long received = 0;
    for (int venue = 0; venue < venues.length; venue++) {
      SpikeFilter filter = venues[venue];
      if (filter != null) {
        filter.finish();
        received += filter.received();
        double business = venue == Venues.OFF_EXCHANGE ? 0 : filter.tape().business();
        if (business > most) {
          most = business;
          busiest = filter;
        }
      }
    }
    Arrays.fill(venues, null);
    if (busiest != null) {
      tally.drop(Rule.OTHER_EXCHANGE, received - busiest.received());
      tally.drop(Rule.SPIKE, busiest.received() - busiest.tape().records);
      finished.accept(busiest.tape());
    }
  }
}
