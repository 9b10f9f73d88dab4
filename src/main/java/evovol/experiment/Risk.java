package evovol.experiment;

import evovol.market.History;
import evovol.market.Role;
import evovol.market.Target;
import evovol.score.ValueAtRisk;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The VaR that goes with each test day's forecast, renewed on the experiment's schedule. */
final class Risk {
  private static final String RETURN = Role.RETURN.key();

  private final Plan plan;
  private final ValueAtRisk[] byDay;

  private Risk(Plan plan) {
    this.plan = plan;
    this.byDay = new ValueAtRisk[plan.days()];
    ExperimentConfig experiment = plan.sample.experiment;
    for (Plan.Refit refit : plan.refits(experiment.protocol.refitEvery(), List.of())) {
      int start = plan.windowStart(refit.first());
      History window = plan.sample.market.history(start, plan.known(refit.first()));
      ValueAtRisk fitted =
          ValueAtRisk.fit(
              window.unfilled(RETURN).from(start),
              window.unfilled(plan.sample.target.column()).from(start),
              plan.sample.target.scale(),
              experiment.scoring.law(),
              experiment.scoring.breachProbability());
      Arrays.fill(byDay, refit.first(), refit.first() + refit.days(), fitted);
    }
  }

  /** Empty without returns, and for a mean over several days, which is no one day's variance. */
  static Optional<Risk> of(Plan plan) {
    Target target = plan.sample.target;
    boolean oneDay = !target.mean() || target.horizon() == 1;
    return oneDay && plan.sample.market.columns().contains(RETURN)
        ? Optional.of(new Risk(plan))
        : Optional.empty();
  }

  double[] returns() {
    return plan.sample.market.history(0, plan.row(plan.days())).unfilled(RETURN).from(plan.row(0));
  }

  double[] valueAtRisk(double[] forecasts) {
    double[] atRisk = new double[forecasts.length];
    Arrays.setAll(atRisk, day -> byDay[day].at(plan.sample.target.variance(forecasts[day])));
    return atRisk;
  }
}
