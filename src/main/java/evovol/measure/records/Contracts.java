package evovol.measure.records;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How vendors write the symbols of futures. */
final class Contracts {
  /** A root, a month's letter and a year, as in ESH4, ES H24 or 6EZ2024. */
  private static final String LETTERED =
      "([A-Z0-9]{0,4}[A-Z]|SR[13])[ _]?[FGHJKMNQUVXZ](?:\\d\\d?|(?:19|20)\\d\\d)";

  /** A root, a year and a month, as in IF2403, or as in ES 03-24. */
  private static final String NUMBERED =
      "([A-Z]{1,4})(?: ?(?:20)?[1-4]\\d(?:0[1-9]|1[0-2])| (?:0[1-9]|1[0-2])-\\d\\d)";

  private static final Pattern OUTRIGHT =
      Pattern.compile(
          "[/@]?(?:" + LETTERED + "|" + NUMBERED + ")(?:\\.[A-Z]{2,5}| INDEX| COMDTY| CURNCY)?");

  /** NQZ4-NQH5, ESH4-M4, or one of CME's other strategies, as in CL:BF F5-G5-H5. */
  private static final Pattern SPREAD =
      Pattern.compile(
          LETTERED + "(?:-[A-Z0-9]*[FGHJKMNQUVXZ]\\d{1,4})+|[A-Z0-9]{1,4}:[A-Z0-9]{2}[: ].+");

  /** H4, 202403, 2024-03-15, Mar24 or 15-Mar-2024. */
  private static final Pattern MONTH =
      Pattern.compile(
          "[FGHJKMNQUVXZ] ?\\d{1,4}|\\d[-\\d/.: TZ+]*"
              + "|[-\\d ]*(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*[-\\d ,']+");

  private Contracts() {}

  /** Whether the text says only when a contract expires. */
  static boolean isMonth(String text) {
    return MONTH.matcher(text.toUpperCase(Locale.ROOT)).matches();
  }

  /** The root of a single contract's symbol. */
  static Optional<String> root(String symbol) {
    Matcher parts = OUTRIGHT.matcher(symbol.toUpperCase(Locale.ROOT));
    return parts.matches()
        ? Optional.of(parts.group(parts.group(1) != null ? 1 : 2))
        : Optional.empty();
  }

  /** Whether the symbol is of a difference between contracts. */
  static boolean isSpread(String symbol) {
    return SPREAD.matcher(symbol.toUpperCase(Locale.ROOT)).matches();
  }
}
