package evovol.model.har;

import evovol.feature.Feature;
import evovol.params.Parameters;
import java.util.List;

/** The horizons of a HAR regression, and the means over them. */
public final class Lags {
  private static final int LONGEST_HORIZON = 1000;

  private Lags() {}

  public static List<Integer> readHorizons(Parameters keys) {
    return keys.integers("horizons", List.of(1, 5, 22), 1, LONGEST_HORIZON, "days in each mean");
  }

  /** The mean of a daily series over each horizon. */
  public static List<Feature> means(Feature daily, List<Integer> horizons) {
    return horizons.stream().map(days -> daily.mean(daily.name() + "_mean_" + days, days)).toList();
  }
}
