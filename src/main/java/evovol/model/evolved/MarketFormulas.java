package evovol.model.evolved;

import evovol.model.Fitted;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/** Turns a fit of a window into a formula for each market. */
final class MarketFormulas {
  private static final int ROWS_FOR_IMPORTANCE = 3000;

  final BackTransform backTransform;
  private final PanelWindow window;
  private final PanelSum sums;

  MarketFormulas(PanelWindow window, PanelSum sums) {
    this.window = window;
    this.sums = sums;
    backTransform = BackTransform.of(sums.loss(), window.response, sums.residuals());
  }

  /**
   * One for each market. The importances are those of the shared formula, on all markets.
   *
   * @param shown rewrites a market's sum for a reader
   * @param details adds to the summary of a market's sum
   */
  List<Fitted> fitted(
      SearchReport report,
      UnaryOperator<Sum> shown,
      BiConsumer<Sum, Summary.Builder> details,
      Seed seed) {
    Map<String, Double> importance = importance(seed);
    List<Fitted> fitted = new ArrayList<>();
    for (int m = 0; m < window.markets.size(); m++) {
      int market = m;
      Sum sum = sums.own().get(m).mapTerms(term -> window.suited(term, market));
      Summary.Builder summary = window.summary(m);
      details.accept(sum, summary);
      fitted.add(
          FormulaFit.of(
              window.features.glossary(),
              backTransform.forecast(sum),
              backTransform.shown(shown.apply(sum)),
              trainingRmse(m),
              report,
              importance,
              summary));
    }
    return fitted;
  }

  /** A market with no rows is given the panel's. */
  private double trainingRmse(int market) {
    int[] own = window.rowsOf(market);
    int[] rows = own.length > 0 ? own : MathArrays.natural(window.size());
    double[] fit = Vectors.pick(window.response, rows);
    Vectors.addTo(fit, -1, Vectors.pick(sums.residuals(), rows));
    return backTransform.rmse(window, fit, rows);
  }

  private Map<String, Double> importance(Seed seed) {
    int[] rows = window.table.spread(ROWS_FOR_IMPORTANCE);
    return Importance.of(
        window.table.only(rows), sums.shared(), fit -> backTransform.rmse(window, fit, rows), seed);
  }
}
