package evovol.formula;

import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * A formula whose constants were moved to the least squared error by Levenberg-Marquardt, with
 * exact derivatives. The bounds of a clamp and whole-number exponents stay as written.
 *
 * @param meanSquaredError never above the starting formula's; infinite if that was not finite on
 *     some row, and then nothing was moved
 * @param converged false if the search ran out of steps or could not start
 */
public record ConstantFit(Expression expression, double meanSquaredError, boolean converged) {
  /** Fits to the target on the first {@code target.length} rows of the named columns. */
  public static ConstantFit of(
      Expression start, Function<String, double[]> columns, double[] target, int mostSteps) {
    return new Descent(start, columns, target).run(mostSteps);
  }

  /** The formula with its free constants replaced, from left to right. */
  private static Expression with(Expression expression, PrimitiveIterator.OfDouble constants) {
    if (expression instanceof Call call) {
      List<Expression> arguments = new ArrayList<>();
      for (int i = 0; i < call.op().arity(); i++) {
        arguments.add(isFree(call, i) ? with(call.argument(i), constants) : call.argument(i));
      }
      return new Call(call.op(), arguments);
    }
    return expression instanceof Constant ? new Constant(constants.nextDouble()) : expression;
  }

  private static boolean isFree(Call call, int argument) {
    boolean whole = call.argument(argument) instanceof Constant c && c.value() % 1 == 0;
    return argument == 0 || !(call.op() == Op.CLAMP || (call.op() == Op.POWER && whole));
  }

  /** A node's values on every row, kept with its arguments' for the pass back down the tree. */
  private record Trace(Expression node, double[] values, List<Trace> arguments) {
    static Trace of(Expression node, Function<String, double[]> columns, int rows) {
      if (!(node instanceof Call call)) {
        return new Trace(node, node.evaluate(columns, rows), List.of());
      }
      List<Trace> arguments = new ArrayList<>();
      for (Expression argument : call.arguments()) {
        arguments.add(of(argument, columns, rows));
      }
      double[][] values = arguments.stream().map(Trace::values).toArray(double[][]::new);
      return new Trace(node, call.op().apply(values), arguments);
    }

    /** The chain rule: given ∂formula/∂node, lists ∂formula/∂c for each free constant c below. */
    void differentiate(double[] slope, List<Gradient> found) {
      if (node instanceof Constant constant) {
        found.add(new Gradient(constant.value(), slope));
      } else if (node instanceof Call call) {
        for (int k = 0; k < arguments.size(); k++) {
          if (isFree(call, k) && !(call.argument(k) instanceof Expression.Variable)) {
            arguments.get(k).differentiate(slopeOf(call.op(), k, slope), found);
          }
        }
      }
    }

    private double[] slopeOf(Op op, int argument, double[] slope) {
      double[] x = arguments.get(0).values();
      double[] y = arguments.get(arguments.size() - 1).values();
      Op.Ternary derivative = op.derivative(argument);
      double[] result = new double[slope.length];
      for (int i = 0; i < result.length; i++) {
        double product = slope[i] * derivative.at(x[i], y[i], values[i]);
        result[i] = Double.isFinite(product) ? product : 0; // a cusp, such as sqrt at 0
      }
      return result;
    }
  }

  private record Gradient(double constant, double[] byRow) {}

  /** Remembers the best point visited, which the optimiser forgets when it gives up. */
  private static final class Descent {
    private final Expression start;
    private final Function<String, double[]> columns;
    private final double[] target;
    private Expression best;
    private double leastError = Double.POSITIVE_INFINITY;
    private int steps;

    Descent(Expression start, Function<String, double[]> columns, double[] target) {
      this.start = start;
      this.columns = columns;
      this.target = target;
      this.best = start;
    }

    ConstantFit run(int mostSteps) {
      double[] constants = slopes(visit(start)).stream().mapToDouble(Gradient::constant).toArray();
      if (constants.length == 0 || Double.isInfinite(leastError)) {
        return new ConstantFit(start, leastError, Double.isFinite(leastError));
      }
      LeastSquaresBuilder problem =
          new LeastSquaresBuilder()
              .start(constants)
              .model(point -> valuesAndJacobian(point, mostSteps))
              .target(target)
              .maxEvaluations(Integer.MAX_VALUE)
              .maxIterations(Integer.MAX_VALUE);
      try {
        new LevenbergMarquardtOptimizer().optimize(problem.build());
        return new ConstantFit(best, leastError, true);
      } catch (ConvergenceException gaveUp) {
        return new ConstantFit(best, leastError, false);
      }
    }

    private Pair<RealVector, RealMatrix> valuesAndJacobian(RealVector point, int mostSteps) {
      if (steps++ > mostSteps || point.isNaN() || point.isInfinite()) {
        throw new ConvergenceException();
      }
      Trace trace = visit(with(start, Arrays.stream(point.toArray()).iterator()));
      List<Gradient> slopes = slopes(trace);
      if (slopes.size() != point.getDimension()) {
        throw new ConvergenceException(); // a free exponent has landed on a whole number
      }
      double[][] jacobian = new double[target.length][slopes.size()];
      for (int j = 0; j < slopes.size(); j++) {
        double[] byRow = slopes.get(j).byRow();
        for (int i = 0; i < byRow.length; i++) {
          jacobian[i][j] = byRow[i];
        }
      }
      return new Pair<>(
          new ArrayRealVector(trace.values(), false), new Array2DRowRealMatrix(jacobian, false));
    }

    private Trace visit(Expression candidate) {
      Trace trace = Trace.of(candidate, columns, target.length);
      double sum = 0;
      for (int i = 0; i < target.length; i++) {
        double error = trace.values()[i] - target[i];
        sum += error * error;
      }
      if (sum / target.length < leastError) {
        leastError = sum / target.length;
        best = candidate;
      }
      return trace;
    }

    private List<Gradient> slopes(Trace trace) {
      double[] ones = new double[target.length];
      Arrays.fill(ones, 1);
      List<Gradient> slopes = new ArrayList<>();
      trace.differentiate(ones, slopes);
      return slopes;
    }
  }
}
