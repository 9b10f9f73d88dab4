package evovol.regress;

import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The runs of a regression, and the front that they feed. While the data look like a law with
 * little noise, each run starts afresh on a few random rows, which are enough to tell a right
 * shape. On noisy data runs use every row, and half carry on from the best formulas so far. Such a
 * run takes longer, and counts as two. On rough data those runs keep to bounded formulas, which
 * have a front of their own.
 */
final class RunSchedule {
  /** How a run makes its first formulas. Runs that begin alike tend to stall alike. */
  private enum Opening {
    /** A product of powers and evolved factors. */
    PRODUCT,
    /** Terms added one at a time to a constant. */
    SUM,
    /** Whole formulas by genetic programming. */
    WHOLE,
    /** The best formulas of the earlier runs. */
    CONTINUE
  }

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

  /** Taken in turn. */
  private static final List<Opening> FOR_LAWS = List.of(Opening.values());

  private static final List<Opening> FOR_NOISE =
      List.of(Opening.CONTINUE, Opening.WHOLE, Opening.CONTINUE, Opening.SUM);

  private final GeneticSearches searches;
  private final Random random;
  private final long work;
  private final Workspace all;
  private final Workspace bounded;
  private final Pruner pruner;

  RunSchedule(SearchSettings settings, Workspace all, GeneticSearches searches, Random random) {
    this.all = all;
    this.searches = searches;
    this.random = random;
    // A table of a few rows can support only a small formula, and gets less work in proportion.
    long individuals = (long) settings.population() * settings.generations();
    work = WORK_AN_INDIVIDUAL * individuals / ROWS_FOR_A_LAW * Math.min(all.rows(), ROWS_FOR_A_LAW);
    bounded = all.bounded();
    pruner = new Pruner(all);
  }

  /** Only the first run starts from the user's formulas, so that the others may find better. */
  Workspace run(int runs, List<Expression> starts) {
    int laws = 0;
    int noises = 0;
    for (int run = 0; laws + 2 * noises < runs && !all.hasExactFit(); run++) {
      // A hard law can look like noise, so every fourth run treats it as a law whatever the fit.
      boolean noisy = run >= 3 && run % 4 != 1 && all.best().rmse() > NOISY * all.mean.rmse();
      Opening opening =
          noisy
              ? FOR_NOISE.get(noises++ % FOR_NOISE.size())
              : FOR_LAWS.get(laws++ % FOR_LAWS.size());
      Workspace space = noisy ? allRows() : fewRows(opening);
      search(space, opening, noisy, run == 0 ? starts : List.of());
      for (Expression found : space.formulas()) {
        if (noisy) {
          all.add(found);
          bounded.add(found);
        } else {
          takeIn(found);
        }
      }
      all.contenders().forEach(bounded::add);
    }
    double best = all.best().rmse();
    return isRough() && best > UNBOUNDED_ERROR_SHARE * bounded.best().rmse() ? bounded : all;
  }

  private boolean isRough() {
    return all.best().rmse() > ROUGH * all.mean.rmse();
  }

  private Workspace allRows() {
    return isRough() ? all.bounded() : new Workspace(all.data, all.vocabulary);
  }

  private void search(Workspace space, Opening opening, boolean noisy, List<Expression> starts) {
    SearchRun search = new SearchRun(space, searches, random, noisy);
    if (!starts.isEmpty()) {
      starts.forEach(search::adopt);
      search.searchWholes(space.formulas());
    }
    switch (opening) {
      case PRODUCT -> search.searchProducts(noise());
      case WHOLE -> search.searchWholes(List.of());
      case CONTINUE -> search.searchWholes(smaller((space.isBounded() ? bounded : all).formulas()));
      case SUM -> {}
    }
    search.refine(work * Math.max(1, space.rows() / USUAL_ROWS));
  }

  /**
   * A few random rows. Two runs in three weigh errors relative to the target, down to the size of
   * the noise, since a law's small values say as much about its shape as its large ones.
   */
  private Workspace fewRows(Opening opening) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, all.rows()).boxed().toList());
    Collections.shuffle(order, random);
    TrainingSet data =
        all.data.only(order.stream().limit(ROWS_FOR_A_LAW).mapToInt(row -> row).sorted().toArray());
    if (opening == Opening.PRODUCT || random.nextInt(3) > 0) {
      double typical = new Median().evaluate(Arrays.stream(data.target()).map(Math::abs).toArray());
      double least = Math.max(noise(), typical / 4);
      double[] weights =
          Arrays.stream(data.target()).map(y -> 1 / (1 + y / least * y / least)).toArray();
      data = new TrainingSet(data.names(), data.columns(), data.target(), weights);
    }
    return new Workspace(data, all.vocabulary);
  }

  /** A size of target below which noise may matter. The best error so far bounds the noise. */
  private double noise() {
    return Math.min(3 * all.best().rmse(), 0.03 * all.mean.rmse());
  }

  /** A formula from a few rows is fitted and pruned again on all of them, if it could matter. */
  private void takeIn(Expression formula) {
    Scored scored = all.criterion.score(formula);
    all.add(scored);
    if (scored.rmse() < 2 * all.toBeat(scored.size())) {
      ConstantFit fit = pruner.compact(formula, 4);
      double behind = all.criterion.of(all.criterion.score(fit)) - all.criterion.of(all.best());
      if (behind < NEAR_BEST * all.rows()) {
        pruner.rearrange(pruner.prune(fit.formula()).formula());
      }
    }
  }

  /** Leaves out up to half of a front, from the largest down, so that it may grow another way. */
  private List<Expression> smaller(List<Expression> front) {
    return front.subList(0, front.size() - random.nextInt(front.size() / 2 + 1));
  }
}
