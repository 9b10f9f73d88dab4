package evovol.formula;

import evovol.error.BadInputException;
import evovol.stats.LevenbergMarquardt;
import evovol.stats.LevenbergMarquardt.Linearisation;
import evovol.stats.NormalEquations;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A formula whose constants are being moved to the least squared error by {@link
 * LevenbergMarquardt}. {@link Tape} says which constants are free. A formula that is not finite on
 * some row has an infinite error, and is not moved.
 */
public final class ConstantFit {
  private static final LevenbergMarquardt PRECISE =
      new LevenbergMarquardt(
          NormalEquations.LEAST_DAMPING, NormalEquations.LEAST_DAMPING, 1e10, 1e-12);

  private static final double FIRST_DAMPING = 1e-5;

  /** In a search, a step that saves less than this share of one row's squared error is the last. */
  private static final double LEAST_SAVING = 0.1;

  private static final double RELATIVE_DIFFERENCE = 1e-7;

  private final Tape tape;
  private final double[] target;
  private final double[] scale;
  private final Runnable onEachPass;

  /** Gives a formula's values where the tape cannot. */
  private final @Nullable Function<Expression, double[]> evaluation;

  private double[] constants;
  private double[] residual;
  private double squares;

  /**
   * Starts from a tape's constants, with exact derivatives.
   *
   * @param scale multiplies each row's residual
   * @param onEachPass is told of each pass over the rows, for values or for derivatives
   */
  public ConstantFit(Tape tape, double[] target, double[] scale, Runnable onEachPass) {
    this(tape, target, scale, onEachPass, null);
  }

  private ConstantFit(
      Tape tape,
      double[] target,
      double[] scale,
      Runnable onEachPass,
      @Nullable Function<Expression, double[]> evaluation) {
    this.tape = tape;
    this.target = target;
    this.scale = scale;
    this.onEachPass = onEachPass;
    this.evaluation = evaluation;
    constants = tape.constants();
    residual = residual(evaluation == null ? tape.values(0) : values(constants));
    squares = Vectors.squares(residual);
  }

  /** For the target on the first {@code target.length} rows of the named columns. */
  public static ConstantFit of(
      Expression start, Function<String, double[]> columns, double[] target) {
    Tape tape = new Tape(start, columns, target.length);
    return new ConstantFit(tape, target, Vectors.filled(target.length, 1), () -> {});
  }

  /**
   * The same for a formula that looks back, which the caller works out. Derivatives are then
   * forward differences, and a whole number of rows stays as written. So does the 0 in min(x, 0) or
   * max(x, 0), which picks out the falls or the rises.
   */
  public static ConstantFit byDifferences(
      Expression start, Function<Expression, double[]> evaluation, double[] target) {
    return new ConstantFit(
        Tape.ofConstants(start), target, Vectors.filled(target.length, 1), () -> {}, evaluation);
  }

  /** The formula's nodes, with their values at the present constants. */
  public Tape tape() {
    return tape;
  }

  public Expression formula() {
    return tape.formula(constants);
  }

  public double[] constants() {
    return constants.clone();
  }

  public double rmse() {
    return Double.isNaN(squares) ? Double.POSITIVE_INFINITY : Math.sqrt(squares / target.length);
  }

  /** scale × (target − formula) on each row. */
  public double[] residual() {
    return residual;
  }

  /** For each constant, scale × ∂formula/∂constant on each row, or 0 where that is not finite. */
  public double[][] jacobian() {
    onEachPass.run();
    if (evaluation == null) {
      return tape.jacobian(scale);
    }
    double[][] columns = new double[constants.length][];
    for (int j = 0; j < constants.length; j++) {
      double step = RELATIVE_DIFFERENCE * (constants[j] == 0 ? 1 : Math.abs(constants[j]));
      double[] moved = constants.clone();
      moved[j] += step;
      double[] rises = MathArrays.ebeSubtract(residual, residual(values(moved)));
      Arrays.setAll(rises, i -> Double.isFinite(rises[i]) ? rises[i] / step : 0);
      columns[j] = rises;
    }
    return columns;
  }

  /** Fits to the last digits, and says whether so many steps were enough. */
  public boolean converge(int steps) {
    return PRECISE.minimise(new Descent(new BitSet()), steps, Double.POSITIVE_INFINITY);
  }

  /** Takes up to so many steps, but none that the noise in the data would hide. */
  public ConstantFit descend(int steps) {
    return descend(steps, new BitSet());
  }

  /** The same with some constants held as they are, by their numbers. */
  public ConstantFit descend(int steps, BitSet held) {
    if (constants.length > held.cardinality()) {
      double tolerance = LEAST_SAVING / target.length;
      new LevenbergMarquardt(FIRST_DAMPING, NormalEquations.LEAST_DAMPING, tolerance)
          .minimise(new Descent(held), steps, Double.POSITIVE_INFINITY);
    }
    return this;
  }

  /** Sets the constants, whatever that does to the error. */
  public void moveTo(double[] moved) {
    onEachPass.run();
    constants = moved.clone();
    residual = residual(values(constants));
    squares = Vectors.squares(residual);
  }

  private double[] values(double[] at) {
    if (evaluation == null) {
      tape.evaluate(at);
      return tape.values(0);
    }
    try {
      return evaluation.apply(tape.formula(at));
    } catch (BadInputException memoryOutOfRange) {
      return Vectors.filled(target.length, Double.NaN);
    }
  }

  private double[] residual(double[] values) {
    return MathArrays.ebeMultiply(MathArrays.ebeSubtract(target, values), scale);
  }

  private final class Descent implements LevenbergMarquardt.Problem {
    private final BitSet held;

    Descent(BitSet held) {
      this.held = held;
    }

    @Override
    public double loss() {
      return squares;
    }

    @Override
    public Linearisation linearised() {
      double[][] columns = jacobian();
      held.stream().forEach(j -> Arrays.fill(columns[j], 0));
      return new Linearisation(
          NormalEquations.gram(columns), NormalEquations.products(columns, residual));
    }

    @Override
    public boolean tryStep(double[] step) {
      double[] start = constants;
      double before = squares;
      double[] tried = MathArrays.ebeAdd(start, step);
      if (!Double.isFinite(Vectors.squares(tried))) {
        return false;
      }
      moveTo(tried);
      if (squares < before) {
        return true;
      }
      moveTo(start);
      return false;
    }
  }
}
