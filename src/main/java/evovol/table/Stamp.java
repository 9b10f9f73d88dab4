package evovol.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/**
 * A date and time as a file writes it.
 *
 * @param day days since 1970-01-01
 * @param nano nanoseconds since that day's midnight
 * @param offset seconds ahead of UTC, or {@link #LOCAL} when the file does not say
 */
public record Stamp(int day, long nano, int offset) {
  public static final int LOCAL = Integer.MIN_VALUE;
  public static final long SECOND = 1_000_000_000L;
  public static final long MINUTE = 60 * SECOND;
  public static final long HOUR = 60 * MINUTE;
  public static final long DAY = 24 * HOUR;

  /** A spreadsheet counts its days from 1899-12-30. */
  private static final int SERIAL_OF_1970 = 25_569;

  /** The stamp of a clock that shows so many nanoseconds since 1970 began. */
  static Stamp of(long nanos, int offset) {
    return new Stamp((int) Math.floorDiv(nanos, DAY), Math.floorMod(nanos, DAY), offset);
  }

  /** A spreadsheet's days, to the millisecond, which is all that it keeps. */
  static Stamp ofSerial(double days) {
    return of(Math.round((days - SERIAL_OF_1970) * 86_400_000) * 1_000_000, LOCAL);
  }

  public LocalDate date() {
    return LocalDate.ofEpochDay(day);
  }

  /** The date and time that the stamp's own clock shows. */
  public LocalDateTime local() {
    return date().atTime(LocalTime.ofNanoOfDay(nano));
  }

  /** The same reading of a clock that has this offset. */
  Stamp at(ZoneOffset other) {
    return new Stamp(day, nano, other.getTotalSeconds());
  }

  /** The same day and time in another year. */
  Stamp inYear(int year) {
    return new Stamp((int) date().withYear(year).toEpochDay(), nano, offset);
  }

  /** The same instant on the clock of a zone. A stamp with no offset is taken to be in UTC. */
  Stamp in(ZoneId zone) {
    int ahead = zone.getRules().getOffset(Instant.EPOCH.plusNanos(epochNano())).getTotalSeconds();
    return of(epochNano() + ahead * SECOND, ahead);
  }

  public boolean zoned() {
    return offset != LOCAL;
  }

  /** Nanoseconds since 1970 began: in UTC if the stamp is zoned, else on its own clock. */
  public long epochNano() {
    return day * DAY + nano - (zoned() ? offset * SECOND : 0);
  }

  /** ISO 8601, to the second or finer. */
  @Override
  public String toString() {
    String time = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local());
    return zoned() ? time + ZoneOffset.ofTotalSeconds(offset) : time;
  }
}
