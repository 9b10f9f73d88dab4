package evovol.model.evolved;

import evovol.evolve.SearchSettings;
import evovol.formula.Expression;
import evovol.formula.Simplifier;
import evovol.model.Evolved;
import evovol.model.Seed;
import evovol.model.features.FormulaText;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Ridge's linear base + Σ c·term. Each term is evolved on a fresh half of the dates for what is
 * still unexplained, and the other half decides how much of it to believe.
 */
final class Boosting {
  private static final double SEARCHED_SHARE = 0.5;

  /** A term is held within its range on the window, less this share of days at each end. */
  private static final double TRIMMED_SHARE = 0.002;

  private static final int ROWS_FOR_RANGE = 4000;

  /** A term of which the base leaves less than this share unexplained is as good as linear. */
  private static final double LEAST_NOVELTY = 0.02;

  /** The share of its slope that a term gets. Later terms can take up the rest. */
  private static final double STEP = 0.5;

  /** A slope whose squared t-statistic on the held-out days is this gets half of that share. */
  private static final double SQUARED_T_FOR_HALF = 1.5;

  private final PanelWindow window;
  private final PanelRegression base;
  private final TermSearch searches;
  private final Set<String> chosen = new LinkedHashSet<>();
  private final double[] residuals;
  private double[] pseudoResiduals;
  private Sum added = Sum.of(0);
  private Sum shown = Sum.of(Expression.variable(Evolved.BASE));

  Boosting(
      PanelWindow window,
      PanelRegression base,
      SearchSettings settings,
      Optional<FormulaText> start) {
    this.window = window;
    this.base = base;
    residuals = base.residuals();
    pseudoResiduals = base.loss.pseudoResiduals(residuals);
    List<Expression> leaves =
        window.table.names().stream()
            .filter(window.features::isCore)
            .map(name -> TermSearch.standardised(name, window.table))
            .toList();
    searches = new TermSearch(window.table, base.weights, leaves, settings, start);
  }

  /** A fit to those of the window's inputs that a regression gets, and to any smoothed column. */
  static PanelRegression base(PanelWindow window, Lookbacks lookbacks) {
    PanelRegression plain = PanelRegression.onInputs(window, window.features::isCore);
    return lookbacks.smoothExtras(plain)
        ? PanelRegression.onInputs(window, window.features::isCore)
        : plain;
  }

  /** Runs so many searches, each of which may add a term. */
  Boosting grow(int count, Seed seed) {
    for (int k = 0; k < count; k++) {
      Split split = Split.atRandom(window, SEARCHED_SHARE, seed.and(k));
      Expression tree = searches.best(split.sample(seed.and(k)), pseudoResiduals, seed);
      Expression term = searches.expanded(tree);
      double slope = offer(term, split);
      if (slope != 0) {
        shown = shown.plus(slope, Sum.of(Simplifier.simplify(searches.abbreviated(tree))));
        chosen.addAll(term.variables());
      }
    }
    return this;
  }

  /**
   * Adds the part of a term that the base cannot express. A search flatters its own slope, so the
   * term is judged by the smaller of its slopes on the searched and the held-out days. That is
   * shrunk further the smaller its t-statistic, or a small panel would gather the noise of many
   * searches.
   *
   * @return its coefficient; 0, and nothing is added, if the two slopes differ in sign
   */
  double offer(Expression unbounded, Split split) {
    double[] novel = window.table.values(unbounded);
    if (!Double.isFinite(Vectors.mean(novel))) {
      return 0;
    }
    double[] sorted = Vectors.pick(novel, window.table.spread(ROWS_FOR_RANGE));
    Arrays.sort(sorted);
    int trimmed = (int) (TRIMMED_SHARE * sorted.length);
    double low = sorted[trimmed];
    double high = sorted[sorted.length - 1 - trimmed];
    Arrays.setAll(novel, row -> Math.min(high, Math.max(low, novel[row])));
    double[] centred = Vectors.centred(novel);
    Sum linear = base.removeLinearPart(novel);
    double searched = base.weights.slope(novel, pseudoResiduals, split.searched());
    double heldOut = base.weights.slope(novel, pseudoResiduals, split.heldOut());
    double squares = Vectors.squares(novel);
    boolean isNew = squares > LEAST_NOVELTY * Vectors.squares(centred);
    if (!(low < high && isNew && searched * heldOut > 0)) {
      return 0;
    }
    double heldOutSquares = squares * split.heldOut().length / novel.length;
    double squaredT =
        heldOut
            * heldOut
            * heldOutSquares
            / ClusteredVariance.along(window, pseudoResiduals, novel);
    double smaller = Math.abs(searched) < Math.abs(heldOut) ? searched : heldOut;
    double slope = STEP * smaller * squaredT / (squaredT + SQUARED_T_FOR_HALF);
    Vectors.addTo(residuals, -slope, novel);
    pseudoResiduals = base.loss.pseudoResiduals(residuals);
    added = added.plus(slope, Sum.of(unbounded.clamped(low, high))).plus(-slope, linear);
    return slope;
  }

  PanelSum sums() {
    PanelSum linear = base.sums();
    List<Sum> own = linear.own().stream().map(sum -> sum.plus(1, added)).toList();
    return new PanelSum(linear.shared().plus(1, added), own, residuals, linear.loss());
  }

  /** The loss's derivative on each row, which the next term is to explain. */
  double[] pseudoResiduals() {
    return pseudoResiduals;
  }

  /** The sum for a reader, with the base as one name. */
  Sum shown() {
    return shown;
  }

  SearchReport report() {
    return searches.report(List.copyOf(chosen), List.of());
  }
}
