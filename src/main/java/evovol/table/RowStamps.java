package evovol.table;

import static evovol.table.Stamp.HOUR;
import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.SUNDAY;

import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stamps of a table's rows, completed by what only the whole column shows: the century of a
 * two-digit year, and the day of a midnight that is written on another clock.
 *
 * @param doubtful whether the stamps could be midnights elsewhere, and nothing shows if they are
 */
record RowStamps(List<Stamp> stamps, boolean doubtful) {
  /** No zone is more than 14 hours ahead of UTC. */
  private static final long EARLIEST_MIDNIGHT = 10 * HOUR;

  /** From here on a stamp on a Sunday opens Monday's session, as in currencies and futures. */
  private static final long EVENING = 18 * HOUR;

  /** Rows that are further apart than this are in no order. */
  private static final int LONGEST_STEP_YEARS = 25;

  /** Spreadsheets take 30 for 1930. */
  private static final int FIRST_DOUBTFUL_YEAR = 2030;

  private static final int FEWEST_SUNDAYS = 10;

  /**
   * Monday in Berlin is Sunday 23:00 in UTC. Dated as written, such a daily row would be known a
   * day early. A stamp late in the day may also be the time of the close, so the weekdays and the
   * changes of the clocks decide between the two.
   */
  static RowStamps of(List<Stamp> written, Origin origin) {
    Optional<ZoneId> stated = origin.options().dateZone;
    if (stated.isPresent()) {
      return new RowStamps(written.stream().map(s -> s.in(stated.get())).toList(), false);
    }
    List<Stamp> all = written.stream().distinct().toList();
    List<Stamp> late = all.stream().filter(RowStamps::isLate).toList();
    if (late.isEmpty() || all.stream().map(s -> moved(s).day()).distinct().count() < all.size()) {
      return new RowStamps(written, false);
    }
    // Trading days that are dated a day early fall on Sundays, and not on Fridays.
    long sundays = count(late, SUNDAY);
    long fridays = count(late, FRIDAY);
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
      return new RowStamps(written, midnights && inUtc);
    }
    String note =
        "stamps such as %s mark the start of the next day, and are dated so: %d. If that is wrong, set {date.zone} to the zone of the file's days.";
    origin.note(note, late.get(0), late.size());
    return new RowStamps(written.stream().map(RowStamps::moved).toList(), false);
  }

  /** Every zone is a whole number of quarter hours from UTC. */
  private static boolean isLate(Stamp stamp) {
    return stamp.nano() >= EARLIEST_MIDNIGHT && stamp.nano() % (HOUR / 4) == 0;
  }

  private static Stamp moved(Stamp stamp) {
    return isLate(stamp) ? new Stamp(stamp.day() + 1, 0, Stamp.LOCAL) : stamp;
  }

  private static long count(List<Stamp> stamps, DayOfWeek day) {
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

  /**
   * Puts each two-digit year within a few years of the row before, so that after 49 comes 50, and
   * the last by {@link DateText#LAST_SHORT_YEAR}. In the wrong century a fifth of the trading days
   * fall on Sundays, which tells the 1930s from the 2030s. Dates in no order stay as they are.
   */
  static List<Stamp> inCenturies(List<Stamp> stamps) {
    int[] years = stamps.stream().mapToInt(stamp -> stamp.date().getYear()).toArray();
    for (int row = 1; row < years.length; row++) {
      int step = Math.floorMod(years[row] - years[row - 1] + 50, 100) - 50;
      if (Math.abs(step) > LONGEST_STEP_YEARS) {
        return stamps;
      }
      years[row] = years[row - 1] + step;
    }
    int last = IntStream.of(years).max().orElseThrow();
    int shift = 100 * Math.floorDiv(DateText.LAST_SHORT_YEAR - last, 100);
    List<Stamp> latest = inYears(stamps, years, shift);
    if (last + shift < FIRST_DOUBTFUL_YEAR) {
      return latest;
    }
    List<Stamp> earlier = inYears(stamps, years, shift - 100);
    boolean wrong = count(latest, SUNDAY) > FEWEST_SUNDAYS && count(earlier, SUNDAY) == 0;
    return wrong ? earlier : latest;
  }

  private static List<Stamp> inYears(List<Stamp> stamps, int[] years, int shift) {
    return IntStream.range(0, years.length)
        .mapToObj(row -> stamps.get(row).inYear(years[row] + shift))
        .toList();
  }
}
