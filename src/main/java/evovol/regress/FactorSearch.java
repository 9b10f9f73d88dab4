package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.formula.PowerProduct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Looks for a law that is a product. It regresses ln|target| on the log of each input and of a few
 * evolved factors, so every power comes from least squares, and evolution has only to find the
 * factors that are not powers of an input.
 */
final class FactorSearch {
  private static final int MOST_FACTORS = 3;
  private static final int SEARCHES = 4;
  private static final int TRIED = 3;

  private final Workspace space;
  private final Workspace logs;
  private final Exponents exponents;
  private final Map<Expression, Double> inputs = new LinkedHashMap<>();

  /**
   * Takes logarithms.
   *
   * @param noise rows whose target is below this count for less, as their logs are unsteady
   */
  FactorSearch(Workspace space, double noise) {
    this.space = space;
    double[] y = space.data.target();
    double[] target = Arrays.stream(y).map(v -> v == 0 ? 0 : Exponents.LOG.apply(v)).toArray();
    double[] weights =
        Arrays.stream(y).map(v -> v == 0 ? 0 : 1 / (1 + noise / v * noise / v)).toArray();
    logs =
        new Workspace(
            new TrainingSet(space.data.names(), space.data.columns(), target, weights),
            space.vocabulary);
    exponents = new Exponents(space);
    for (String name : space.data.names()) {
      if (inputs.size() < Exponents.MOST_INPUTS
          && Arrays.stream(space.data.column(name)).noneMatch(x -> x == 0)) {
        inputs.put(Expression.variable(name), 0.0);
      }
    }
  }

  /** Hands each product that it finds to the caller, until the workspace has an exact fit. */
  void run(GeneticSearches searches, Random random, Consumer<Expression> adopt) {
    List<Expression> factors = new ArrayList<>();
    adopt.accept(product(fitted(factors)));
    for (int search = 0; search < SEARCHES && !space.hasExactFit(); search++) {
      List<Expression> seeds = new ArrayList<>();
      // A factor that was found before the others may be a compromise, so it is sought again.
      if (factors.size() == MOST_FACTORS || (factors.size() > 1 && random.nextBoolean())) {
        seeds.add(factors.remove(0));
      }
      ConstantFit known = fitted(factors);
      PartialError error =
          new PartialError(
              logs.data, known.residual(), Arrays.asList(known.jacobian()), logs.scale, true);
      List<Expression> found = searches.parts(logs, error, seeds);
      for (Expression factor : found.subList(0, Math.min(TRIED, found.size()))) {
        List<Expression> more = new ArrayList<>(factors);
        more.add(factor);
        adopt.accept(product(fitted(more)));
      }
      found.stream().limit(1).forEach(factors::add);
    }
    space.spend(logs.spent());
  }

  /** Each factor of an evolved tree gets a power of its own. */
  private ConstantFit fitted(List<Expression> factors) {
    Map<Expression, Double> powers = new LinkedHashMap<>(inputs);
    for (Expression factor : factors) {
      for (Expression base : PowerProduct.of(factor).powers().keySet()) {
        powers.put(base, 0.0);
      }
    }
    Expression intercept = constant(0);
    return logs.fit(
            powers.isEmpty() ? intercept : call(Op.ADD, intercept, Exponents.logarithms(powers)))
        .descend(12);
  }

  private Expression product(ConstantFit fit) {
    return exponents.products(call(Exponents.ANTILOG, Exponents.rounded(fit, logs.vocabulary)));
  }
}
