package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;
import static evovol.regress.SearchRun.Opening.CONTINUE;
import static evovol.regress.SearchRun.Opening.PRODUCT;
import static evovol.regress.SearchRun.Opening.SQUARE;
import static evovol.regress.SearchRun.Opening.SUM;
import static evovol.regress.SearchRun.Opening.WHOLE;

import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.regress.SearchRun.Opening;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/**
 * The runs of a regression, and the front that they feed. While the data look like a law with
 * little noise, each run starts afresh on a few random rows, which are enough to tell a right
 * shape. On noisy data runs use every row, and half carry on from the best formulas so far. Such a
 * run takes longer, and counts as two. On rough data those runs keep to bounded formulas, which
 * have a front of their own.
 */
final class RunSchedule {
  private static final int ROWS_FOR_A_LAW = 128;

  /** A run on more rows than this may work longer, in proportion. */
  private static final int USUAL_ROWS = 1000;

  /** Data are noisy if the best formula leaves more than this share of the target's deviation. */
  private static final double NOISY = 0.04;

  /** They are rough if it leaves more than this. A pole is then likelier to be luck than law. */
  private static final double ROUGH = 0.25;

  /** Even on rough data, an unbounded formula is taken if it cuts the error to this share. */
  private static final double UNBOUNDED_ERROR_SHARE = 0.8;

  /** A formula is pruned again if its criterion is within this much a row of the best. */
  private static final double NEAR_BEST = 0.1;

  /** A run's work, for each individual that one genetic search breeds. */
  private static final int WORK_AN_INDIVIDUAL = 6000;

  /** Taken in turn. Every third run has arithmetic alone, and so meets each opening in time. */
  private static final List<Opening> FOR_LAWS = List.of(PRODUCT, SUM, WHOLE, SQUARE, CONTINUE);

  private static final List<Opening> FOR_NOISE = List.of(CONTINUE, WHOLE, CONTINUE, SUM);

  private final Workspace whole;
  private final GeneticSearches searches;
  private final Random random;
  private final long work;
  private final Front all;
  private final Front bounded;
  private final Pruner pruner;
  private final double deviation;

  RunSchedule(SearchSettings settings, Workspace whole, GeneticSearches searches, Random random) {
    this.whole = whole;
    this.searches = searches;
    this.random = random;
    // A table of a few rows can support only a small formula, and gets less work in proportion.
    long individuals = (long) settings.population() * settings.generations();
    work =
        WORK_AN_INDIVIDUAL * individuals / ROWS_FOR_A_LAW * Math.min(whole.rows(), ROWS_FOR_A_LAW);
    all = new Front(whole);
    bounded = new Front(whole.bounded());
    pruner = new Pruner(whole, all);
    deviation = all.best().rmse();
  }

  /** Only the first run starts from the user's formulas, so that the others may find better. */
  Front run(int runs, List<Expression> starts) {
    int laws = 0;
    int noises = 0;
    for (int run = 0; laws + 2 * noises < runs && !all.hasExactFit(); run++) {
      // A hard law can look like noise, so every fourth run treats it as a law whatever the fit.
      boolean noisy = run >= 3 && run % 4 != 1 && all.best().rmse() > NOISY * deviation;
      Opening opening =
          noisy
              ? FOR_NOISE.get(noises++ % FOR_NOISE.size())
              : FOR_LAWS.get(laws++ % FOR_LAWS.size());
      Workspace space = noisy ? allRows() : fewRows(opening);
      if (!noisy && opening != CONTINUE && laws % 3 == 2) {
        ArithmeticView view = new ArithmeticView(space, all.formulas());
        search(view.space, opening, false, List.of()).forEach(found -> takeIn(view.outward(found)));
      } else if (!noisy) {
        search(space, opening, false, run == 0 ? starts : List.of()).forEach(this::takeIn);
      } else {
        for (Expression found : search(space, opening, true, List.of())) {
          Scored scored = whole.criterion.score(found);
          all.add(scored);
          bounded.add(scored);
        }
      }
      all.contenders().forEach(bounded::add);
    }
    double best = all.best().rmse();
    return isRough() && best > UNBOUNDED_ERROR_SHARE * bounded.best().rmse() ? bounded : all;
  }

  private boolean isRough() {
    return all.best().rmse() > ROUGH * deviation;
  }

  private Workspace allRows() {
    return isRough() ? whole.bounded() : new Workspace(whole.data, whole.vocabulary);
  }

  private List<Expression> search(
      Workspace space, Opening opening, boolean noisy, List<Expression> starts) {
    SearchRun search = new SearchRun(space, searches, random, noisy);
    if (!starts.isEmpty()) {
      search.adopt(starts);
      search.resume(search.front().formulas());
    }
    open(opening, search, space);
    search.refine(work * Math.max(1, space.rows() / USUAL_ROWS));
    return search.front().formulas();
  }

  private void open(Opening opening, SearchRun search, Workspace space) {
    if (search.front().hasExactFit()) {
      return;
    }
    switch (opening) {
      case PRODUCT -> search.searchProducts(noise());
      case WHOLE -> search.searchWholes();
      case CONTINUE -> search.resume(smaller((space.isBounded() ? bounded : all).formulas()));
      case SUM -> {}
      case SQUARE -> underARoot(search, space);
    }
  }

  /**
   * Spends half a run on the target's square, if the target keeps one sign. An error e in y is one
   * of 2y·e in y², so each row's weight is divided by y².
   */
  private void underARoot(SearchRun search, Workspace space) {
    TrainingSet data = space.data;
    double sign = Math.signum(data.target()[0]);
    double[] squares = MathArrays.ebeMultiply(data.target(), data.target());
    double[] weights = MathArrays.ebeDivide(data.weights(), squares);
    if (!space.vocabulary.has(Op.SQRT)
        || !Vectors.allPositive(MathArrays.scale(sign, data.target()))
        || !Vectors.allPositive(weights)
        || !Double.isFinite(Vectors.squares(weights) + Vectors.squares(squares))) {
      search.searchWholes();
      return;
    }
    Workspace squared =
        new Workspace(
            new TrainingSet(data.names(), data.columns(), squares, weights), space.vocabulary);
    SearchRun inner = new SearchRun(squared, searches, random, false);
    if (random.nextBoolean()) {
      inner.searchWholes();
    }
    inner.refine(work / 2);
    space.spend(squared.spent());
    search.adopt(
        inner.front().formulas().stream()
            .map(square -> call(Op.MULTIPLY, constant(sign), call(Op.SQRT, square)))
            .toList());
  }

  /**
   * A few random rows. Two runs in three weigh errors relative to the target, down to the size of
   * the noise, since a law's small values say as much about its shape as its large ones.
   */
  private Workspace fewRows(Opening opening) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, whole.rows()).boxed().toList());
    Collections.shuffle(order, random);
    TrainingSet data =
        whole.data.only(
            order.stream().limit(ROWS_FOR_A_LAW).mapToInt(row -> row).sorted().toArray());
    if (opening == PRODUCT || random.nextInt(3) > 0) {
      double typical = new Median().evaluate(Arrays.stream(data.target()).map(Math::abs).toArray());
      double least = Math.max(noise(), typical / 4);
      double[] weights =
          Arrays.stream(data.target()).map(y -> 1 / (1 + y / least * y / least)).toArray();
      data = new TrainingSet(data.names(), data.columns(), data.target(), weights);
    }
    return new Workspace(data, whole.vocabulary);
  }

  /** A size of target below which noise may matter. The best error so far bounds the noise. */
  private double noise() {
    return Math.min(3 * all.best().rmse(), 0.03 * deviation);
  }

  /** A formula from a few rows is fitted and pruned again on all of them, if it could matter. */
  private void takeIn(Expression formula) {
    Scored scored = whole.criterion.score(formula);
    all.add(scored);
    if (scored.rmse() < 2 * all.toBeat(scored.size())) {
      ConstantFit fit = pruner.compact(formula, 4);
      double behind =
          whole.criterion.of(whole.criterion.score(fit)) - whole.criterion.of(all.best());
      if (behind < NEAR_BEST * whole.rows()) {
        pruner.rearrange(pruner.prune(fit.formula()).formula());
      }
    }
  }

  /** Leaves out up to half of a front, from the largest down, so that it may grow another way. */
  private List<Expression> smaller(List<Expression> front) {
    return front.subList(0, front.size() - random.nextInt(front.size() / 2 + 1));
  }
}
