package evovol.model.evolved;

import evovol.stats.NormalEquations;
import evovol.stats.ShrunkSlopes;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What each market adds to the slopes that a panel shares. It is a mean of two estimates: one that
 * is shrunk towards the panel's slopes, and a fit of the market alone, which is shrunk towards 0.
 * The second serves a market that is unlike the others.
 */
record MarketCorrections(
    PanelWindow window, StandardisedTerms x, int[] families, FitLoss loss, RowWeights weights) {
  /** A correction's penalty starts here, and is drawn here as if by one degree of freedom. */
  private static final double FIRST_PENALTY = 3000;

  /** With so many rows, the fit alone has half of its full weight. */
  private static final double ROWS_FOR_HALF = 400;

  /** The fit alone is shrunk as if its errors had this many times their variance. */
  private static final double VARIANCE_INFLATION = 2;

  /**
   * For each market, given the shared slopes, their residuals and pseudo-residuals.
   *
   * @param aloneWeight that of the fit alone, for a market with a long history
   */
  double[][] of(double[] shared, double[] residuals, double[] pseudoResiduals, double aloneWeight) {
    int[] fitted = markets().filter(m -> window.markets.get(m).size() > 0).toArray();
    if (fitted.length == 1) {
      return new double[window.markets.size()][x.count()];
    }
    double[][] corrections = towardsThePanel(pseudoResiduals, fitted.length);
    List<ShrunkSlopes> alone = alone(fitted, shared, residuals, pseudoResiduals);
    for (int k = 0; k < fitted.length; k++) {
      double[] correction = corrections[fitted[k]];
      double[] other = MathArrays.ebeSubtract(alone.get(k).values(), shared);
      double ratio = ROWS_FOR_HALF / window.markets.get(fitted[k]).size();
      Vectors.addTo(
          correction, aloneWeight / (1 + ratio * ratio), MathArrays.ebeSubtract(other, correction));
    }
    return corrections;
  }

  private IntStream markets() {
    return IntStream.range(0, window.markets.size());
  }

  /**
   * A family has one penalty for all markets, so one that acts alike in them gets no correction.
   */
  private double[][] towardsThePanel(double[] pseudoResiduals, int fitted) {
    double noise = ClusteredVariance.withinMarkets(window, weights.whitened(pseudoResiduals));
    double[] weighted = weights.times(pseudoResiduals);
    List<double[]> products = markets().mapToObj(m -> x.products(weighted, m)).toList();
    double[][] corrections = new double[products.size()][];
    double[] penalties = Vectors.filled(x.count(), FIRST_PENALTY);
    for (int update = 0; update < ShrunkSlopes.UPDATES; update++) {
      double[] freedoms = new double[x.count()];
      double[] squares = new double[x.count()];
      for (int m = 0; m < corrections.length; m++) {
        NormalEquations own = new NormalEquations(x.gram(m), penalties);
        corrections[m] = own.solve(products.get(m));
        // The shared slopes have already taken one market's worth of freedom.
        Vectors.addTo(freedoms, 1 - 1.0 / fitted, own.freedoms());
        Vectors.addTo(squares, 1, MathArrays.ebeMultiply(corrections[m], corrections[m]));
      }
      double[] freedom = ShrunkSlopes.byFamily(freedoms, families);
      double[] square = ShrunkSlopes.byFamily(squares, families);
      Arrays.setAll(
          penalties,
          j ->
              ShrunkSlopes.bounded(noise * (freedom[j] + 1) / (square[j] + noise / FIRST_PENALTY)));
    }
    return corrections;
  }

  private List<ShrunkSlopes> alone(
      int[] fitted, double[] shared, double[] residuals, double[] firstPseudoResiduals) {
    List<ShrunkSlopes> fits =
        Arrays.stream(fitted).mapToObj(m -> new ShrunkSlopes(x.gram(m), families, shared)).toList();
    double[] left = residuals.clone();
    double[] noises =
        ClusteredVariance.inEachMarket(window, weights.whitened(firstPseudoResiduals));
    for (int update = 0; update <= ShrunkSlopes.UPDATES; update++) {
      double[] pseudoResiduals =
          weights.times(update == 0 ? firstPseudoResiduals : loss.pseudoResiduals(left));
      for (int k = 0; k < fitted.length; k++) {
        int m = fitted[k];
        if (update > 0) {
          fits.get(k).updatePenalties(VARIANCE_INFLATION * noises[m]);
        }
        x.subtract(left, fits.get(k).step(x.products(pseudoResiduals, m)), m);
      }
    }
    return fits;
  }
}
