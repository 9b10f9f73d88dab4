package evovol.model.evolved;

import evovol.evolve.law.LawInput;
import evovol.evolve.law.LawSyntax;
import evovol.evolve.law.Sign;
import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.feature.Rule;
import evovol.formula.Expression;
import evovol.formula.Expression.Variable;
import evovol.formula.Op;
import evovol.market.History;
import evovol.market.Opening;
import evovol.market.Role;
import evovol.market.Schedule;
import evovol.market.Target;
import evovol.model.features.Terminals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/**
 * The terminals of gp-law: a file's own columns, each with its type. None has a constant of ours.
 */
final class RawInputs {
  private static final List<Role> VARIANCES =
      List.of(Role.RV, Role.BV, Role.MINRV, Role.MEDRV, Role.RSV);
  private static final List<Role> ACTIVITY =
      List.of(
          Role.VOLUME, Role.VOLUME_5M, Role.TRADES, Role.SPREAD, Role.SPREAD_MAX, Role.DURATION);
  private static final List<Role> RATES = List.of(Role.LIBOR_ON, Role.LIBOR_1W, Role.LIBOR_6M);

  /** A price has no meaning but beside another, so prices enter as the logs of their ratios. */
  private static final List<String> RANGES =
      List.of("ln(high / low)", "ln(high / close)", "ln(close / low)");

  private RawInputs() {}

  /** Those for which the first market has the columns. */
  static List<LawInput> of(List<History> markets, Target target) {
    History known = markets.get(0);
    List<LawInput> inputs = new ArrayList<>();
    inputs.add(column(target.column(), 2, Sign.POSITIVE));
    VARIANCES.forEach(
        role ->
            inputs.add(
                column(role.key(), 2, role == Role.RSV ? Sign.NOT_NEGATIVE : Sign.POSITIVE)));
    inputs.add(column(Role.RETURN.key(), 1, Sign.ANY));
    inputs.add(column(Opening.GAP, 1, Sign.ANY));
    RANGES.forEach(
        range -> inputs.add(new LawInput(Expression.parse(range), 1, Sign.NOT_NEGATIVE)));
    inputs.add(
        column(
            Role.IV.key(),
            isOwnImpliedVolatility(markets, target) ? 1 : LawInput.OWN_UNIT,
            Sign.POSITIVE));
    ACTIVITY.forEach(role -> inputs.add(column(role.key(), LawInput.OWN_UNIT, Sign.POSITIVE)));
    RATES.forEach(role -> inputs.add(column(role.key(), LawInput.OWN_UNIT, Sign.ANY)));
    if (known.dated()) {
      inputs.add(new LawInput(LawSyntax.WEEKDAY, 0, Sign.POSITIVE));
    }
    known.columns().stream()
        .filter(RawInputs::isEvent)
        .forEach(event -> inputs.add(column(event, 0, Sign.NOT_NEGATIVE)));
    known.extras().forEach(extra -> inputs.add(extra(extra)));
    inputs.addAll(means(target));
    Map<String, LawInput> distinct = new LinkedHashMap<>();
    for (LawInput input : inputs) {
      if (feature(input).columns().stream().allMatch(known::has)) {
        distinct.putIfAbsent(input.name(), input);
      }
    }
    return List.copyOf(distinct.values());
  }

  /**
   * Whether implied volatility, times one number, foretells these markets better than their own
   * last month does. If not, it is that of something else, as the VIX is for most stocks and
   * currencies. Its level can then drift away from theirs, so only its moves are offered.
   */
  private static boolean isOwnImpliedVolatility(List<History> markets, Target target) {
    String volatility = root(target).text();
    return markets.stream().allMatch(known -> known.has(Role.IV.key()))
        && logError(Role.IV.key(), volatility, markets)
            < logError("ema(%s, 22)".formatted(volatility), volatility, markets);
  }

  /** The standard deviation, over all windows, of the log of an outcome over its forecast. */
  private static double logError(String forecast, String outcome, List<History> markets) {
    Feature error =
        FeatureDefinitions.single("error", "ln(%s / lag(%s, 1))".formatted(outcome, forecast));
    double[] errors =
        markets.stream()
            .flatMapToDouble(known -> Arrays.stream(known.series(error).from(known.firstTarget())))
            .filter(Double::isFinite)
            .toArray();
    return new StandardDeviation().evaluate(errors);
  }

  private static Expression root(Target target) {
    return Expression.call(Op.SQRT, Expression.variable(target.column()));
  }

  /**
   * The means over the markets of a panel, of the return and of the target's root. The level of the
   * second is no one market's, so only its moves are offered.
   */
  static List<LawInput> means(Target target) {
    return List.of(
        mean(Role.RETURN.key(), Expression.variable(Role.RETURN.key()), 1, Sign.ANY),
        mean("sqrt_" + target.column(), root(target), LawInput.OWN_UNIT, Sign.POSITIVE));
  }

  private static LawInput mean(String name, Expression definition, int degree, Sign sign) {
    return new LawInput(
        Expression.variable(FeatureDefinitions.PEER + name),
        Map.of(name, definition),
        degree,
        sign);
  }

  static boolean isEvent(String column) {
    return column.startsWith(Schedule.EVENT);
  }

  private static LawInput column(String name, int degree, Sign sign) {
    return new LawInput(Expression.variable(name), degree, sign);
  }

  /** Nothing is known of a user's column, so it is taken to be positive if it always has been. */
  private static LawInput extra(String column) {
    String name = Terminals.freeName(column, Rule.Recurrence.PREVIOUS::equals);
    Map<String, Expression> alias =
        name.equals(column) ? Map.of() : Map.of(name, Expression.variable(column));
    return new LawInput(Expression.variable(name), alias, 0, Sign.POSITIVE);
  }

  static FeatureDefinitions glossary(Map<String, Expression> definitions) {
    return FeatureDefinitions.of(texts(definitions));
  }

  static Map<String, String> texts(Map<String, Expression> definitions) {
    Map<String, String> texts = new LinkedHashMap<>();
    definitions.forEach((name, definition) -> texts.put(name, definition.text()));
    return texts;
  }

  static Feature feature(LawInput input) {
    return input.source() instanceof Variable column
        ? glossary(input.definitions()).input(column.name())
        : FeatureDefinitions.single(input.name(), input.name());
  }
}
