package evovol.walk;

import evovol.config.Scoring;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Target;
import evovol.score.ValueAtRisk;
import java.util.Arrays;
import java.util.Optional;

/** The VaR that goes with each test day's forecast, renewed on the experiment's schedule. */
public final class Risk {
  private static final String RETURN = Role.RETURN.key();

  private final Plan plan;
  private final ValueAtRisk[] byDay;

  private Risk(Plan plan, Scoring scoring) {
    this.plan = plan;
    this.byDay = new ValueAtRisk[plan.days()];

    for (Plan.Refit refit : plan.refits(plan.protocol().refitEvery())) {
      History window = plan.known(refit.first());
      int start = window.firstTarget();
      ValueAtRisk fitted =
          ValueAtRisk.fit(
              window.unfilled(RETURN).from(start),
              window.unfilled(plan.target().column()).from(start),
              plan.target().scale(),
              scoring.law(),
              scoring.breachProbability());
      Arrays.fill(byDay, refit.first(), refit.first() + refit.days(), fitted);
    }
  }

  /** Empty without returns, and for a mean over several days, which is no one day's variance. */
  public static Optional<Risk> of(Plan plan, Scoring scoring) {
    Target target = plan.target();
    boolean oneDay = !target.mean() || target.horizon() == 1;
    return oneDay && plan.market().columns().contains(RETURN)
        ? Optional.of(new Risk(plan, scoring))
        : Optional.empty();
  }

  public double[] returns() {
    return plan.market().history(0, plan.row(plan.days())).unfilled(RETURN).from(plan.row(0));
  }

  public double[] valueAtRisk(double[] forecasts) {
    double[] atRisk = new double[forecasts.length];
    Arrays.setAll(atRisk, day -> byDay[day].at(plan.target().variance(forecasts[day])));
    return atRisk;
  }
}
