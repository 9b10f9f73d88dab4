package evovol.model.evolved;

import evovol.evolve.SearchSettings;
import evovol.model.Seed;
import evovol.model.features.FormulaText;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/**
 * A long boosted sum, which a short formula is to imitate. If the formula were fitted to the
 * outcomes, their noise would decide among its many candidate terms, and move its constants.
 */
final class Teacher {
  /**
   * It gets this many searches for each round of the formula, about as many as the round itself.
   */
  private static final int SEARCHES = 10;

  /** With so many rows, a market gets half of its own intercept. */
  private static final double ROWS_FOR_HALF = 100;

  /** Its fit of the window's response. */
  final double[] values;

  /** A short formula cannot be close everywhere, so it is to be close where the losses count. */
  final RowWeights weights;

  final Boosting sum;
  private final PanelWindow window;
  private final FitLoss loss;

  Teacher(
      PanelWindow window,
      PanelRegression base,
      SearchSettings search,
      Optional<FormulaText> start,
      int rounds,
      Seed seed) {
    this.window = window;
    loss = base.loss;
    sum = new Boosting(window, base, search, start).grow(SEARCHES * rounds, seed.and("teacher"));
    values = MathArrays.ebeSubtract(window.response, sum.sums().residuals());
    weights = RowWeights.byLoss(window, values);
  }

  /**
   * Gives sums the intercepts with which they equal the teacher on average.
   *
   * @param sums the shared one, and then that of each market that has rows
   */
  PanelSum withIntercepts(List<Sum> sums) {
    Iterator<Sum> next = sums.iterator();
    Sum slopes = next.next();
    double[] gaps = MathArrays.ebeSubtract(values, window.table.values(slopes));
    Sum shared = slopes.plus(1, Sum.of(Vectors.mean(gaps)));
    InputTable used = window.table.inputsOf(slopes);
    List<Sum> own = new ArrayList<>();
    double[] residuals = window.response.clone();
    for (int m = 0; m < window.markets.size(); m++) {
      int[] rows = window.rowsOf(m);
      if (rows.length == 0) {
        own.add(shared);
        continue;
      }
      slopes = next.next();
      double[] fit = used.only(rows).values(slopes);
      double sharedGap = Vectors.mean(Vectors.pick(gaps, rows)) - shared.intercept();
      double intercept =
          Vectors.mean(Vectors.pick(values, rows))
              - Vectors.mean(fit)
              - sharedGap * ROWS_FOR_HALF / (ROWS_FOR_HALF + rows.length);
      own.add(slopes.plus(1, Sum.of(intercept)));
      for (int i = 0; i < rows.length; i++) {
        residuals[rows[i]] -= intercept + fit[i];
      }
    }
    return new PanelSum(shared, own, residuals, loss);
  }
}
