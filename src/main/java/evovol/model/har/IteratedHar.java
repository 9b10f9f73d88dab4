package evovol.model.har;

import evovol.feature.Feature;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Dispersion;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.IteratedModel;
import evovol.model.Measure;
import evovol.model.MeasuredModel;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.linear.Autoregression;
import evovol.model.linear.LinearFit;
import evovol.stats.Covariance;
import evovol.stats.Regression;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * HAR fitted to the next day and fed its own forecasts.
 *
 * @param integrated whether the slopes sum to 1, as in Cho and Shin (2016), so that forecasts do
 *     not return to the window's mean
 */
record IteratedHar(List<Integer> horizons, boolean integrated, Measure measure)
    implements MeasuredModel, IteratedModel {
  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Feature daily = measure.in(target).daily();
    List<Feature> means = Lags.means(daily, horizons);
    Design design = Design.of(training, daily, 1, means);
    Har.requireMeans(design, daily, horizons);
    Summary.Builder summary = integrated ? constrained(design) : LinearFit.of(design).summary(1);
    return restore(Dispersion.kept(summary, training, measure.in(target)), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    Feature daily = measure.in(target).daily();
    List<Feature> means = Lags.means(daily, horizons);
    List<Feature> kept =
        means.stream().filter(mean -> summary.coefficients().containsKey(mean.name())).toList();
    if (kept.size() != summary.coefficients().size() - 1) {
      throw new IllegalArgumentException("Its coefficients are not those of its horizons.");
    }
    Autoregression recursion =
        Autoregression.ofMeans(
            summary.estimate(Regression.INTERCEPT),
            kept.stream().map(mean -> horizons.get(means.indexOf(mean))).toList(),
            kept.stream().mapToDouble(mean -> summary.estimate(mean.name())).toArray());
    return new Iterated(
        target,
        known -> recursion.path(known.series(daily)::back, new double[target.horizon()]),
        summary);
  }

  /** Regresses y less the first mean on the others less it; the first takes the remaining slope. */
  private static Summary.Builder constrained(Design design) {
    int count = design.inputs().size();
    if (count == 0) {
      throw new FitFailedException("the series does not vary in the window");
    }
    double[] first = design.columns()[0];
    LinearFit fit =
        LinearFit.of(
            new Design(
                design.inputs().subList(1, count),
                design.leftOut(),
                Arrays.stream(design.columns(), 1, count)
                    .map(column -> MathArrays.ebeSubtract(column, first))
                    .toArray(double[][]::new),
                MathArrays.ebeSubtract(design.response(), first),
                design.rows(),
                design.dropped()));
    Regression regression = fit.regression();
    double others = Arrays.stream(regression.coefficients()).skip(1).reduce(0, Double::sum);
    Summary.Coefficient remaining =
        new Summary.Coefficient(
            1 - others,
            errorOfSlopesSum(regression.plain()),
            errorOfSlopesSum(regression.neweyWest(fit.neweyWestLags(1))));
    Summary.Builder summary = Summary.of(design).leftOut(regression.dropped());
    fit.summary(1)
        .build()
        .coefficients()
        .forEach(
            (name, coefficient) -> {
              summary.coefficient(name, coefficient);
              if (name.equals(Regression.INTERCEPT)) {
                summary.coefficient(design.names().get(0), remaining);
              }
            });
    double total = Regression.of(design.response()).residualSumOfSquares();
    return summary
        .statistic("r2", 1 - regression.residualSumOfSquares() / total)
        .statistic("logLikelihood", regression.logLikelihood());
  }

  private static double errorOfSlopesSum(Covariance covariance) {
    return Math.sqrt(
        Arrays.stream(covariance.matrix())
            .skip(1)
            .flatMapToDouble(row -> Arrays.stream(row).skip(1))
            .reduce(0, Double::sum));
  }
}
