package evovol.table;

import static evovol.table.Stamp.LOCAL;
import static org.apache.commons.lang3.math.NumberUtils.toInt;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads a time of day: 9:30, 09:30:00.125, 093000 or 9:30 AM, with any zone or offset. */
final class TimeText {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?=\\d\\d?:|\\d{4})(?<hour>\\d\\d?)(:?)(?<minute>\\d\\d)(?:\\2(?<second>\\d\\d))?"
              + "(?:[.,:]?(?<fraction>(?<=[.,:])\\d{1,12}|\\d{3}))?"
              + "\\h?(?:(?<half>[AP])\\.?M\\.?(?![A-Z]+/))?"
              + "\\h?(?<zone>[A-Z]+(?:/[A-Z_]+(?:-[A-Z]+)*){0,2})?"
              + "(?<offset>[-+]\\d\\d?:?(?:\\d\\d)?)?");

  private TimeText() {}

  /** The stamp on this day for the text from an index on, or null if that is not a time. */
  static @Nullable Stamp parse(int day, String text, int from) {
    // hh:mm:ss.fff skips the pattern: a tick file has millions of them.
    boolean utc = text.endsWith("Z");
    int end = text.length() - (utc ? 1 : 0);
    int point = from + 8;
    if (end >= point && text.charAt(from + 2) == ':' && text.charAt(from + 5) == ':') {
      long fraction =
          end == point ? 0 : text.charAt(point) == '.' ? nanos(text, point + 1, end) : -1;
      if (fraction >= 0) {
        int hour = digits(text, from, from + 2);
        int minute = digits(text, from + 3, from + 5);
        return stamp(day, hour, minute, digits(text, from + 6, point), fraction, utc ? 0 : LOCAL);
      }
    }
    Matcher time = TIME.matcher(text).region(from, text.length());
    if (!time.matches()) {
      return null;
    }
    int hour = toInt(time.group("hour"));
    if (time.group("half") != null) {
      hour = hour > 12 ? -1 : hour % 12 + (time.group("half").equalsIgnoreCase("P") ? 12 : 0);
    }
    String fraction = StringUtils.left(StringUtils.defaultString(time.group("fraction")), 9);
    long nanos = nanos(fraction, 0, fraction.length());
    Stamp stamp =
        stamp(day, hour, toInt(time.group("minute")), toInt(time.group("second")), nanos, LOCAL);
    String name = time.group("offset") == null ? time.group("zone") : time.group("offset");
    if (stamp == null || name == null) {
      return stamp;
    }
    // An hour that occurs twice is read as its first pass, and one that was skipped is no time.
    return zone(name.replaceFirst("(?<=[-+])(?=\\d:?\\d\\d$)", "0"))
        .flatMap(zone -> zone.getRules().getValidOffsets(stamp.local()).stream().findFirst())
        .map(stamp::at)
        .orElse(null);
  }

  /** In a stamp CET is the winter's offset, and not the region of that name. */
  private static Optional<ZoneId> zone(String name) {
    return Zones.abbreviated(name).map(ZoneId.class::cast).or(() -> Zones.named(name));
  }

  /** A stamp that has stepped back is in the second pass of an hour, if its zone repeats one. */
  static Stamp following(Stamp previous, Stamp stamp, String text) {
    long back = previous.epochNano() - stamp.epochNano();
    if (back <= Stamp.MINUTE || back >= Stamp.HOUR) {
      return stamp;
    }
    return zone(text.substring(text.lastIndexOf(' ') + 1))
        .map(zone -> zone.getRules().getTransition(stamp.local()))
        .map(change -> stamp.at(change.getOffsetAfter()))
        .orElse(stamp);
  }

  /**
   * TAQ's hhmmss followed by 3, 6 or 9 digits of a second, or null. A program that took it for a
   * number has dropped the zero before 9:30.
   */
  static @Nullable Stamp parsePacked(int day, String text) {
    int length = text.length();
    if (length < 8 || length > 15 || length % 3 == 1) {
      return null;
    }
    int end = length % 3 == 0 ? 6 : 5;
    int time = digits(text, 0, end);
    long fraction = nanos(text, end, length);
    return time < 0 || fraction < 0
        ? null
        : stamp(day, time / 10_000, time / 100 % 100, time % 100, fraction, LOCAL);
  }

  /** A time in a column of its own. */
  static @Nullable Stamp inOwnColumn(int day, String text) {
    Stamp packed = parsePacked(day, text);
    return packed != null ? packed : clock(day, text);
  }

  /** A spreadsheet may have dropped the zero of 0930. */
  private static @Nullable Stamp clock(int day, String text) {
    return parse(day, StringUtils.isNumeric(text) ? StringUtils.leftPad(text, 4, '0') : text, 0);
  }

  /** Whether a sample holds times of day. Bare numbers do only under a heading that says so. */
  static boolean areTimes(List<String> sample, boolean headed) {
    Predicate<String> time = cell -> (headed || cell.contains(":")) && clock(0, cell) != null;
    return (headed && packed(sample)) || Sampling.mostly(sample, time);
  }

  /** Whether a sample holds packed times, and not dates such as 20200131 or 202001310930. */
  static boolean packed(List<String> sample) {
    return sample.stream().allMatch(cell -> parsePacked(0, cell) != null)
        && !Sampling.mostly(sample, cell -> cell.matches("(1[89]|20)..(0[1-9]|1[0-2])[0-3].*"));
  }

  /** The number in a run of digits, or -1 if anything else is there. Nothing is allocated. */
  static int digits(String text, int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        return -1;
      }
      value = 10 * value + (c - '0');
    }
    return value;
  }

  /** The digits after a second's point as nanoseconds, or a negative number. */
  static long nanos(String text, int from, int to) {
    long nanos = to - from > 9 ? -1 : digits(text, from, to);
    for (int i = to - from; i < 9; i++) {
      nanos *= 10;
    }
    return nanos;
  }

  private static @Nullable Stamp stamp(
      int day, int hour, int minute, int second, long fraction, int offset) {
    long nano = (3600L * hour + 60L * minute + second) * Stamp.SECOND + fraction;
    boolean valid = hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < 60;
    return valid && nano <= Stamp.DAY ? Stamp.of(day * Stamp.DAY + nano, offset) : null;
  }
}
