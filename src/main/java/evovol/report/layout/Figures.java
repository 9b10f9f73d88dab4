package evovol.report.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers as a reader sees them. Rounding is from the exact binary value, so no JDK differs. */
public final class Figures {
  public static final String UNDEFINED = "n/a";

  private Figures() {}

  /** This many significant digits, with an exponent only for the very small or large. */
  public static String digits(double value, int count) {
    if (!Double.isFinite(value) || value == 0) {
      return value == 0 ? "0" : UNDEFINED;
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(count));
    int exponent = rounded.precision() - rounded.scale() - 1;
    return minus(
        exponent < -4 || exponent > 6
            ? rounded.movePointLeft(exponent).setScale(count - 1).toPlainString() + "e" + exponent
            : rounded.setScale(Math.max(0, count - 1 - exponent)).toPlainString());
  }

  public static String decimals(double value, int places) {
    return Math.abs(value) < 1e7
        ? minus(new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString())
        : digits(value, 3);
  }

  public static String percent(double share, int places) {
    return Double.isFinite(share) ? decimals(100 * share, places) + "%" : UNDEFINED;
  }

  /** The probability of a VaR in full, such as "2.5%". */
  public static String level(double probability) {
    return new BigDecimal(decimals(100 * probability, 6)).stripTrailingZeros().toPlainString()
        + "%";
  }

  /** A ratio as a signed change: 0.927 is −7.3%. */
  public static String change(double ratio) {
    String text = percent(ratio - 1, 1);
    return ratio > 1 && !text.equals("0.0%") ? "+" + text : text;
  }

  public static String probability(double p) {
    return p < 0.001 ? "<0.001" : decimals(p, 3);
  }

  /** For a sentence: "p = 0.032" or "p < 0.001". */
  public static String pValue(double p) {
    return p < 0.001 ? "p < 0.001" : "p = " + probability(p);
  }

  /** Such as "1 day" or "1,250 days". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "a, b, c and 4 others". One more than the most is named rather than counted. */
  public static String names(List<String> names, int most) {
    return names.size() <= most + 1
        ? String.join(", ", names)
        : "%s and %s others"
            .formatted(String.join(", ", names.subList(0, most)), names.size() - most);
  }

  private static String minus(String text) {
    return text.replace('-', '−');
  }
}
