package evovol.experiment;

import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Op;
import evovol.market.History;
import evovol.model.features.Formulas;
import evovol.result.Details;
import evovol.result.FitDiagnostics;
import evovol.stats.Vectors;
import evovol.walk.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * How far each term of a formula moves the forecast. A term's effect on a day is its value less its
 * mean over the test days. Under an exp the effect e is given as the relative change exp(e) − 1.
 */
final class TermEffects {
  private static final int MOST_TERMS = 12;
  private static final int LONGEST_LABEL = 54;

  /** A term, and its value less its mean on each day. */
  private record Centred(String label, double[] values) {
    double spread() {
      return Vectors.mean(Arrays.stream(values).map(Math::abs).toArray());
    }
  }

  private TermEffects() {}

  /** Those of a model's best formula at its last refit, if that has two terms or more. */
  static Optional<Details.Terms> of(Plan plan, FitDiagnostics fits) {
    if (fits.formulas() == null || fits.formulas().isEmpty()) {
      return Optional.empty();
    }
    FitDiagnostics.Formula best = fits.formulas().get(0);
    Formulas read = Formulas.read(best.inputs(), List.of(best.formula()));
    History known = plan.known(plan.days() - 1);
    return of(
        read.runs().get(0),
        name -> known.series(read.glossary().input(name)).from(plan.origin(0)),
        plan.days());
  }

  /** Days on which some term is not finite are left out, unless the last is one. */
  static Optional<Details.Terms> of(
      Expression formula, Function<String, double[]> inputs, int days) {
    Expression free = unclamped(formula);
    boolean relative = isExponential(free);
    List<Expression> terms = new ArrayList<>();
    addTerms(relative ? logarithm(free) : free, false, terms);
    List<double[]> values = terms.stream().map(term -> term.evaluate(inputs, days)).toList();
    int[] whole =
        IntStream.range(0, days)
            .filter(day -> values.stream().allMatch(term -> Double.isFinite(term[day])))
            .toArray();
    if (terms.size() < 2 || whole.length < 2 || whole[whole.length - 1] != days - 1) {
      return Optional.empty();
    }
    List<Centred> ranked =
        IntStream.range(0, terms.size())
            .mapToObj(i -> centred(terms.get(i), values.get(i), whole))
            .sorted(Comparator.comparingDouble(Centred::spread).reversed())
            .toList();
    return Optional.of(
        new Details.Terms(
            relative, withRestSummed(ranked).stream().map(t -> effect(t, relative)).toList()));
  }

  private static boolean is(Expression expression, Op op) {
    return expression instanceof Call call && call.op() == op;
  }

  /** Whether it is an exp, or a product with one. */
  private static boolean isExponential(Expression expression) {
    return is(expression, Op.EXP)
        || (is(expression, Op.MULTIPLY)
            && expression.arguments().stream().anyMatch(TermEffects::isExponential));
  }

  private static Expression logarithm(Expression expression) {
    List<Expression> parts = expression.arguments();
    if (is(expression, Op.MULTIPLY)) {
      return Expression.call(Op.ADD, logarithm(parts.get(0)), logarithm(parts.get(1)));
    }
    return is(expression, Op.EXP) ? unclamped(parts.get(0)) : Expression.call(Op.LN, expression);
  }

  private static Expression unclamped(Expression expression) {
    return is(expression, Op.CLAMP) ? expression.arguments().get(0) : expression;
  }

  /** Adds the signed terms of a sum, other than its constants. */
  private static void addTerms(Expression sum, boolean negated, List<Expression> terms) {
    if (sum.isSum()) {
      addTerms(sum.arguments().get(0), negated, terms);
      addTerms(sum.arguments().get(1), negated != is(sum, Op.SUBTRACT), terms);
    } else if (is(sum, Op.CLAMP) && unclamped(sum).isSum()) {
      // On the log scale the bounded sum is itself a term, beside the level.
      addTerms(unclamped(sum), negated, terms);
    } else if (!sum.variables().isEmpty()) {
      terms.add(negated ? negative(sum) : sum);
    }
  }

  /** The sign goes on a product's first factor, where it needs no brackets. */
  private static Expression negative(Expression term) {
    return is(term, Op.MULTIPLY)
        ? Expression.call(Op.MULTIPLY, negative(term.arguments().get(0)), term.arguments().get(1))
        : Expression.call(Op.NEGATE, term);
  }

  private static Centred centred(Expression term, double[] values, int[] days) {
    double[] kept = Arrays.stream(days).mapToDouble(day -> values[day]).toArray();
    double mean = Vectors.mean(kept);
    Expression shown = FeatureDefinitions.tree(term);
    String label = shown.readable();
    return new Centred(
        label.length() > LONGEST_LABEL ? "term in " + String.join(", ", shown.variables()) : label,
        Arrays.stream(kept).map(value -> value - mean).toArray());
  }

  private static List<Centred> withRestSummed(List<Centred> ranked) {
    if (ranked.size() <= MOST_TERMS) {
      return ranked;
    }
    List<Centred> shown = new ArrayList<>(ranked.subList(0, MOST_TERMS - 1));
    List<Centred> rest = ranked.subList(shown.size(), ranked.size());
    double[] sum = new double[rest.get(0).values().length];
    rest.forEach(term -> Arrays.setAll(sum, day -> sum[day] + term.values()[day]));
    shown.add(new Centred("the other %s terms together".formatted(rest.size()), sum));
    return shown;
  }

  private static Details.Effect effect(Centred term, boolean relative) {
    double[] effects =
        relative ? Arrays.stream(term.values()).map(StrictMath::expm1).toArray() : term.values();
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return new Details.Effect(
        term.label(),
        percentile.evaluate(effects, 5),
        percentile.evaluate(effects, 95),
        effects[effects.length - 1]);
  }
}
