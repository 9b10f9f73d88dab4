package evovol.measure.intraday;

import evovol.measure.records.MeasureOptions;
import evovol.table.Stamp;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds each session back until another follows, so that the last can be left out if its records
 * stop well before those of earlier days did. Its variance would be that of part of a day.
 */
final class LastDay {
  private static final int RECENT_DAYS = 22;
  private static final int FEWEST_FOR_A_SHARP_TEST = 5;

  /** How long a day traded, and how long before the session's close it stopped. */
  private record Ending(LocalDate date, long length, long early) {}

  private final boolean hoursStated;
  private final Consumer<SessionTape> next;
  private final Deque<Ending> recent = new ArrayDeque<>();
  private @Nullable SessionTape held;

  LastDay(MeasureOptions options, Consumer<SessionTape> next) {
    hoursStated = options.text("session").isPresent();
    this.next = next;
  }

  void add(SessionTape tape) {
    if (held != null) {
      recent.addFirst(new Ending(held.grid.date(), held.length(), held.beforeClose()));
      if (recent.size() > RECENT_DAYS) {
        recent.removeLast();
      }
      next.accept(held);
    }
    held = tape;
  }

  /** Passes the last session on, or gives it back if it is unfinished. */
  Optional<SessionTape> finish() {
    Optional<SessionTape> unfinished = Optional.ofNullable(held).filter(this::isUnfinished);
    if (held != null && unfinished.isEmpty()) {
      next.accept(held);
    }
    return unfinished;
  }

  private boolean isUnfinished(SessionTape last) {
    // A day of one price has no variance to understate, unless it starts from the close before.
    if (recent.isEmpty() || (last.high == last.low && !last.grid.roundTheClock())) {
      return false;
    }
    // Currencies stop early on every Friday, so the same weekday is the guide where there is one.
    List<Ending> sameWeekday =
        recent.stream()
            .filter(day -> day.date.getDayOfWeek() == last.grid.date().getDayOfWeek())
            .toList();
    long[] all = recent.stream().mapToLong(Ending::early).sorted().toArray();
    long[] like = sameWeekday.stream().mapToLong(Ending::early).sorted().toArray();
    long usual =
        Math.max(all[(all.length - 1) / 2], like.length == 0 ? 0 : like[(like.length - 1) / 2]);
    long length = recent.stream().mapToLong(Ending::length).max().orElse(0);
    long interval = last.grid.interval();
    long slack;
    if (all.length >= FEWEST_FOR_A_SHARP_TEST && (hoursStated || usual <= interval)) {
      // Where trades are sparse, the time of a day's last one varies widely.
      slack = Math.max(length / 20, 6 * (all[all.length * 3 / 4] - all[all.length / 4]));
    } else {
      // Summer time moves the close by an hour on another zone's clock.
      slack = Math.max(length / 10, Stamp.HOUR + (hoursStated ? 0 : interval));
    }
    return last.beforeClose() - usual > Math.max(slack, interval);
  }
}
