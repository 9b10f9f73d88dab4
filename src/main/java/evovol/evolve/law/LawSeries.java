package evovol.evolve.law;

import java.util.Arrays;

/**
 * The ordered rows of one market. No value is missing.
 *
 * @param columns one for each input
 * @param outcome what the law's value on each row is to match
 * @param level a rough guess at that, from which previous starts
 * @param parts what each row is used for
 */
public record LawSeries(double[][] columns, double[] outcome, double[] level, Part[] parts) {
  /** What a row is used for. */
  public enum Part {
    /** It only warms up the memories, or it has no outcome. */
    UNSCORED,
    SEARCHED,
    /** It chooses among the laws that were found. */
    HELD_OUT
  }

  /** Fills each NaN, in place, with the value before it, or else the first. For rows not scored. */
  public static double[] withoutGaps(double[] values) {
    double last = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(1);
    for (int i = 0; i < values.length; i++) {
      last = Double.isFinite(values[i]) ? values[i] : last;
      values[i] = last;
    }
    return values;
  }

  int rows() {
    return outcome.length;
  }
}
