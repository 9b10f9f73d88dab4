package evovol.regress;

import evovol.evolve.Interrupts;
import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Tape;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The rows that one run works on, with what it may build formulas from and a count of its work. The
 * count stands in for a clock, so a run ends at the same point on every machine.
 */
final class Workspace {
  /** The work on one row: for any node, and for one that calls a transcendental function. */
  private static final int NODE_WORK = 2;

  private static final int FUNCTION_WORK = 25;

  final TrainingSet data;
  final Vocabulary vocabulary;
  final Criterion criterion;

  /** The root of each row's weight, over the root of their mean. It multiplies each residual. */
  final double[] scale;

  private final Optional<IntervalBounds> box;
  private long work;

  Workspace(TrainingSet data, Vocabulary vocabulary) {
    this(data, vocabulary, Optional.empty());
  }

  private Workspace(TrainingSet data, Vocabulary vocabulary, Optional<IntervalBounds> box) {
    this.box = box;
    this.data = data;
    this.vocabulary = vocabulary;
    criterion = new Criterion(data);
    double mean = Moments.mean(data.weights());
    scale = Arrays.stream(data.weights()).map(weight -> Math.sqrt(weight / mean)).toArray();
  }

  /**
   * A fresh one on the same rows, which permits only formulas that {@link IntervalBounds} bounds.
   */
  Workspace bounded() {
    return new Workspace(data, vocabulary, Optional.of(new IntervalBounds(data)));
  }

  boolean permits(Expression formula) {
    return vocabulary.permits(formula) && bounds(formula);
  }

  boolean bounds(Expression formula) {
    return box.isEmpty() || box.get().bounds(formula);
  }

  boolean isBounded() {
    return box.isPresent();
  }

  int rows() {
    return data.rows();
  }

  /** Starts to fit a formula's constants to these rows, and counts the work of that. */
  ConstantFit fit(Expression formula) {
    Tape tape = new Tape(formula, data::column, rows());
    long constants = tape.constants().length;
    long pass =
        rows() * (formula.nodes().mapToLong(Workspace::work).sum() + constants * constants / 6);
    spend(2 * pass + 1000L * tape.size());
    return new ConstantFit(tape, data.target(), scale, () -> spend(pass));
  }

  private static long work(Expression node) {
    return node instanceof Call call && !Vocabulary.isArithmetic(call.op())
        ? FUNCTION_WORK
        : NODE_WORK;
  }

  /** Counts work, in units of roughly one arithmetic operation on one row. */
  void spend(long units) {
    Interrupts.check();
    work += units;
  }

  long spent() {
    return work;
  }

  /** The inputs that are positive on every row, and so can take any power. */
  List<Expression> positiveInputs() {
    return data.names().stream()
        .filter(name -> Vectors.allPositive(data.column(name)))
        .map(Expression::variable)
        .toList();
  }
}
