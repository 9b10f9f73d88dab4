package evovol.evolve.regress;

import evovol.error.BadInputException;
import evovol.error.Spelling;
import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /** Of Levenberg-Marquardt on all the training rows, in the table's own units. */
  private static final int LAST_STEPS = 3;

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
    settings.search().seeds().forEach(start -> requireInputs(start, table.names()));
    int[] training = sorted(order.subList(0, fitted));
    int[] heldOut = sorted(order.subList(fitted, order.size()));
    Collections.shuffle(order.subList(0, fitted), random);
    Rescaled sample =
        new Rescaled(table.only(sorted(order.subList(0, Math.min(fitted, settings.sample())))));

    Vocabulary vocabulary = new Vocabulary(settings.search());
    Evolution evolution = new Evolution(settings.search(), random);
    Front found =
        new Rounds(settings.search(), new Workspace(sample.data(), vocabulary), evolution, random)
            .run(settings.runs(), settings.search().seeds().stream().map(sample::inward).toList());

    Workspace rows = new Workspace(table.only(training), vocabulary);
    Front front = new Front(rows);
    Pruner pruner = new Pruner(rows, front);
    for (Scored member : found.members()) {
      Expression formula = sample.outward(member.formula());
      front.add(rows.criterion.score(vocabulary.simplified(formula)));
      pruner.rearrange(pruner.compact(formula, LAST_STEPS).formula());
    }
    Baseline baseline = new Baseline(rows);
    front.add(baseline.line());
    pruner.rearrange(pruner.prune(front.best().formula()).formula());
    Scored searched = Rounding.of(steadiest(front, rows), rows);
    Scored best = baseline.beats(searched) ? baseline.line() : searched;
    return new Regressed(
        best.formula(),
        around(best, front),
        training,
        heldOut,
        evolution.bred(),
        evolution.evaluated());
  }

  /** The best by the criterion, once a fit that rests on a few rows has been marked down for it. */
  private static Scored steadiest(Front front, Workspace rows) {
    if (front.hasExactFit()) {
      return front.best();
    }
    Map<Scored, Double> marks = new LinkedHashMap<>();
    for (Scored member : front.members()) {
      double rmse = new Fit(rows, member.formula()).rmseByLeverage();
      marks.put(member, rows.criterion.of(rows.criterion.score(member.formula(), rmse)));
    }
    return Collections.min(marks.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** The front with the chosen formula on it, in place of any that contradict its order. */
  private static List<Expression> around(Scored best, Front front) {
    return Stream.concat(
            Stream.of(best),
            front.members().stream()
                .filter(
                    m ->
                        Math.signum(m.size() - best.size()) * Math.signum(m.rmse() - best.rmse())
                            < 0))
        .sorted(Comparator.comparingInt(Scored::size))
        .map(Scored::formula)
        .toList();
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
