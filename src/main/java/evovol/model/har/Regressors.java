package evovol.model.har;

import static evovol.feature.FeatureDefinitions.single;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.features.Terminals;
import evovol.stats.Moments;
import evovol.stats.Regression;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What sets one HAR regression apart from another. */
enum Regressors {
  /** Corsi (2009): the means of the target itself. */
  LEVELS,
  /** Bollerslev, Patton and Quaedvlieg (2016): the daily slope moves with √RQ. */
  QUARTICITY,
  /** Qu and Ji's equation 6: the means of ln RV. */
  LOGS,
  /** Their equation 7: also the last day's ln(1 + JV). */
  JUMP,
  /** Their equation 8: the means of ln CV and of ln(1 + JV). */
  CONTINUOUS_AND_JUMP,
  /** The means of ln RV, and the last day's market conditions. */
  CONDITIONS;

  private static final int IMPLIED_LAGS = 5;
  private static final int MONTH = 22;

  /** Above this autocorrelation over a month, a swing takes longer than a month to halve. */
  private static final double DRIFTING = 0.5;

  /** Whether the response is ln variance, whatever the target's scale. */
  boolean inLogs() {
    return this != LEVELS && this != QUARTICITY;
  }

  Feature response(Target target) {
    if (!inLogs() || target.scale() == Scale.LOG) {
      return target.outcome();
    }
    // Smearing then gives the mean on the target's scale, also over several days.
    String outcome = target.outcome().definition();
    return single(
        "ln_outcome",
        target.scale() == Scale.VARIANCE
            ? "ln(" + outcome + ")"
            : "ln(" + outcome + "^2 / " + target.daysPerYear() + ")");
  }

  /** The daily series of which the regression takes a mean at each horizon. */
  List<Feature> averaged(History known, Target target) {
    if (this == CONTINUOUS_AND_JUMP) {
      return List.of(single("ln_cv", "ln(rv - jump)"), jump(known));
    }
    return List.of((inLogs() ? target.withScale(Scale.LOG) : target).daily());
  }

  /** The regressors that do not depend on the horizons. */
  List<Feature> others(History known, Target target) {
    return switch (this) {
      case LEVELS, LOGS, CONTINUOUS_AND_JUMP -> List.of();
      case QUARTICITY -> quarticity(target);
      case JUMP -> List.of(jump(known));
      case CONDITIONS -> conditions();
    };
  }

  List<Feature> all(History known, Target target, List<Integer> horizons) {
    List<Feature> all = new ArrayList<>();
    averaged(known, target).forEach(daily -> all.addAll(Lags.means(daily, horizons)));
    all.addAll(others(known, target));
    return this == CONDITIONS ? Terminals.withExtras(all, known) : all;
  }

  /**
   * The conditions whose level wanders, as an interest rate's does. What the variance's monthly
   * mean leaves of such an input is still much the same a month later. So a window holds only a few
   * of its swings, which fit a slope by chance, and it then leaves the window's range. Implied
   * volatility is tied to the variance, and always stays.
   */
  List<Feature> drifting(History training, Target target) {
    if (this != CONDITIONS) {
      return List.of();
    }
    int first = training.firstTarget();
    double[] level =
        training.series(averaged(training, target).get(0).mean("level", MONTH)).from(first);
    return Terminals.withExtras(conditions(), training).stream()
        .filter(input -> !input.columns().contains(Role.IV.key()))
        .filter(input -> drifts(training.series(input).from(first), level))
        .toList();
  }

  private static boolean drifts(double[] input, double[] level) {
    int[] rows = Vectors.finiteRows(input, level);
    if (rows.length <= 2 * MONTH) {
      return false;
    }
    double[] rest = Regression.of(Vectors.pick(input, rows), Vectors.pick(level, rows)).residuals();
    return Moments.autocorrelations(rest, MONTH)[MONTH - 1] > DRIFTING;
  }

  List<String> needs() {
    return switch (this) {
      case LEVELS, LOGS, CONDITIONS -> List.of();
      case QUARTICITY -> List.of(Role.RQ.key());
      case JUMP -> List.of(Role.JUMP.key());
      case CONTINUOUS_AND_JUMP -> List.of(Role.RV.key(), Role.JUMP.key());
    };
  }

  /** ln(1 + JV) depends on the unit, so JV is always in percent squared. */
  private static Feature jump(History known) {
    return single("ln_jump", known.percent() ? "ln(1 + jump)" : "ln(1 + 10000 * jump)");
  }

  /**
   * √RQ measures the error in RV, and √RQ/RV that in ln RV. A log has no natural zero, so there the
   * error also enters alone, or the fit would depend on the unit.
   */
  private static List<Feature> quarticity(Target target) {
    Feature daily = target.daily();
    if (target.scale() != Scale.LOG) {
      return List.of(single("root_rq_" + daily.name(), "sqrt(rq) * " + daily.definition()));
    }
    String noise = "sqrt(rq) / " + Feature.of(target.column()).definition();
    return List.of(
        single("noise_" + daily.name(), noise + " * " + daily.definition()),
        single("noise", noise));
  }

  /** The paper's terminals, in forms that suit a log target and do not drift with the price. */
  private static List<Feature> conditions() {
    List<Feature> conditions = new ArrayList<>();
    for (int lag = 1; lag <= IMPLIED_LAGS; lag++) {
      conditions.add(single("ln_iv", "ln(iv)").lag("ln_iv_" + lag, lag - 1));
    }
    conditions.add(single("open_close", "abs(ln(close / open))"));
    conditions.add(single("ln_high_low", "ln(abs(ln(high / low)))"));
    Stream.of("volume", "volume_5m", "trades", "spread", "spread_max", "duration")
        .forEach(column -> conditions.add(single("ln_" + column, "ln(" + column + ")")));
    conditions.add(single("abs_return", "abs(return)"));
    Stream.of("libor_on", "libor_1w", "libor_6m").map(Feature::of).forEach(conditions::add);
    return conditions;
  }
}
