package evovol.table;

import static evovol.table.TimeText.digits;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a date written with digits or a month's name, and any time of day after it. */
final class DateText {
  /** The order of a date's parts, where they are all numbers and the year is not plainly first. */
  enum Order {
    YMD,
    DMY,
    MDY
  }

  /** Stamps count nanoseconds in a long, which reaches from 1678 to 2261. */
  private static final int FIRST_YEAR = 1700;

  private static final int LAST_YEAR = 2250;

  /** A two-digit year is at first taken to be in the hundred years that end with this one. */
  static final int LAST_SHORT_YEAR = 2049;

  private static final int NO_DAY = Integer.MIN_VALUE;

  private static final String PART = "(\\d{1,4}|\\p{L}{3,10})(?:st|nd|rd|th)?";
  private static final String GAP = "[-/., \u5e74\u6708]{1,3}";
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\.?,? )?"
              + ("(?:" + PART + GAP + PART + GAP + PART + "[.\u65e5]?")
              + "|(\\d{4})(\\d\\d)(\\d\\d)(?:\\.0)?|(\\d\\d?)([a-z]{3})(\\d{4}|\\d\\d))"
              + "(?:(?:[T_D:]| +|, +(?=\\d\\d?:)|-(?=\\d\\d:\\d\\d:))(\\d.{2,40})|Z)?");

  private static final Pattern BARE = Pattern.compile("\\d+(\\.0)?");
  private static final Pattern TIME_SHAPE =
      Pattern.compile(
          "(\\d\\d?:[\\d:]+|\\d{4,9})([.,]\\d+)?(\\h?\\p{Alpha}[\\p{Alpha}./_ ]*)?(\\h?[-+][\\d:]+)?");

  private DateText() {}

  /** Whether the cell has the shape of a date, valid or not. A bare number has not. */
  static boolean resembles(String cell) {
    Parts parts = parts(cell);
    return parts != null
        && !BARE.matcher(cell).matches()
        && (parts.time == null || TIME_SHAPE.matcher(parts.time).matches())
        && parts.shaped();
  }

  /** The stamp in a cell, or null if it is not a valid one in this order. */
  static @Nullable Stamp parse(String cell, Order order) {
    // ISO dates skip the pattern: a tick file has millions of them.
    if (cell.length() >= 10 && cell.charAt(4) == '-' && cell.charAt(7) == '-') {
      int day = epochDay(digits(cell, 0, 4), digits(cell, 5, 7), digits(cell, 8, 10));
      if (day != NO_DAY && cell.length() == 10) {
        return new Stamp(day, 0, Stamp.LOCAL);
      }
      Stamp stamp = day == NO_DAY ? null : TimeText.parse(day, cell, 11);
      if (stamp != null && (cell.charAt(10) == ' ' || cell.charAt(10) == 'T')) {
        return stamp;
      }
    }
    Parts parts = parts(cell);
    int day = parts == null ? NO_DAY : parts.day(order);
    if (parts == null || day == NO_DAY) {
      return null;
    }
    return parts.time == null ? new Stamp(day, 0, Stamp.LOCAL) : TimeText.parse(day, parts.time, 0);
  }

  private static @Nullable Parts parts(String cell) {
    Matcher date = DATE.matcher(cell);
    if (cell.length() < 6 || !date.matches()) {
      return null;
    }
    int first = date.group(1) != null ? 1 : date.group(4) != null ? 4 : 7;
    return new Parts(
        date.group(first), date.group(first + 1), date.group(first + 2), date.group(10));
  }

  private static int epochDay(int year, int month, int day) {
    try {
      boolean inReach = year >= FIRST_YEAR && year <= LAST_YEAR;
      return inReach ? (int) LocalDate.of(year, month, day).toEpochDay() : NO_DAY;
    } catch (DateTimeException noSuchDay) {
      return NO_DAY;
    }
  }

  private record Parts(String first, String second, String third, @Nullable String time) {
    boolean shaped() {
      if (number(first) < 0) {
        return month(first) > 0 && number(second) >= 0 && number(third) >= 0;
      }
      boolean yearAtAnEnd =
          first.length() == 4
              ? third.length() <= 2
              : first.length() <= 2 && third.length() % 2 == 0;
      return yearAtAnEnd
          && number(third) >= 0
          && (number(second) < 0 ? month(second) > 0 : second.length() <= 2);
    }

    int day(Order order) {
      if (number(first) < 0) {
        return epochDay(year(third), month(first), number(second));
      }
      if (first.length() == 4 || (order == Order.YMD && third.length() <= 2)) {
        return epochDay(year(first), month(second), number(third));
      }
      if (order == Order.DMY || number(second) < 0) {
        return epochDay(year(third), month(second), number(first));
      }
      return order == Order.MDY ? epochDay(year(third), month(first), number(second)) : NO_DAY;
    }

    private static int number(String part) {
      return digits(part, 0, part.length());
    }

    private static int year(String part) {
      int year = number(part);
      return part.length() != 2
          ? year
          : LAST_SHORT_YEAR - Math.floorMod(LAST_SHORT_YEAR - year, 100);
    }

    private static int month(String part) {
      return number(part) >= 0
          ? number(part)
          : MonthNames.NUMBERS.getOrDefault(part.toLowerCase(Locale.ROOT), -1);
    }
  }

  /** Loaded only when a file names its months, as the locales are slow to load. */
  private static final class MonthNames {
    static final Map<String, Integer> NUMBERS = new HashMap<>(Map.of("sept", 9, "mrz", 3));

    static {
      for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name = month.getDisplayName(style, Locale.forLanguageTag(language));
            NUMBERS.putIfAbsent(name.replace(".", "").toLowerCase(Locale.ROOT), month.getValue());
          }
        }
      }
    }
  }
}
