package evovol.regress;

import evovol.error.BadInputException;
import evovol.error.Spelling;
import evovol.evolve.SizeArchive;
import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A finished regression. The held-out rows had no part in it, not even in choosing the best.
 *
 * @param front the best formula of each size on the training rows, smallest first
 * @param heldOut the indices of the held-out rows, in order
 */
public record Regressed(
    Expression best,
    List<Expression> front,
    int[] training,
    int[] heldOut,
    long bred,
    long evaluated) {

  private static final int FEWEST_ROWS = 5;

  /**
   * The last fits and the choice see at most so many training rows, unless the sample is larger.
   */
  private static final int CHOOSING_ROWS = 10_000;

  public static Regressed of(RegressSettings settings, TrainingSet table) {
    Random random = new Random(settings.seed());
    List<Integer> order = new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
    if (settings.split() == RegressSettings.HeldOutRows.RANDOM) {
      Collections.shuffle(order, random);
    }
    int fitted = table.rows() - (int) Math.round(settings.holdout() * table.rows());
    if (fitted < FEWEST_ROWS) {
      throw new BadInputException(
          "Of %s rows, %s are left to fit, but a regression needs %s. Give more, or lower holdout."
              .formatted(table.rows(), fitted, FEWEST_ROWS));
    }
    List<Expression> starts = settings.search().trees().seeds();
    starts.forEach(start -> requireInputs(start, table.names()));
    int[] training = sorted(order.subList(0, fitted));
    int[] heldOut = sorted(order.subList(fitted, order.size()));
    Collections.shuffle(order.subList(0, fitted), random);
    TrainingSet sample = table.only(sorted(order.subList(0, Math.min(fitted, settings.sample()))));

    Vocabulary vocabulary = new Vocabulary(settings.search().trees());
    GeneticSearches searches = new GeneticSearches(settings.search(), random);
    List<Expression> formulas = new ArrayList<>();
    boolean bounded = false;
    for (Rescaled view : Rescaled.views(sample)) {
      Workspace whole = new Workspace(view.data(), vocabulary);
      Workspace found =
          new RunSchedule(settings.search(), whole, searches, random)
              .run(settings.runs(), starts.stream().map(view::inward).toList());
      found.formulas().forEach(formula -> formulas.add(view.outward(formula)));
      bounded = found.isBounded();
      // Another origin can only help a law that was missed, and rough data show no law.
      if (found.hasExactFit() || bounded) {
        break;
      }
    }

    int choosing = Math.min(fitted, Math.max(CHOOSING_ROWS, settings.sample()));
    TrainingSet rows = table.only(training);
    // A formula that fails on a training row is no answer, even if no search saw that row.
    formulas.removeIf(formula -> !Double.isFinite(rows.rmse(rows.evaluate(formula))));
    Workspace last = new Workspace(table.only(sorted(order.subList(0, choosing))), vocabulary);
    Workspace finalists = bounded ? last.bounded() : last;
    Expression best = new FinalChoice(finalists).best(formulas);
    return new Regressed(
        best,
        front(best, finalists.formulas(), formula -> rows.rmse(rows.evaluate(formula))),
        training,
        heldOut,
        searches.bred,
        searches.evaluated);
  }

  /**
   * Some formulas, smallest first, each with less error than the one before. The chosen formula is
   * among them, in place of any that would break that order.
   */
  static List<Expression> front(
      Expression chosen, List<Expression> others, ToDoubleFunction<Expression> rmse) {
    SizeArchive<Scored> archive = new SizeArchive<>(Scored::rmse, 1, 0);
    // The choice may have seen only some of the rows, and stands even if it fails on another.
    double measured = rmse.applyAsDouble(chosen);
    double own = Double.isFinite(measured) ? measured : Double.MAX_VALUE;
    archive.add(new Scored(chosen, chosen.size(), own), chosen.size());
    for (Expression formula : others) {
      double error = rmse.applyAsDouble(formula);
      if (formula.size() > chosen.size() || error > own) {
        archive.add(new Scored(formula, formula.size(), error), formula.size());
      }
    }
    return archive.front().stream().map(Scored::formula).toList();
  }

  private static void requireInputs(Expression start, List<String> inputs) {
    for (String name : start.variables()) {
      if (!inputs.contains(name)) {
        throw new BadInputException(
            "start uses " + name + ", which is not an input." + Spelling.suggestion(name, inputs));
      }
    }
  }

  private static int[] sorted(List<Integer> rows) {
    return rows.stream().mapToInt(Integer::intValue).sorted().toArray();
  }
}
