package evovol.regress;

import evovol.evolve.Interrupts;
import evovol.evolve.SizeArchive;
import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Op;
import evovol.formula.Tape;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rows that one run works on, what it may build formulas from, the best that it has found, and
 * a count of its work. The count stands in for a clock, so a run ends at the same point on every
 * machine.
 */
final class Workspace {
  /** The work on one row: for any node, and for one that calls a transcendental function. */
  private static final int NODE_WORK = 2;

  private static final int FUNCTION_WORK = 25;

  private static final Set<Op> ARITHMETIC =
      Set.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.SQUARE, Op.NEGATE, Op.SQRT);

  private static final int KEPT_OF_A_SIZE = 4;

  /** Formulas of one size whose errors are this close are taken to be one formula, rearranged. */
  private static final double SAME = 1e-3;

  final TrainingSet data;
  final Vocabulary vocabulary;
  final Criterion criterion;

  /** The target's mean, with which the archive starts, so that it is never empty. */
  final Scored mean;

  /** The root of each row's weight, over the root of their mean. It multiplies each residual. */
  final double[] scale;

  private final Optional<IntervalBounds> box;
  private final SizeArchive<Scored> archive = new SizeArchive<>(Scored::rmse, KEPT_OF_A_SIZE, SAME);
  private long work;

  Workspace(TrainingSet data, Vocabulary vocabulary) {
    this(data, vocabulary, Optional.empty());
  }

  private Workspace(TrainingSet data, Vocabulary vocabulary, Optional<IntervalBounds> box) {
    this.box = box;
    this.data = data;
    this.vocabulary = vocabulary;
    criterion = new Criterion(data);
    double usual = Vectors.mean(data.weights());
    scale = Arrays.stream(data.weights()).map(weight -> Math.sqrt(weight / usual)).toArray();
    mean = criterion.score(Expression.constant(data.mean(data.target())));
    add(mean);
  }

  /**
   * A fresh one on the same rows, which permits only formulas that {@link IntervalBounds} bounds.
   */
  Workspace bounded() {
    return new Workspace(data, vocabulary, Optional.of(new IntervalBounds(data)));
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
    return node instanceof Call call && !ARITHMETIC.contains(call.op()) ? FUNCTION_WORK : NODE_WORK;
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

  /** Offers the archive a formula. One that is not finite, or breaks a limit, is passed over. */
  void add(Scored scored) {
    if (vocabulary.permits(scored.formula()) && bounds(scored.formula())) {
      archive.add(scored, scored.size());
    }
  }

  void add(Expression formula) {
    add(criterion.score(formula));
  }

  /** Every formula in the archive. */
  Stream<Scored> contenders() {
    return archive.bySize().stream().flatMap(List::stream);
  }

  /** The least error of any formula with at most so many nodes. */
  double toBeat(int size) {
    return archive.toBeat(size);
  }

  /** Smallest first, each with less error than the one before. */
  List<Scored> front() {
    return archive.front();
  }

  List<Expression> formulas() {
    return front().stream().map(Scored::formula).toList();
  }

  Scored best() {
    return front().stream().min(Comparator.comparingDouble(criterion::of)).orElseThrow();
  }

  boolean hasExactFit() {
    return criterion.isExact(best().rmse());
  }
}
