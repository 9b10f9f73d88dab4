package evovol.model.evolved;

import evovol.evolve.Candidate;
import evovol.evolve.SearchKeys;
import evovol.evolve.SearchSettings;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.formula.Simplifier;
import evovol.model.Evolved.FrontPoint;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.params.Parameters;
import evovol.stats.LeastSquares;
import evovol.stats.Moments;
import evovol.stats.Regression;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One short formula: ln target = a + Σ b·term. Evolution proposes terms, a beam search packs them
 * into sums of each size, and held-out days choose among those.
 */
public final class GpFormula extends ConditionsModel {
  public static final Kind KIND =
      new Kind("gp-formula", "one short evolved formula, chosen on held-out days", GpFormula::new);

  private static final SearchSettings SEARCH =
      SearchSettings.builder()
          .functions(List.of(Op.ADD, Op.SUBTRACT, Op.MAX, Op.ABS))
          .population(300)
          .generations(10)
          .maxDepth(4)
          .maxSize(11)
          .tournament(4)
          .crossover(0.6)
          .mutation(0.4)
          .sizePenalty(2e-4)
          .linearScaling(true)
          .build();

  private static final double SEARCHED_SHARE = 0.75;
  private static final int ROUNDS = 4;

  /** The clamp with its two bounds, the exp and the intercept. */
  private static final int FIXED_NODES = 5;

  private final SearchSettings search;
  private final int nodes;

  private GpFormula(Parameters keys) {
    super(InputChoice.readWithStart(keys));
    nodes = keys.integer("nodes", 40, 10, 200, "the most nodes in the formula, its clamp included");
    search = SearchKeys.read(keys, SEARCH);
  }

  @Override
  Fitted fit(TrainingWindow window, Seed seed) {
    double[] logs = window.logs();
    Split split = Split.atRandom(window.size(), SEARCHED_SHARE, seed);
    List<Expression> leaves =
        window.design().names().stream().map(name -> leaf(name, window)).toList();
    TermSearch searches = new TermSearch(window, leaves, split.searched(), search, choice.start());
    double[] response = TermSearch.onGrid(Vectors.centred(Vectors.pick(logs, split.searched())));

    List<FrontPoint> front = new ArrayList<>();
    List<TermPool.Subset> subsets = evolve(window, searches, response, seed);
    TermPool.Subset chosen = subsets.get(0);
    double leastError = Double.POSITIVE_INFINITY;
    for (TermPool.Subset subset : subsets) {
      Sum sum = fitted(subset, window, logs, split.searched());
      front.add(point(window.forecast(window.smeared(sum, split.searched())), window, split));
      // On the target's own scale a few wild days would make the choice.
      double[] errors = window.values(sum);
      Vectors.addTo(errors, -1, logs);
      double[] heldOut = Vectors.pick(errors, split.heldOut());
      if (Vectors.dot(heldOut, heldOut) < leastError) {
        leastError = Vectors.dot(heldOut, heldOut);
        chosen = subset;
      }
    }
    Sum sum = window.smeared(fitted(chosen, window, logs, window.allRows()), window.allRows());
    Summary.Builder summary =
        Summary.of(window.design()).statistic("nodes", window.forecast(sum).size());
    Expression shown = window.unlogged(sum.expression());
    return FormulaFit.ofLogs(
        window, sum, searches.discovery(shown, shown.variables(), front), summary, seed);
  }

  private static FrontPoint point(Expression formula, TrainingWindow window, Split split) {
    double[] forecasts = window.values(formula);
    return new FrontPoint(
        formula.size(),
        window.rmse(forecasts, split.searched()),
        window.rmse(forecasts, split.heldOut()),
        formula.text());
  }

  /** Each round seeks a further term for the best sum so far, and a rival to each of its terms. */
  private List<TermPool.Subset> evolve(
      TrainingWindow window, TermSearch searches, double[] response, Seed seed) {
    TermPool pool = new TermPool(response);
    searches.givenTrees().forEach(tree -> offer(tree, pool, searches, window));
    List<TermPool.Subset> front = pool.front(nodes - FIXED_NODES);
    for (int round = 0; round < ROUNDS; round++) {
      List<TermPool.Term> terms = front.get(front.size() - 1).terms();
      Regression best = regression(response, terms.stream().map(TermPool.Term::values).toList());
      for (int k = 0; k <= terms.size(); k++) {
        double[] residual = best.residuals();
        if (k < terms.size()) {
          Vectors.addTo(residual, best.coefficients()[k + 1], terms.get(k).values());
        }
        for (Candidate candidate : searches.run(residual, seed).front()) {
          offer(searches.tuned(candidate, residual), pool, searches, window);
        }
      }
      front = pool.front(nodes - FIXED_NODES);
    }
    return front;
  }

  private static void offer(
      Expression tree, TermPool pool, TermSearch searches, TrainingWindow window) {
    Expression term = Simplifier.simplify(withoutOffset(searches.expanded(tree)));
    if (!term.variables().isEmpty()
        && Arrays.stream(window.values(term)).allMatch(Double::isFinite)) {
      pool.add(term, searches.values(tree));
    }
  }

  /** A constant added to a term would only repeat the intercept. */
  private static Expression withoutOffset(Expression term) {
    if (!(term instanceof Expression.Call sum && (sum.op() == Op.ADD || sum.op() == Op.SUBTRACT))) {
      return term instanceof Expression.Constant ? Expression.constant(0) : term;
    }
    return Expression.call(
        sum.op(), withoutOffset(sum.argument(0)), withoutOffset(sum.argument(1)));
  }

  /** Nodes are dear, so an input is changed only as far as its unit demands. */
  private static Expression leaf(String input, TrainingWindow window) {
    return switch (window.conditions().form(input)) {
      case PURE -> Expression.variable(input);
      case SHIFTS -> TermSearch.centred(input, Moments.mean(window.column(input)));
      case UNKNOWN -> TermSearch.standardised(input, window);
    };
  }

  private static Sum fitted(
      TermPool.Subset subset, TrainingWindow window, double[] logs, int[] rows) {
    List<double[]> columns =
        subset.terms().stream()
            .map(term -> Vectors.pick(window.values(term.formula()), rows))
            .toList();
    double[] coefficients = regression(Vectors.pick(logs, rows), columns).coefficients();
    Map<Expression, Double> slopes = new LinkedHashMap<>();
    for (int k = 0; k < columns.size(); k++) {
      slopes.put(subset.terms().get(k).formula(), coefficients[k + 1]);
    }
    return new Sum(coefficients[0], slopes);
  }

  private static Regression regression(double[] response, List<double[]> columns) {
    LeastSquares problem = LeastSquares.of(response);
    IntStream.range(0, columns.size()).forEach(k -> problem.on("term " + k, columns.get(k)));
    return problem.fitDroppingCollinear();
  }
}
