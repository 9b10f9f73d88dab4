package evovol.measure.intraday;

import evovol.measure.records.MeasureOptions;
import evovol.table.RowStream;
import evovol.table.Stamp;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** Turns one file's stamps into instants, in nanoseconds since 1970. */
final class Clock {
  private static final long QUARTER_HOUR = 15 * Stamp.MINUTE;

  private final MeasureOptions options;
  private final ZoneId zone;
  private final boolean asWritten;
  private final int direction;
  private final long tolerance;
  private long previous;
  private long steadyQuarter = Long.MIN_VALUE;
  private long steadyOffset;

  /**
   * A clock for a file in one direction of time.
   *
   * @param repeats whether two records may share an instant, as trades may and bars may not
   */
  Clock(MeasureOptions options, boolean newestFirst, boolean repeats) {
    this.options = options;
    zone = options.stampZone().orElseGet(options::sessionZone);
    asWritten = options.zone().isEmpty();
    direction = newestFirst ? -1 : 1;
    tolerance = repeats ? Stamp.MINUTE : 0;
    previous = newestFirst ? Long.MAX_VALUE : Long.MIN_VALUE;
  }

  /** The instant of the current row. */
  long instant(RowStream rows) {
    Stamp stamp = rows.stamp();
    long written = stamp.day() * Stamp.DAY + stamp.nano();
    if (asWritten || stamp.zoned()) {
      return asWritten ? written : stamp.epochNano();
    }
    // Clocks change on the quarter hour, so one look-up serves for that long.
    previous =
        Math.floorDiv(written, QUARTER_HOUR) == steadyQuarter
            ? written - steadyOffset
            : lookUp(written, rows);
    return previous;
  }

  /** The time of day that the market's clock shows at a stamp, in seconds. */
  int secondOfDay(Stamp stamp) {
    ZoneId own = stamp.zoned() && !asWritten ? ZoneOffset.ofTotalSeconds(stamp.offset()) : zone;
    ZonedDateTime time = stamp.local().atZone(own).withZoneSameInstant(options.sessionZone());
    return time.toLocalTime().toSecondOfDay();
  }

  private long lookUp(long written, RowStream rows) {
    ZoneRules rules = zone.getRules();
    LocalDateTime local = rows.stamp().local();
    ZoneOffsetTransition change = rules.getTransition(local);
    if (change == null) {
      steadyQuarter = Math.floorDiv(written, QUARTER_HOUR);
      steadyOffset = rules.getOffset(local).getTotalSeconds() * Stamp.SECOND;
      return written - steadyOffset;
    }
    if (change.isGap()) {
      throw rows.fault(
          "%s does not exist in %s, where the clocks went forward. If the stamps are in another"
              + " zone, set %s.",
          rows.stamp(), zone, options.spell("stamp.zone"));
    }
    // This hour occurs twice. The file is in its second pass once its stamps have stepped back.
    long early = written - change.getOffsetBefore().getTotalSeconds() * Stamp.SECOND;
    long late = written - change.getOffsetAfter().getTotalSeconds() * Stamp.SECOND;
    if (direction > 0) {
      return early + tolerance <= previous ? late : early;
    }
    return late - tolerance >= previous ? early : late;
  }
}
