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

/**
 * Reads a date written with digits or a month's name, and any time of day after it. Each constant
 * is an order of the parts, for where they are all numbers and the year is not plainly first.
 */
enum DateText {
  YMD,
  DMY,
  MDY;

  /** Stamps count nanoseconds in a long, which reaches from 1678 to 2261. */
  private static final int FIRST_YEAR = 1700;

  private static final int LAST_YEAR = 2250;

  /** A two-digit year is at first taken to be in the hundred years that end with this one. */
  static final int LAST_SHORT_YEAR = 2049;

  private static final String PART = "(\\d{4}|\\d\\d?|\\p{L}{3,10})(?:st|nd|rd|th)?";
  private static final String GAP = "[-/., \u5e74\u6708]{1,3}";

  /** What parts a date from its time. In 202001310930 nothing does. */
  private static final String BEFORE_TIME =
      "(?:[T_D:]| +|, +(?=\\d\\d?:)|-(?=\\d\\d:\\d\\d:)|(?<=^\\d{8})(?=(?:\\d{4}|\\d{6})$))";

  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\.?,? )?"
              + ("(?:" + PART + GAP + PART + GAP + PART + "[.\u65e5]?")
              + "|(\\d{4})(\\d\\d)(\\d\\d)(?:\\.0)?|(\\d\\d?)([a-z]{3})(\\d{4}|\\d\\d))"
              + ("(?:" + BEFORE_TIME + "(?<time>\\d.{2,40})|Z)?"));

  private static final Pattern BARE = Pattern.compile("\\d+(\\.0)?");
  private static final Pattern TIME_SHAPE =
      Pattern.compile(
          "(\\d\\d?:[\\d:]+|\\d{4,9})([.,]\\d+)?(\\h?\\p{Alpha}[\\p{Alpha}./_ ]*)?(\\h?[-+][\\d:]+)?");

  /** Whether the cell has the shape of a date, valid or not. A bare number has not. */
  static boolean resembles(String cell) {
    Matcher date = DATE.matcher(cell);
    if (!date.matches() || BARE.matcher(cell).matches()) {
      return false;
    }
    String third = part(date, 2);
    return month(part(date, 0)) >= 0
        && month(part(date, 1)) >= 0
        && number(third) >= 0
        && (number(part(date, 0)) > 99 ? third.length() <= 2 : third.length() > 1)
        && (date.group("time") == null || TIME_SHAPE.matcher(date.group("time")).matches());
  }

  /** The stamp in a cell, or null if it is not a valid one in this order. */
  @Nullable Stamp parse(String cell) {
    // ISO dates skip the pattern: a tick file has millions of them.
    boolean timed = cell.length() > 11 && (cell.charAt(10) == ' ' || cell.charAt(10) == 'T');
    if ((cell.length() == 10 || (timed && cell.charAt(11) != ' '))
        && cell.charAt(4) == '-'
        && cell.charAt(7) == '-'
        && Character.isDigit(cell.charAt(3))) {
      return stamp(
          digits(cell, 0, 4), digits(cell, 5, 7), digits(cell, 8, 10), cell, timed ? 11 : -1);
    }
    Matcher date = DATE.matcher(cell);
    if (!date.matches()) {
      return null;
    }
    String first = part(date, 0);
    String second = part(date, 1);
    String third = part(date, 2);
    int time = date.start("time");
    if (number(first) < 0 || (this == MDY && first.length() < 4 && number(second) >= 0)) {
      return stamp(year(third), month(first), number(second), cell, time);
    } else if (first.length() == 4 || (this == YMD && third.length() <= 2)) {
      return stamp(year(first), month(second), number(third), cell, time);
    }
    boolean dayFirst = this == DMY || number(second) < 0;
    return dayFirst ? stamp(year(third), month(second), number(first), cell, time) : null;
  }

  /** The first, second or third part of a date, whichever of the pattern's three forms it has. */
  private static String part(Matcher date, int index) {
    int first = date.start(1) >= 0 ? 1 : date.start(4) >= 0 ? 4 : 7;
    return date.group(first + index);
  }

  /** The stamp of a day, with the time that starts at an index of the cell, unless that is -1. */
  private static @Nullable Stamp stamp(int year, int month, int dayOfMonth, String cell, int time) {
    try {
      int day = (int) LocalDate.of(year, month, dayOfMonth).toEpochDay();
      Stamp stamp = time < 0 ? new Stamp(day, 0, Stamp.LOCAL) : TimeText.parse(day, cell, time);
      return year >= FIRST_YEAR && year <= LAST_YEAR ? stamp : null;
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  private static int number(String part) {
    return digits(part, 0, part.length());
  }

  private static int year(String part) {
    int year = number(part);
    return part.length() == 2 ? LAST_SHORT_YEAR - Math.floorMod(LAST_SHORT_YEAR - year, 100) : year;
  }

  private static int month(String part) {
    return number(part) >= 0
        ? number(part)
        : MonthNames.NUMBERS.getOrDefault(part.toLowerCase(Locale.ROOT), -1);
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
