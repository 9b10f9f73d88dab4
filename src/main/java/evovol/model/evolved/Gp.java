package evovol.model.evolved;

import evovol.evolve.SearchKeys;
import evovol.evolve.SearchSettings;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.formula.Simplifier;
import evovol.market.History;
import evovol.market.Input;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.params.Parameters;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * ln target = ridge's linear base + Σ c·term. A run evolves its terms one after another on a random
 * third of the window, each for what is still unexplained, and the other two thirds decide how much
 * of each to believe.
 */
public final class Gp implements Model {
  public static final Kind KIND =
      new Kind("gp", "a linear base and evolved terms, averaged over runs", Gp::new);

  private static final SearchSettings SEARCH =
      SearchSettings.builder()
          .functions(
              List.of(
                  Op.ADD,
                  Op.SUBTRACT,
                  Op.MULTIPLY,
                  Op.MIN,
                  Op.MAX,
                  Op.ABS,
                  Op.SQUARE,
                  Op.NORMAL_CDF))
          .constants(true)
          .population(200)
          .generations(8)
          .maxDepth(3)
          .tournament(4)
          .crossover(0.6)
          .mutation(0.4)
          .sizePenalty(2e-4)
          .linearScaling(true)
          .build();

  private static final double SEARCHED_SHARE = 1.0 / 3;

  /** A term is held within its range on the window, less this share of days at each end. */
  private static final double TRIMMED_SHARE = 0.002;

  /** A term of which the base leaves less than this share unexplained is as good as linear. */
  private static final double LEAST_NOVELTY = 0.02;

  private final InputChoice choice;
  private final SearchSettings search;
  private final int terms;
  private final int runs;

  private Gp(Parameters keys) {
    runs = keys.integer("runs", 16, 1, 10_000, "formulas, whose forecasts are averaged");
    terms = keys.integer("terms", 6, 0, 100, "searches in a run, each of which may add a term");
    search = SearchKeys.read(keys, SEARCH);
    choice = InputChoice.readWithStart(keys);
  }

  @Override
  public Stepping stepping() {
    return Stepping.DIRECT;
  }

  @Override
  public int runs() {
    return runs;
  }

  @Override
  public List<String> needs() {
    return choice.needs();
  }

  @Override
  public List<Input> inputs(History known, Target target) {
    return choice.inputs(known, target);
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    TrainingWindow window = choice.window(training, target);
    LinearBase base = new LinearBase(window);
    Split split = Split.atRandom(window.size(), SEARCHED_SHARE, seed);
    List<Expression> leaves =
        window.design().names().stream()
            .map(name -> TermSearch.standardised(name, window))
            .toList();
    TermSearch searches = new TermSearch(window, leaves, split.searched(), search, choice.start());

    LinearBase.Part model = base.ofTarget();
    for (int k = 0; k < terms; k++) {
      double[] residual = Vectors.pick(model.residuals(), split.searched());
      Expression tree = searches.tuned(searches.run(residual, seed).best(), residual);
      model = withTerm(model, Simplifier.simplify(searches.expanded(tree)), window, base, split);
    }
    Summary.Builder summary =
        Summary.of(window.design())
            .statistic("penalty", base.penalty())
            .statistic("terms", model.sum().terms().size() - leaves.size());
    Sum sum = window.smeared(model.sum(), window.allRows());
    return FormulaFit.ofLogs(window, sum, searches.effort(List.of()), summary, seed);
  }

  /** Adds the part of a term that the inputs cannot explain linearly, if it earns its place. */
  private static LinearBase.Part withTerm(
      LinearBase.Part model,
      Expression unbounded,
      TrainingWindow window,
      LinearBase base,
      Split split) {
    double[] sorted = window.values(unbounded);
    Arrays.sort(sorted);
    int trimmed = (int) (TRIMMED_SHARE * sorted.length);
    if (!Double.isFinite(sorted[0] + sorted[sorted.length - 1])) {
      return model;
    }
    Expression term = unbounded.clamped(sorted[trimmed], sorted[sorted.length - 1 - trimmed]);
    double[] values = Vectors.centred(window.values(term));
    LinearBase.Part linear = base.of(window.values(term));
    double[] novel = linear.residuals();
    double slope =
        agreed(
            slope(novel, model.residuals(), split.searched()),
            slope(novel, model.residuals(), split.heldOut()));
    if (slope == 0 || !(Vectors.dot(novel, novel) > LEAST_NOVELTY * Vectors.dot(values, values))) {
      return model;
    }
    double[] residuals = model.residuals().clone();
    Vectors.addTo(residuals, -slope, novel);
    return new LinearBase.Part(
        model.sum().plus(slope, Sum.of(term)).plus(-slope, linear.sum()), residuals);
  }

  private static double slope(double[] x, double[] y, int[] rows) {
    double[] centred = Vectors.centred(Vectors.pick(x, rows));
    return Vectors.dot(centred, Vectors.pick(y, rows)) / Vectors.dot(centred, centred);
  }

  /** The smaller of two slopes of one sign, and otherwise 0. A search flatters its own. */
  private static double agreed(double searched, double heldOut) {
    return searched * heldOut > 0
        ? Math.copySign(Math.min(Math.abs(searched), Math.abs(heldOut)), searched)
        : 0;
  }
}
