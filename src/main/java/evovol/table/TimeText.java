package evovol.table;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a time of day: 9:30, 09:30:00.125, 093000 or 9:30 AM, with any offset from UTC. */
final class TimeText {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:(\\d\\d?):(\\d\\d)(?::(\\d\\d))?|(\\d\\d?)(\\d\\d)(\\d\\d)|(\\d\\d)(\\d\\d))"
              + "(?:[.,:]?(?<fraction>(?<=[.,:])\\d{1,12}|\\d{3}))?"
              + "\\h?(?:(?<half>[AP])\\.?M\\.?)?"
              + "\\h?(?<zone>[A-Z]{1,4})?"
              + "(?:(?<sign>[-+])(?<hours>\\d\\d?):?(?<minutes>\\d\\d)?)?");

  /** Hours ahead of UTC, for the abbreviations that mean one thing only. */
  private static final Map<String, Integer> ZONES =
      Map.of("Z", 0, "UTC", 0, "GMT", 0, "EST", -5, "EDT", -4, "CET", 1, "CEST", 2, "JST", 9);

  private TimeText() {}

  /** The stamp on this day for the text from an index on, or null if that is not a time. */
  static @Nullable Stamp parse(int day, CharSequence text, int from) {
    // hh:mm:ss.fff skips the pattern: a tick file has millions of them.
    int end = text.length();
    if (end - from >= 8 && text.charAt(from + 2) == ':' && text.charAt(from + 5) == ':') {
      boolean utc = text.charAt(end - 1) == 'Z';
      int last = utc ? end - 1 : end;
      long fraction =
          last == from + 8
              ? 0
              : last > from + 9 && text.charAt(from + 8) == '.' ? nanos(text, from + 9, last) : -1;
      if (fraction >= 0) {
        return stamp(
            day,
            DateText.digits(text, from, from + 2),
            DateText.digits(text, from + 3, from + 5),
            DateText.digits(text, from + 6, from + 8),
            fraction,
            utc ? 0 : Stamp.LOCAL);
      }
    }
    return from > end ? null : parseAny(day, text.toString().substring(from));
  }

  private static @Nullable Stamp parseAny(int day, String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return null;
    }
    int first = time.group(1) != null ? 1 : time.group(4) != null ? 4 : 7;
    int hour = number(time.group(first));
    String half = time.group("half");
    if (half != null) {
      hour = hour > 12 ? -1 : hour % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
    }
    int offset = Stamp.LOCAL;
    if (time.group("zone") != null) {
      Integer hours = ZONES.get(time.group("zone").toUpperCase(Locale.ROOT));
      if (hours == null) {
        return null;
      }
      offset = 3600 * hours;
    }
    if (time.group("sign") != null) {
      int seconds = 3600 * number(time.group("hours")) + 60 * number(time.group("minutes"));
      if (seconds > 18 * 3600) {
        return null;
      }
      offset = time.group("sign").equals("-") ? -seconds : seconds;
    }
    String fraction = time.group("fraction");
    return stamp(
        day,
        hour,
        number(time.group(first + 1)),
        first == 7 ? 0 : number(time.group(first + 2)),
        fraction == null ? 0 : nanos(fraction, 0, Math.min(9, fraction.length())),
        offset);
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** The digits after a second's point as nanoseconds, or a negative number. */
  static long nanos(CharSequence text, int from, int to) {
    long nanos = to - from > 9 ? -1 : DateText.digits(text, from, to);
    for (int i = to - from; i < 9; i++) {
      nanos *= 10;
    }
    return nanos;
  }

  private static @Nullable Stamp stamp(
      int day, int hour, int minute, int second, long fraction, int offset) {
    long nano = (3600L * hour + 60L * minute + second) * Stamp.SECOND + fraction;
    if (hour < 0 || minute < 0 || minute > 59 || second < 0 || second > 59 || nano > Stamp.DAY) {
      return null;
    }
    return nano == Stamp.DAY ? new Stamp(day + 1, 0, offset) : new Stamp(day, nano, offset);
  }
}
