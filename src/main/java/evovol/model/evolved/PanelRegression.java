package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.model.features.InputFamily;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A ridge regression of a window's response on some terms, under {@link FitLoss}: slopes that all
 * markets share, and a shrunk correction for each. Each family of terms has one penalty for the
 * shared slopes and one for the corrections. Both are set by the evidence updates of MacKay (1992):
 * the error variance × the family's degrees of freedom / its Σb². So a family that says nothing is
 * shrunk away, and one that acts alike in all markets gets no corrections.
 */
final class PanelRegression {
  private static final int UPDATES = 5;
  private static final double FIRST_PENALTY = 100;
  private static final double LEAST_PENALTY = 1;
  private static final double GREATEST_PENALTY = 1e7;

  /** The corrections' penalty starts here, and is drawn here as if by one degree of freedom. */
  private static final double OWN_PENALTY = 3000;

  /** The slope on a jump is shrunk towards this, and every other towards 0. */
  private static final double JUMP_SLOPE = 0.2;

  private final PanelWindow window;
  private final Sum prior;
  private final StandardisedTerms x;
  private final int[] families;
  private final double[] residuals;
  private final FitLoss loss;
  private final double[] shared;
  private final double[][] corrections;
  private final Penalised equations;

  /**
   * Fits the terms.
   *
   * @param families for each term, the place of the first term of its family
   */
  PanelRegression(PanelWindow window, List<Expression> terms, int[] families) {
    this.window = window;
    this.families =
        IntStream.concat(IntStream.of(0), Arrays.stream(families).map(f -> f + 1)).toArray();
    x = new StandardisedTerms(window, terms);
    double[][] gram = x.gram();
    double[] penalties = new double[x.count()];
    Arrays.fill(penalties, 1, penalties.length, FIRST_PENALTY);
    Penalised normal = new Penalised(gram, penalties);
    Expression jump = StandardisedTerms.JUMP;
    prior = new Sum(0, terms.contains(jump) ? Map.of(jump, JUMP_SLOPE) : Map.of());
    residuals = MathArrays.ebeSubtract(window.response, window.table.values(prior));
    shared = normal.solve(x.products(residuals));
    x.subtract(residuals, shared);
    loss = FitLoss.of(window.target.scale(), residuals);

    // Fisher scoring: the loss's expected curvature is that of least squares.
    double[] pulls = loss.pulls(residuals);
    double noise = Dependence.acrossMarkets(window, pulls);
    for (int update = 0; update < UPDATES; update++) {
      penalties = sharedPenalties(normal.freedoms(), noise);
      normal = new Penalised(gram, penalties);
      double[] gradient = x.products(pulls);
      Vectors.addTo(gradient, -1, MathArrays.ebeMultiply(penalties, shared));
      double[] step = normal.solve(gradient);
      Vectors.addTo(shared, 1, step);
      x.subtract(residuals, step);
      pulls = loss.pulls(residuals);
    }
    equations = normal;
    corrections = new double[window.markets.size()][x.count()];
    if (window.markets.stream().filter(market -> market.size() > 0).count() > 1) {
      correct(pulls);
    }
  }

  /** On some inputs of the window, with a penalty for each family and for each extra column. */
  static PanelRegression onInputs(PanelWindow window, Predicate<String> wanted) {
    List<String> names = window.table.names().stream().filter(wanted).toList();
    List<String> families = new ArrayList<>();
    for (String name : names) {
      InputFamily family = window.features.family(name);
      families.add(family == InputFamily.EXTRAS ? name : family.name());
    }
    return new PanelRegression(
        window,
        names.stream().<Expression>map(Expression::variable).toList(),
        families.stream().mapToInt(families::indexOf).toArray());
  }

  FitLoss loss() {
    return loss;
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
    double[] slopes = equations.solve(x.products(values));
    x.subtract(values, slopes);
    return x.sum(slopes);
  }

  private double[] sharedPenalties(double[] freedoms, double noise) {
    double[] freedom = byFamily(freedoms);
    double[] squares = byFamily(MathArrays.ebeMultiply(shared, shared));
    double[] penalties = new double[x.count()];
    for (int j = 1; j < penalties.length; j++) {
      penalties[j] = bounded(noise * freedom[j] / squares[j]);
    }
    return penalties;
  }

  private void correct(double[] pulls) {
    int count = corrections.length;
    double noise = Dependence.withinMarkets(window, pulls);
    List<double[]> products =
        IntStream.range(0, count).mapToObj(m -> x.products(pulls, m)).toList();
    long fitted = window.markets.stream().filter(market -> market.size() > 0).count();
    double[] penalties = new double[x.count()];
    Arrays.fill(penalties, OWN_PENALTY);
    for (int update = 0; update < UPDATES; update++) {
      double[] freedoms = new double[x.count()];
      double[] squares = new double[x.count()];
      for (int m = 0; m < count; m++) {
        Penalised own = new Penalised(x.gram(m), penalties);
        corrections[m] = own.solve(products.get(m));
        // The shared slopes have already taken one market's worth of freedom.
        Vectors.addTo(freedoms, 1 - 1.0 / fitted, own.freedoms());
        Vectors.addTo(squares, 1, MathArrays.ebeMultiply(corrections[m], corrections[m]));
      }
      double[] freedom = byFamily(freedoms);
      double[] square = byFamily(squares);
      penalties = new double[x.count()];
      Arrays.setAll(
          penalties, j -> bounded(noise * (freedom[j] + 1) / (square[j] + noise / OWN_PENALTY)));
    }
    for (int m = 0; m < count; m++) {
      x.subtract(residuals, corrections[m], m);
    }
  }

  /** For each coefficient, the sum over its family. */
  private double[] byFamily(double[] values) {
    double[] sums = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      sums[families[j]] += values[j];
    }
    return Vectors.pick(sums, families);
  }

  private static double bounded(double penalty) {
    return penalty < GREATEST_PENALTY ? Math.max(penalty, LEAST_PENALTY) : GREATEST_PENALTY;
  }
}
