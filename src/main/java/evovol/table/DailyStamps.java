package evovol.table;

import static evovol.table.Stamp.HOUR;

import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Dates daily rows whose midnight is written on another clock: Monday in Berlin is Sunday 23:00 in
 * UTC. Dated as written, such a row would be known a day early. A stamp late in the day may also be
 * the time of the close, so the weekdays and the changes of the clocks decide between the two.
 *
 * @param doubtful whether the stamps could be midnights elsewhere, and nothing shows if they are
 */
record DailyStamps(List<Stamp> stamps, boolean doubtful) {

  /** No zone is more than 14 hours ahead of UTC. */
  private static final long EARLIEST_MIDNIGHT = 10 * HOUR;

  /** From here on a stamp on a Sunday opens Monday's session, as in currencies and futures. */
  private static final long EVENING = 18 * HOUR;

  static DailyStamps of(List<Stamp> written, Origin origin) {
    Optional<ZoneId> stated = origin.options().dateZone;
    if (stated.isPresent()) {
      return new DailyStamps(written.stream().map(s -> s.in(stated.get())).toList(), false);
    }
    if (written.stream().noneMatch(DailyStamps::isLate)) {
      return new DailyStamps(written, false);
    }
    List<Stamp> all = written.stream().distinct().toList();
    List<Stamp> late = all.stream().filter(DailyStamps::isLate).toList();
    if (all.stream().map(s -> moved(s).day()).distinct().count() < all.size()) {
      return new DailyStamps(written, false);
    }
    // Trading days that are dated a day early fall on Sundays, and not on Fridays.
    long sundays = count(late, DayOfWeek.SUNDAY);
    long fridays = count(late, DayOfWeek.FRIDAY);
    boolean dayEarly = sundays > 10 * fridays;
    boolean closes = fridays > 10 * sundays;
    boolean midnights = !closes && midnightsSomewhere(all);
    boolean inUtc = late.stream().allMatch(s -> !s.zoned() || s.offset() == 0);
    boolean clocksChange = Sampling.spread(all).stream().map(Stamp::nano).distinct().count() > 1;
    boolean otherClock = midnights && (clocksChange || (dayEarly && inUtc));
    boolean eveningOpens = dayEarly && late.stream().allMatch(s -> s.nano() >= EVENING);
    boolean roundMidnight =
        late.size() < all.size()
            && all.stream().allMatch(s -> s.nano() <= HOUR || s.nano() == 23 * HOUR);
    if (!otherClock && !eveningOpens && !roundMidnight) {
      return new DailyStamps(written, midnights && inUtc);
    }
    origin.note(
        "stamps such as %s mark the start of the next day, and are dated so: %d. If that is wrong,"
            + " set {date.zone} to the zone of the file's days.",
        late.get(0), late.size());
    return new DailyStamps(written.stream().map(DailyStamps::moved).toList(), false);
  }

  /** Every zone is a whole number of quarter hours from UTC. */
  private static boolean isLate(Stamp stamp) {
    return stamp.nano() >= EARLIEST_MIDNIGHT && stamp.nano() % (HOUR / 4) == 0;
  }

  private static Stamp moved(Stamp stamp) {
    return isLate(stamp) ? new Stamp(stamp.day() + 1, 0, Stamp.LOCAL) : stamp;
  }

  static long count(List<Stamp> stamps, DayOfWeek day) {
    return stamps.stream().filter(stamp -> stamp.date().getDayOfWeek() == day).count();
  }

  /** Whether they are midnights in one zone, but for a few such as a live last row. */
  private static boolean midnightsSomewhere(List<Stamp> stamps) {
    List<Stamp> sample = Sampling.spread(stamps);
    Function<ZoneId, Stream<Stamp>> misses =
        zone -> sample.stream().filter(s -> s.in(zone).nano() > 0);
    return ZoneId.getAvailableZoneIds().stream()
        .map(ZoneId::of)
        .anyMatch(zone -> misses.apply(zone).skip(sample.size() / 50).findAny().isEmpty());
  }
}
