package evovol.model.har;

import evovol.market.Feature;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.market.Terminals;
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

  /** Whether the response is ln variance, whatever the target's scale. */
  boolean inLogs() {
    return this != LEVELS && this != QUARTICITY;
  }

  Feature response(Target target) {
    if (!inLogs() || target.scale() == Scale.LOG) {
      return target.outcome();
    }
    // Smearing then gives the mean on the target's scale, also over several days.
    return target
        .outcome()
        .map("ln_outcome", "ln(variance of %s)", y -> StrictMath.log(target.variance(y)));
  }

  /** The daily series of which the regression takes a mean at each horizon. */
  List<Feature> averaged(History known, Target target) {
    if (this == CONTINUOUS_AND_JUMP) {
      Feature continuous =
          Feature.of(Role.RV).with(Feature.of(Role.JUMP), "cv", "%s - %s", (v, j) -> v - j);
      return List.of(ln(continuous), jump(known));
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
    averaged(known, target).forEach(daily -> all.addAll(Har.means(daily, horizons)));
    all.addAll(others(known, target));
    return this == CONDITIONS ? Terminals.withExtras(all, known) : all;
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
    int factor = known.percent() ? 1 : 10_000;
    return Feature.of(Role.JUMP)
        .map("ln_jump", "ln(1 + " + factor + " * %s)", jump -> StrictMath.log1p(factor * jump));
  }

  /**
   * √RQ measures the error in RV, and √RQ/RV that in ln RV. A log has no natural zero, so there the
   * error also enters alone, or the fit would depend on the unit.
   */
  private static List<Feature> quarticity(Target target) {
    boolean log = target.scale() == Scale.LOG;
    Feature root = Feature.of(Role.RQ).map("root_rq", "sqrt(%s)", Math::sqrt);
    Feature error =
        log ? root.with(Feature.of(target.column()), "noise", "%s / %s", (q, v) -> q / v) : root;
    Feature daily = target.daily();
    Feature product =
        error.with(daily, error.name() + "_" + daily.name(), "%s * %s", (q, y) -> q * y);
    return log ? List.of(product, error) : List.of(product);
  }

  /** The paper's terminals, in forms that suit a log target and do not drift with the price. */
  private static List<Feature> conditions() {
    List<Feature> conditions = new ArrayList<>();
    for (int lag = 1; lag <= IMPLIED_LAGS; lag++) {
      conditions.add(ln(Feature.of(Role.IV)).lag("ln_iv_" + lag, lag - 1));
    }
    conditions.add(logRatio("open_close", Role.CLOSE, Role.OPEN));
    conditions.add(ln(logRatio("high_low", Role.HIGH, Role.LOW)));
    Stream.of(Role.VOLUME, Role.VOLUME_5M, Role.TRADES, Role.SPREAD, Role.SPREAD_MAX, Role.DURATION)
        .forEach(role -> conditions.add(ln(Feature.of(role))));
    conditions.add(Feature.of(Role.RETURN).map("abs_return", "abs(%s)", Math::abs));
    Stream.of(Role.LIBOR_ON, Role.LIBOR_1W, Role.LIBOR_6M)
        .forEach(role -> conditions.add(Feature.of(role)));
    return conditions;
  }

  private static Feature logRatio(String name, Role above, Role below) {
    return Feature.of(above)
        .with(
            Feature.of(below), name, "abs(ln(%s / %s))", (a, b) -> Math.abs(StrictMath.log(a / b)));
  }

  private static Feature ln(Feature input) {
    return input.map("ln_" + input.name(), "ln(%s)", StrictMath::log);
  }
}
