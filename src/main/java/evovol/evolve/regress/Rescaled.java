package evovol.evolve.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.stats.Moments;
import java.util.Arrays;
import java.util.List;

/**
 * A table with each very large or very small column divided by a power of ten, so that constants
 * near 1 suit it and a {@code float} holds it.
 */
final class Rescaled {
  private static final int ORDERS_LEFT_ALONE = 1;

  private final List<String> names;
  private final double[] units;
  private final double targetUnit;
  private final TrainingSet data;

  Rescaled(TrainingSet original) {
    names = original.names();
    units = Arrays.stream(original.columns()).mapToDouble(Rescaled::unit).toArray();
    targetUnit = unit(original.target());
    double[][] columns = new double[units.length][];
    Arrays.setAll(columns, i -> divided(original.columns()[i], units[i]));
    data = new TrainingSet(names, columns, divided(original.target(), targetUnit));
  }

  TrainingSet data() {
    return data;
  }

  /** A formula of the original columns, as one of the rescaled. */
  Expression inward(Expression formula) {
    return scaled(Op.DIVIDE, withInputs(Op.MULTIPLY, formula), targetUnit);
  }

  /** A formula of the rescaled columns, as one of the original. */
  Expression outward(Expression formula) {
    return scaled(Op.MULTIPLY, withInputs(Op.DIVIDE, formula), targetUnit);
  }

  private Expression withInputs(Op op, Expression formula) {
    return formula.mapLeaves(
        leaf ->
            leaf instanceof Expression.Variable input
                ? scaled(op, leaf, units[names.indexOf(input.name())])
                : leaf);
  }

  private static Expression scaled(Op op, Expression formula, double unit) {
    if (unit == 1) {
      return formula;
    }
    return op == Op.MULTIPLY
        ? call(op, constant(unit), formula)
        : call(op, formula, constant(unit));
  }

  private static double unit(double[] column) {
    double size = Moments.mean(Arrays.stream(column).map(Math::abs).toArray());
    long order = size == 0 ? 0 : Math.round(StrictMath.log10(size));
    return Math.abs(order) <= ORDERS_LEFT_ALONE ? 1 : Double.parseDouble("1e" + order);
  }

  private static double[] divided(double[] column, double unit) {
    return Arrays.stream(column).map(x -> x / unit).toArray();
  }
}
