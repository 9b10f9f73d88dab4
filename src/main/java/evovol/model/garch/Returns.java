package evovol.model.garch;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Measure;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.grey.Grey;
import evovol.stats.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What a model of the variance of daily returns reads.
 *
 * @param greyDays how many returns each grey forecast is made from
 * @param regressor what drives the variance besides the returns, if anything
 * @param measure the column to whose level the variance is scaled
 */
record Returns(Grey grey, int greyDays, Optional<Regressor> regressor, Measure measure) {
  static final String COLUMN = Role.RETURN.key();

  private static final String RATIO = "targetRatio";

  /** With no grey forecast. */
  Returns(Optional<Regressor> regressor, Measure measure) {
    this(Grey.NONE, 0, regressor, measure);
  }

  List<String> needs() {
    return Stream.of(Optional.of(COLUMN), measure.column(), regressor.flatMap(Regressor::column))
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }

  /** The name of a series whose last value is too old to forecast from, if there is one. */
  Optional<String> stopped(History known, Target target) {
    if (Double.isNaN(known.column(COLUMN).last())) {
      return Optional.of(COLUMN);
    }
    return realised(target).filter(x -> Double.isNaN(known.series(x).last())).map(Feature::name);
  }

  void requireRecent(History training, Target target) {
    Optional<String> stopped = stopped(training, target);
    if (stopped.isPresent()) {
      throw new FitFailedException("the last six rows have no " + stopped.get());
    }
  }

  /** A missing return is stepped over, since repeating the last one would invent a shock. */
  Observations observe(History known, Target target, Seed seed) {
    int first = known.firstTarget();
    return Observations.withoutGaps(
        known.unfilled(COLUMN).from(first),
        new double[0][],
        grey == Grey.NONE
            ? Observations.NONE
            : grey.forecasts(known, first - 1, COLUMN, greyDays, seed),
        realised(target).map(x -> known.series(x).from(first)).orElse(Observations.NONE));
  }

  private Optional<Feature> realised(Target target) {
    return regressor.map(x -> x.in(measure.in(target)));
  }

  /**
   * The summary, with the ratio by which variances are scaled: the window's mean of the target over
   * its mean squared return, as RV omits the night.
   */
  Summary withRatio(Summary.Builder summary, History training, Target target) {
    double[] variances =
        training.unfilled(measure.in(target).column()).from(training.firstTarget());
    double[] returns = training.unfilled(COLUMN).from(training.firstTarget());
    int[] days = Vectors.finiteRows(variances, returns);
    double squared = StatUtils.sumSq(Vectors.pick(returns, days));
    double ratio = squared > 0 ? StatUtils.sum(Vectors.pick(variances, days)) / squared : 1;
    return summary.statistic(RATIO, ratio).state(RATIO, ratio).build();
  }

  /** The ratio that a summary keeps, or NaN once a series has stopped. */
  double ratio(Summary summary, History known, Target target) {
    return stopped(known, target).isPresent() ? Double.NaN : summary.state(RATIO, 1)[0];
  }
}
