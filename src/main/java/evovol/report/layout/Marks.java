package evovol.report.layout;

import evovol.stats.TestResult;

/** The signs beside a figure. Each has one meaning, in every table and every format. */
public final class Marks {
  /** For a table's note. */
  public static final String STARS = "* marks p below 0.05, and ** p below 0.01.";

  public static final String DAGGER = "† marks a member of the 90% model confidence set.";

  static final String IN_SET = "†";
  private static final double TWO_STARS = 0.01;

  private Marks() {}

  static String stars(double p) {
    return p < TWO_STARS ? "**" : p < TestResult.LEVEL ? "*" : "";
  }

  /** A terminal's locale may lack the dagger, so there a plus sign stands for it. */
  public static String ascii(String text) {
    return text.replace(IN_SET, "+");
  }
}
