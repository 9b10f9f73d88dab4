package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.evolve.SearchSettings.Trees;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.stats.NormalEquations;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Linear regression, which a searched formula has to beat. It is one hypothesis, fixed before the
 * data were seen, so it pays Akaike's 2 for each coefficient. A searched formula is the best of
 * millions, and pays for each node.
 */
final class LinearBaseline {
  /** A smaller formula may give up this much R² against the line, and still be chosen. */
  private static final double NEGLIGIBLE_R2 = 0.0005;

  private static final double[] PENALTIES = {1e-13, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3};

  final Scored line;
  private final Workspace space;

  /**
   * If the inputs do not all fit in a formula, those with the smallest t statistics are left out.
   */
  LinearBaseline(Workspace space) {
    this.space = space;
    List<String> inputs = new ArrayList<>(space.data.names());
    // The intercept is one node, and each input four. Each deepens the sum by a level.
    Trees limits = space.vocabulary.trees;
    int room = Math.max(0, Math.min((limits.maxSize() - 1) / 4, limits.maxDepth() - 2));
    while (inputs.size() > room) {
      double[] variances = NormalEquations.of(centred(inputs)).variances();
      double[] slopes =
          NormalEquations.regress(Vectors.centred(space.data.target()), centred(inputs));
      List<String> weakest =
          IntStream.range(0, slopes.length)
              .boxed()
              .sorted(Comparator.comparingDouble(j -> slopes[j] * slopes[j] / variances[j]))
              .limit((inputs.size() - room + 1) / 2)
              .map(inputs::get)
              .toList();
      inputs.removeAll(weakest);
    }
    line = space.criterion.score(ridge(inputs));
  }

  /**
   * Ridge regression on standardised inputs. Its penalty, which may be none, is chosen by Golub,
   * Heath and Wahba's (1979) generalised cross-validation: the least MSE/(1 − df/n)².
   */
  private Expression ridge(List<String> inputs) {
    double level = space.data.mean(space.data.target());
    if (inputs.isEmpty()) {
      return constant(level);
    }
    double[][] columns = centred(inputs);
    double[] target = Vectors.centred(space.data.target());
    double[][] gram = NormalEquations.gram(columns);
    double[] products = NormalEquations.products(columns, target);
    double[] best = new double[columns.length];
    double least = Double.POSITIVE_INFINITY;
    for (double penalty : PENALTIES) {
      NormalEquations equations = NormalEquations.damped(gram, penalty);
      double[] slopes = equations.solve(products);
      double freedom = StatUtils.sum(equations.freedoms());
      double[] residual = target.clone();
      for (int j = 0; j < slopes.length; j++) {
        Vectors.addTo(residual, -slopes[j], columns[j]);
      }
      double spare = Math.max(space.rows() - 1 - freedom, 0);
      double score = Vectors.squares(residual) / (spare * spare);
      if (score < least) {
        least = score;
        best = slopes;
      }
    }
    Expression sum = constant(level);
    for (int j = 0; j < best.length; j++) {
      Expression centre = constant(space.data.mean(space.data.column(inputs.get(j))));
      Expression input = call(Op.SUBTRACT, Expression.variable(inputs.get(j)), centre);
      sum = call(Op.ADD, sum, call(Op.MULTIPLY, constant(best[j]), input));
    }
    return NormalForm.compact(sum);
  }

  private double[][] centred(List<String> inputs) {
    return inputs.stream().map(space.data::column).map(Vectors::centred).toArray(double[][]::new);
  }

  /**
   * Whether the line should be chosen in place of the best formula that was searched for.
   *
   * @param discount what is taken off the cost of each node of that formula
   */
  boolean beats(Scored searched, double discount) {
    Criterion criterion = space.criterion;
    int coefficients = Criterion.constants(line.formula());
    double fit = criterion.of(line.rmse(), 0) + criterion.fewRows(coefficients);
    // The line must first beat the mean at a price that noise alone seldom pays.
    boolean explains = fit + 3 * coefficients + 6 < criterion.of(space.mean.rmse(), 0);
    double lost =
        (searched.rmse() * searched.rmse() - line.rmse() * line.rmse())
            / (space.mean.rmse() * space.mean.rmse());
    boolean asGoodAndSmaller = searched.size() <= line.size() && Math.abs(lost) < NEGLIGIBLE_R2;
    return explains
        && !asGoodAndSmaller
        && fit + 2 * coefficients < criterion.of(searched) - discount * searched.size();
  }
}
