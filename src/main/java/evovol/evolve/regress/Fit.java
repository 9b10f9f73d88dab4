package evovol.evolve.regress;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Tape;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A formula whose constants are being fitted by Levenberg-Marquardt, on the normal equations. A
 * regression makes many thousands of short fits, which {@link evovol.formula.ConstantFit} and its
 * QR steps would make too slow, and its moves need the derivatives at the end of each.
 */
final class Fit {
  private static final double FIRST_DAMPING = 1e-5;
  private static final double LEAST_DAMPING = 1e-14;
  private static final double MOST_DAMPING = 1e4;

  /** A step that removes less than this share of the squared error is the last. */
  private static final double STALLED = 1e-3;

  /** In work a row: for any node, and more for one that calls a transcendental function. */
  private static final int NODE_WORK = 2;

  private static final int FUNCTION_WORK = 25;

  final Tape tape;
  private final Workspace space;
  private final long passWork;
  private double[] constants;
  private double[] residual;
  private double squares;
  private double damping = FIRST_DAMPING;

  Fit(Workspace space, Expression formula) {
    this.space = space;
    tape = new Tape(formula, space.data::column, space.rows());
    constants = tape.constants();
    residual = currentResidual();
    squares = Columns.squares(residual);
    long work = 0;
    for (int node = 0; node < tape.size(); node++) {
      boolean dear = tape.node(node) instanceof Call call && !Vocabulary.isArithmetic(call.op());
      work += dear ? FUNCTION_WORK : NODE_WORK;
    }
    passWork = work * space.rows();
    space.spend(2 * passWork + 1000L * tape.size());
  }

  Expression formula() {
    return tape.formula(constants);
  }

  double rmse() {
    return Double.isNaN(squares) ? Double.POSITIVE_INFINITY : Math.sqrt(squares / space.rows());
  }

  Scored scored() {
    return space.criterion.score(formula(), rmse());
  }

  double[] constants() {
    return constants.clone();
  }

  /** scale × (target − formula) on each row. */
  double[] residual() {
    return residual;
  }

  double[][] jacobian() {
    space.spend(passWork + (long) space.rows() * constants.length * constants.length / 3);
    return tape.jacobian(space.scale);
  }

  /**
   * The RMSE with each residual weighted as leaving its row out of the fit would: by (1 − mean
   * leverage)/(1 − its leverage). That is the plain RMSE if all rows have the same say, and more if
   * the formula bends to meet a few.
   */
  double rmseByLeverage() {
    List<double[]> basis = Columns.span(Arrays.asList(jacobian())).orthonormal();
    double[] leverages = new double[residual.length];
    basis.forEach(direction -> Vectors.addTo(leverages, 1, Columns.product(direction, direction)));
    double mean = (double) basis.size() / residual.length;
    double[] leftOut = new double[residual.length];
    Arrays.setAll(leftOut, i -> residual[i] * (1 - mean) / Math.max(1 - leverages[i], 1e-6));
    return Math.max(rmse(), Math.sqrt(Columns.squares(leftOut) / residual.length));
  }

  /** Takes up to so many steps with all the constants. */
  Fit descend(int steps) {
    return descend(steps, new BitSet());
  }

  /** The same with some constants held as they are, by their numbers. */
  Fit descend(int steps, BitSet held) {
    boolean movable = constants.length > held.cardinality() && Double.isFinite(squares);
    for (int step = 0; movable && step < steps && squares > 0; step++) {
      double[][] columns = jacobian();
      held.stream().forEach(j -> Arrays.fill(columns[j], 0));
      NormalEquations equations = new NormalEquations(columns);
      double before = squares;
      double[] gradient = equations.gradient(residual);
      while (damping <= MOST_DAMPING && !advance(equations, gradient, columns)) {
        // At a minimum even an undamped step promises nothing, so none is worth trying.
        if (space.criterion.isExact(rmse()) || equations.promise(gradient) < STALLED * squares) {
          break;
        }
        damping *= 10;
      }
      damping = Math.max(Math.min(damping, MOST_DAMPING) / 10, LEAST_DAMPING);
      if (squares > before * (1 - STALLED)) {
        break;
      }
    }
    return this;
  }

  /** Sets the constants, whatever that does to the error. */
  void moveTo(double[] values) {
    constants = values.clone();
    tape.evaluate(constants);
    space.spend(passWork);
    residual = currentResidual();
    squares = Columns.squares(residual);
  }

  /**
   * Takes a step if that lowers the error. A straight step leaves a curved valley, so one that
   * fails is tried again with a correction for what the derivatives did not foresee. That is the
   * geodesic acceleration of Transtrum and Sethna (2012). The tape is left at the constants that
   * are kept.
   */
  private boolean advance(NormalEquations equations, double[] gradient, double[][] columns) {
    double[] step = equations.step(gradient, damping);
    for (int attempt = 0; attempt < 2; attempt++) {
      double[] tried = constants.clone();
      Vectors.addTo(tried, 1, step);
      if (!Double.isFinite(Columns.squares(tried))) {
        break;
      }
      tape.evaluate(tried);
      space.spend(passWork);
      double[] triedResidual = currentResidual();
      double triedSquares = Columns.squares(triedResidual);
      if (triedSquares < squares) {
        constants = tried;
        residual = triedResidual;
        squares = triedSquares;
        return true;
      }
      if (attempt == 0) {
        double[] unforeseen = triedResidual;
        Vectors.addTo(unforeseen, -1, residual);
        for (int j = 0; j < step.length; j++) {
          Vectors.addTo(unforeseen, step[j], columns[j]);
        }
        Vectors.addTo(step, 1, equations.step(equations.gradient(unforeseen), damping));
      }
    }
    tape.evaluate(constants);
    space.spend(passWork);
    return false;
  }

  private double[] currentResidual() {
    double[] errors = space.data.target().clone();
    Vectors.addTo(errors, -1, tape.values(0));
    return Columns.product(errors, space.scale);
  }
}
