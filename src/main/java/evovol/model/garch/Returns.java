package evovol.model.garch;

import evovol.market.History;
import evovol.market.Role;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Measure;
import evovol.model.Summary;
import java.util.List;
import java.util.stream.Stream;

/** What every model of the variance of daily returns asks of them. */
final class Returns {
  static final String COLUMN = Role.RETURN.key();
  static final String RATIO = "targetRatio";

  private Returns() {}

  /** The columns that a model needs to scale its variance to this measure. */
  static List<String> and(Measure measure) {
    return Stream.concat(Stream.of(COLUMN), measure.needs().stream()).toList();
  }

  /** Whether the last return is too old to forecast from. */
  static boolean haveStopped(History known) {
    return Double.isNaN(known.column(COLUMN).last());
  }

  static void requireRecent(History training) {
    if (haveStopped(training)) {
      throw new FitFailedException("the last six rows have no return");
    }
  }

  /** The summary, with the ratio by which variances are scaled to the target. */
  static Summary withRatio(Summary.Builder summary, History training, Target target) {
    double ratio = targetRatio(training, target);
    return summary.statistic(RATIO, ratio).state(RATIO, ratio).build();
  }

  /** The window's mean of the target over its mean squared return, as RV omits the night. */
  private static double targetRatio(History training, Target target) {
    double[] variances = training.unfilled(target.column()).from(training.firstTarget());
    double[] returns = training.unfilled(COLUMN).from(training.firstTarget());
    double measured = 0;
    double squared = 0;
    for (int t = 0; t < returns.length; t++) {
      if (!Double.isNaN(variances[t] + returns[t])) {
        measured += variances[t];
        squared += returns[t] * returns[t];
      }
    }
    return squared > 0 ? measured / squared : 1;
  }
}
