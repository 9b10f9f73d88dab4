package evovol.table;

import static org.apache.commons.lang3.StringUtils.getDigits;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** How numbers are written: 1,234.5 or 1.234,5, either with a currency, a percent sign or 1.2M. */
enum NumberStyle {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Set<String> MISSING =
      Set.of(
          "",
          ".",
          "..",
          "-",
          "--",
          "---",
          "\u2013",
          "\u2014",
          "?",
          "null",
          "none",
          "nil",
          "nan",
          "na",
          "n/a",
          "n.a.",
          "nd",
          "n/d",
          "nat",
          "<na>",
          "#n/a",
          "#na",
          "#n/a n/a",
          "#nv",
          "\\n");

  private static final Pattern FAILURE =
      Pattern.compile("(?i)[-+]?(inf|infinity|\u221e|1\\.#[A-Z]+)|#[\u00a1\u00bf]?[\\p{L}/0]+[!?]");

  private static final Pattern SIGNS = Pattern.compile("[^()]?|\\(\\)");
  private static final int LONGEST = 400;

  private final char decimal;
  private final Pattern dressed;

  NumberStyle(char decimal, char thousands) {
    this.decimal = decimal;
    String group = "[" + thousands + "'\u2019\\h]";
    String currency = "(?:(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY)\\h?)?";
    dressed =
        Pattern.compile(
            "(?<before>[-+\u2212\u2013(]?)"
                + currency
                + "(?<after>[-\u2212(]?)"
                + "(?<whole>[1-9]\\d{0,2}(?:%s\\d{2,3})*%s\\d{3}|\\d*)".formatted(group, group)
                + "(?<fraction>(?:[%s]\\d*)?)".formatted(decimal)
                + "(?:[eE](?<exponent>[-+]?\\d{1,4}))?"
                + "\\h?(?:(?<size>[kKMBT])|%)?"
                + currency
                + "(?<last>[-)]?)");
  }

  static boolean isMissing(String cell) {
    return !endsInDigit(cell)
        && (MISSING.contains(cell.toLowerCase(Locale.ROOT)) || isFailure(cell));
  }

  /** Whether the cell is what a failed calculation leaves: an infinity or a spreadsheet's error. */
  static boolean isFailure(String cell) {
    return !endsInDigit(cell) && FAILURE.matcher(cell).matches();
  }

  private static boolean endsInDigit(String cell) {
    return !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
  }

  static boolean isNumber(String cell) {
    return POINT.reads(cell) || COMMA.reads(cell);
  }

  boolean reads(String cell) {
    return !Double.isNaN(parse(cell));
  }

  /** The nearest double, or NaN if the cell is not a finite number in this style. */
  double parse(String cell) {
    String plain = cell.replace(decimal, '.');
    // Nearly every cell is only digits, a decimal mark and an exponent, and skips the pattern.
    if ((this == COMMA && cell.contains(".")) || !NumberInput.looksLikeValidNumber(plain)) {
      plain = undressed(cell);
    }
    double value = plain == null ? Double.NaN : NumberInput.parseDouble(plain, true);
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** The number as Java would write it, or null if the cell is none. */
  private @Nullable String undressed(String cell) {
    Matcher parts = dressed.matcher(cell);
    if (cell.isEmpty() || cell.length() > LONGEST || !parts.matches()) {
      return null;
    }
    String digits = getDigits(parts.group("whole")) + "." + getDigits(parts.group("fraction"));
    String signs = parts.group("before") + parts.group("after") + parts.group("last");
    String size = parts.group("size");
    int groups = size == null ? 0 : 1 + "KMBT".indexOf(size.toUpperCase(Locale.ROOT));
    int exponent = NumberUtils.toInt(parts.group("exponent")) + 3 * groups;
    boolean valid = !digits.equals(".") && SIGNS.matcher(signs).matches();
    return valid
        ? (signs.isEmpty() || signs.equals("+") ? "" : "-") + digits + "e" + exponent
        : null;
  }
}
