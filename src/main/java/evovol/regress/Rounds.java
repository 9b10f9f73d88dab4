package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;
import static evovol.regress.SearchRun.Opener.CONTINUE;
import static evovol.regress.SearchRun.Opener.LOGARITHM;
import static evovol.regress.SearchRun.Opener.PRODUCT;
import static evovol.regress.SearchRun.Opener.RECIPROCAL;
import static evovol.regress.SearchRun.Opener.SQUARE;
import static evovol.regress.SearchRun.Opener.SUM;
import static evovol.regress.SearchRun.Opener.WHOLE;

import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.regress.SearchRun.Opener;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The runs of a regression, and the front that they feed. While the data look like a law with
 * little noise, each run starts afresh on a few random rows, which are enough to tell a right
 * shape. On noisy data runs use every row, and half carry on from the best formulas so far. Such a
 * run takes longer, and counts as two. On rough data those runs keep to bounded formulas, which
 * have a front of their own.
 */
final class Rounds {
  private static final int ROWS_FOR_A_LAW = 128;

  /** A run on more rows than this may work longer, in proportion. */
  private static final int USUAL_ROWS = 1000;

  /** Data are noisy if the best formula leaves more than this share of the target's deviation. */
  private static final double NOISY = 0.04;

  /** They are rough if it leaves more than this. A pole is then likelier to be luck than law. */
  private static final double ROUGH = 0.25;

  /** Even on rough data, an unbounded formula is taken if it cuts the error to this share. */
  private static final double WORTH_A_POLE = 0.8;

  /** A formula is pruned again if its criterion is within this much a row of the best. */
  private static final double NEAR_BEST = 0.1;

  /** A run's work, for each individual that one genetic search breeds. */
  private static final int WORK_AN_INDIVIDUAL = 6000;

  private static final List<Opener> FOR_LAWS =
      List.of(
          PRODUCT,
          SUM,
          WHOLE,
          SQUARE,
          PRODUCT,
          CONTINUE,
          RECIPROCAL,
          SUM,
          LOGARITHM,
          PRODUCT,
          WHOLE,
          CONTINUE,
          SUM);

  private static final List<Opener> FOR_NOISE = List.of(CONTINUE, WHOLE, CONTINUE, SUM);

  private final Workspace whole;
  private final Evolution evolution;
  private final Random random;
  private final long work;
  private final Front all;
  private final Front bounded;
  private final Pruner pruner;
  private final double deviation;

  Rounds(SearchSettings settings, Workspace whole, Evolution evolution, Random random) {
    this.whole = whole;
    this.evolution = evolution;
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
      Opener opener =
          noisy
              ? FOR_NOISE.get(noises++ % FOR_NOISE.size())
              : FOR_LAWS.get(laws++ % FOR_LAWS.size());
      Workspace space = noisy ? allRows() : fewRows(opener);
      if (!noisy && opener != CONTINUE && laws % 3 == 2) {
        ArithmeticView view = new ArithmeticView(space, all.formulas());
        search(view.space, opener, false, List.of()).forEach(found -> takeIn(view.outward(found)));
      } else if (!noisy) {
        search(space, opener, false, run == 0 ? starts : List.of()).forEach(this::takeIn);
      } else {
        for (Expression found : search(space, opener, true, List.of())) {
          Scored scored = whole.criterion.score(found);
          all.add(scored);
          bounded.add(scored);
        }
      }
      all.contenders().forEach(bounded::add);
    }
    double best = all.best().rmse();
    return isRough() && best > WORTH_A_POLE * bounded.best().rmse() ? bounded : all;
  }

  private boolean isRough() {
    return all.best().rmse() > ROUGH * deviation;
  }

  private Workspace allRows() {
    return isRough() ? whole.bounded() : new Workspace(whole.data, whole.vocabulary);
  }

  private List<Expression> search(
      Workspace space, Opener opener, boolean noisy, List<Expression> starts) {
    SearchRun search = new SearchRun(space, evolution, random, noisy);
    if (!starts.isEmpty()) {
      search.adopt(starts);
      search.resume(search.front().formulas());
    }
    open(opener, search, space);
    search.refine(work * Math.max(1, space.rows() / USUAL_ROWS));
    return search.front().formulas();
  }

  private void open(Opener opener, SearchRun search, Workspace space) {
    if (search.front().hasExactFit()) {
      return;
    }
    switch (opener) {
      case PRODUCT -> search.searchProducts(noise());
      case WHOLE -> search.searchWholes(List.of());
      case CONTINUE -> search.resume(smaller((space.isBounded() ? bounded : all).formulas()));
      case SUM -> {}
      case SQUARE -> transformed(Op.SQUARE::apply, Op.SQRT, search, space);
      case RECIPROCAL -> transformed(y -> 1 / y, Op.DIVIDE, search, space);
      case LOGARITHM -> transformed(Op.LN::apply, Op.EXP, search, space);
    }
  }

  /**
   * Spends half a run on a function of the target's size, if the target keeps one sign. Each row is
   * weighted so that its error counts about as it would in the target itself.
   */
  private void transformed(DoubleUnaryOperator change, Op back, SearchRun search, Workspace space) {
    TrainingSet data = space.data;
    double sign = Math.signum(data.target()[0]);
    double[] sizes = Arrays.stream(data.target()).map(y -> sign * y).toArray();
    double[] weights = data.weights().clone();
    for (int i = 0; i < sizes.length; i++) {
      double slope =
          (change.applyAsDouble(1.001 * sizes[i]) - change.applyAsDouble(sizes[i])) / sizes[i];
      weights[i] /= slope * slope;
    }
    double[] target = Arrays.stream(sizes).map(change).toArray();
    if (!space.vocabulary.has(back)
        || !Vectors.allPositive(sizes)
        || !Vectors.allPositive(weights)
        || !Double.isFinite(Vectors.squares(weights) + Vectors.squares(target))) {
      search.searchWholes(List.of());
      return;
    }
    Workspace changed =
        new Workspace(
            new TrainingSet(data.names(), data.columns(), target, weights), space.vocabulary);
    SearchRun inner = new SearchRun(changed, evolution, random, false);
    if (random.nextBoolean()) {
      inner.searchWholes(List.of());
    }
    inner.refine(work / 2);
    space.spend(changed.spent());
    Expression unit = constant(sign);
    search.adopt(
        inner.front().formulas().stream()
            .map(
                f ->
                    back == Op.DIVIDE
                        ? call(back, unit, f)
                        : call(Op.MULTIPLY, unit, call(back, f)))
            .toList());
  }

  /**
   * A few random rows. Two runs in three weigh errors relative to the target, down to the size of
   * the noise, since a law's small values say as much about its shape as its large ones.
   */
  private Workspace fewRows(Opener opener) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, whole.rows()).boxed().toList());
    Collections.shuffle(order, random);
    TrainingSet data =
        whole.data.only(
            order.stream().limit(ROWS_FOR_A_LAW).mapToInt(row -> row).sorted().toArray());
    if (opener == PRODUCT || random.nextInt(3) > 0) {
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
