package evovol.formula;

import static evovol.formula.Expression.call;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Takes a sum apart into {@link PowerProduct}s, collects the like ones, and writes it again. */
public final class LikeTerms {
  private LikeTerms() {}

  /** The terms of a sum, with their signs, each as it is written. */
  public static List<PowerProduct> split(Expression formula) {
    return split(formula, PowerProduct::of);
  }

  static List<PowerProduct> split(Expression formula, Function<Expression, PowerProduct> reader) {
    if (!formula.isSum()) {
      return List.of(reader.apply(formula));
    }
    List<PowerProduct> terms = new ArrayList<>(split(formula.argument(0), reader));
    for (PowerProduct term : split(formula.argument(1), reader)) {
      terms.add(formula.calls(Op.ADD) ? term : term.times(-1));
    }
    return terms;
  }

  /** With each number times a sum multiplied out, so that its terms can meet their like. */
  public static List<PowerProduct> multipliedOut(
      List<PowerProduct> terms, Function<Expression, PowerProduct> reader) {
    List<PowerProduct> all = new ArrayList<>();
    for (PowerProduct term : terms) {
      List<Expression> bases = List.copyOf(term.powers().keySet());
      if (bases.size() == 1 && term.powers().containsValue(1.0) && bases.get(0).isSum()) {
        multipliedOut(split(bases.get(0), reader), reader)
            .forEach(part -> all.add(part.times(term.coefficient())));
      } else {
        all.add(term);
      }
    }
    return all;
  }

  /** With the coefficients of like terms added, and without those that cancel. */
  public static List<PowerProduct> collected(List<PowerProduct> terms) {
    Map<Map<Expression, Double>, PowerProduct> like = new LinkedHashMap<>();
    for (PowerProduct term : terms) {
      like.merge(
          term.powers(), term, (a, b) -> a.withCoefficient(a.coefficient() + b.coefficient()));
    }
    return like.values().stream().filter(term -> term.coefficient() != 0).toList();
  }

  /** The terms, added up. */
  public static Expression sum(List<PowerProduct> terms) {
    if (terms.isEmpty()) {
      return Expression.constant(0);
    }
    // b - a is a node shorter than -a + b.
    PowerProduct first =
        terms.stream()
            .filter(term -> term.coefficient() != -1 || term.powers().isEmpty())
            .findFirst()
            .orElse(terms.get(0));
    List<PowerProduct> rest = new ArrayList<>(terms);
    rest.remove(first);
    Expression sum = first.formula();
    for (PowerProduct term : rest) {
      Expression size = term.withCoefficient(Math.abs(term.coefficient())).formula();
      sum = call(term.coefficient() < 0 ? Op.SUBTRACT : Op.ADD, sum, size);
    }
    return sum;
  }
}
