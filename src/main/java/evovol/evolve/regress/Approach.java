package evovol.evolve.regress;

import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * One way to begin a run. Runs that all begin alike tend to stall alike, so they take turns.
 *
 * @param back turns a formula for this approach's target into one for the real target
 */
record Approach(SearchSettings settings, TrainingSet data, UnaryOperator<Expression> back) {
  private static final Set<Op> ARITHMETIC =
      Set.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.SQUARE);

  /**
   * The plain search; then arithmetic alone, where sines and exponentials cannot stand in for a
   * ratio; then the target's logarithm, where a product can be found one factor at a time.
   */
  static List<Approach> all(SearchSettings settings, TrainingSet data) {
    List<Approach> all = new ArrayList<>();
    all.add(new Approach(settings, data, formula -> formula));
    List<Op> arithmetic = settings.functions().stream().filter(ARITHMETIC::contains).toList();
    if (!arithmetic.isEmpty() && !arithmetic.equals(settings.functions())) {
      all.add(
          new Approach(
              settings.toBuilder().functions(arithmetic).build(), data, formula -> formula));
    }
    if (settings.functions().contains(Op.EXP)
        && Arrays.stream(data.target()).allMatch(y -> y > 0)) {
      double[] logs = Arrays.stream(data.target()).map(StrictMath::log).toArray();
      TrainingSet inLogs = new TrainingSet(data.names(), data.columns(), logs);
      all.add(new Approach(settings, inLogs, formula -> Expression.call(Op.EXP, formula)));
    }
    return all;
  }
}
