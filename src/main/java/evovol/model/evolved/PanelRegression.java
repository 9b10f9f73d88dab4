package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.model.features.InputFamily;
import evovol.stats.NormalEquations;
import evovol.stats.ShrunkSlopes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A ridge regression of a window's response on some terms, under {@link FitLoss}: {@link
 * ShrunkSlopes} that all markets share, and {@link MarketCorrections} for each. A first fit by
 * least squares settles the loss and the {@link RowWeights}.
 */
final class PanelRegression {
  /** The slope on a jump is shrunk towards this, and every other towards 0. */
  private static final double JUMP_SLOPE = 0.2;

  private static final double ALONE_WEIGHT = 0.5;

  final FitLoss loss;
  final RowWeights weights;
  private final Sum prior;
  private final StandardisedTerms x;
  private final double[] residuals;
  private final double[] shared;
  private final double[][] corrections;
  private final NormalEquations equations;

  /**
   * Fits the terms.
   *
   * @param families for each term, the place of the first term of its family
   * @param aloneWeight that of each market's fit alone in its {@link MarketCorrections}
   */
  PanelRegression(PanelWindow window, List<Expression> terms, int[] families, double aloneWeight) {
    int[] withIntercept =
        IntStream.concat(IntStream.of(0), Arrays.stream(families).map(f -> f + 1)).toArray();
    x = new StandardisedTerms(window, terms);
    Expression jump = StandardisedTerms.JUMP;
    prior = new Sum(0, terms.contains(jump) ? Map.of(jump, JUMP_SLOPE) : Map.of());
    residuals = MathArrays.ebeSubtract(window.response, window.table.values(prior));
    ShrunkSlopes first = new ShrunkSlopes(x.gram(), withIntercept, new double[x.count()]);
    x.subtract(residuals, first.step(x.products(residuals)));
    loss = FitLoss.of(window.target.scale(), residuals);

    double[] pseudoResiduals = loss.pseudoResiduals(residuals);
    weights = RowWeights.byNoise(window, x, pseudoResiduals);
    x.weigh(weights.ofAllRows());
    ShrunkSlopes slopes = new ShrunkSlopes(x.gram(), withIntercept, first.values());
    double noise = ClusteredVariance.acrossMarkets(window, weights.whitened(pseudoResiduals));
    for (int update = 0; update < ShrunkSlopes.UPDATES; update++) {
      slopes.updatePenalties(noise);
      x.subtract(residuals, slopes.step(x.products(weights.times(pseudoResiduals))));
      pseudoResiduals = loss.pseudoResiduals(residuals);
    }
    shared = slopes.values();
    equations = slopes.equations();
    corrections =
        new MarketCorrections(window, x, withIntercept, loss, weights)
            .of(shared, residuals, pseudoResiduals, aloneWeight);
    for (int m = 0; m < corrections.length; m++) {
      x.subtract(residuals, corrections[m], m);
    }
  }

  /** On some inputs of the window, with a penalty for each family and for each extra column. */
  static PanelRegression onInputs(PanelWindow window, Predicate<String> wanted) {
    return onInputs(window, wanted, ALONE_WEIGHT);
  }

  /** The same, with another weight for each market's fit alone in its {@link MarketCorrections}. */
  static PanelRegression onInputs(
      PanelWindow window, Predicate<String> wanted, double aloneWeight) {
    List<String> names = window.table.names().stream().filter(wanted).toList();
    List<String> families = new ArrayList<>();
    for (String name : names) {
      InputFamily family = window.features.family(name);
      families.add(family == InputFamily.EXTRAS ? name : family.name());
    }
    return new PanelRegression(
        window,
        names.stream().<Expression>map(Expression::variable).toList(),
        families.stream().mapToInt(families::indexOf).toArray(),
        aloneWeight);
  }

  double[] residuals() {
    return residuals.clone();
  }

  Sum shared() {
    return x.sum(shared).plus(1, prior);
  }

  PanelSum sums() {
    return new PanelSum(
        shared(),
        Arrays.stream(corrections)
            .map(own -> x.sum(MathArrays.ebeAdd(shared, own)).plus(1, prior))
            .toList(),
        residuals(),
        loss);
  }

  /** The effective number of shared slopes: the trace of the hat matrix, less the intercept. */
  double freedom() {
    return Arrays.stream(equations.freedoms()).reduce(0, Double::sum) - 1;
  }

  /** Takes from a column what the terms explain of it under the shared penalties, and says what. */
  Sum removeLinearPart(double[] values) {
    double[] slopes = equations.solve(x.products(weights.times(values)));
    x.subtract(values, slopes);
    return x.sum(slopes);
  }
}
