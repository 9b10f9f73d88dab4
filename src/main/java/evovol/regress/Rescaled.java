package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A table with each very large or very small column divided by a power of ten, so that constants
 * near 1 suit it and a {@code float} holds it. An input that lies far from zero, such as a year,
 * may first be counted from a round number near its values.
 */
final class Rescaled {
  private static final int ORDERS_LEFT_ALONE = 1;

  /** An input lies far from zero if it is further from it than so many times its range. */
  private static final double FAR = 2;

  private final List<String> names;
  private final double[] origins;
  private final double[] units;
  private final double targetUnit;
  private final TrainingSet data;

  private Rescaled(TrainingSet original, double[] origins) {
    this.origins = origins;
    names = original.names();
    double[][] columns = new double[origins.length][];
    Arrays.setAll(
        columns, i -> Arrays.stream(original.columns()[i]).map(x -> x - origins[i]).toArray());
    units = Arrays.stream(columns).mapToDouble(Rescaled::unit).toArray();
    targetUnit = unit(original.target());
    Arrays.setAll(columns, i -> divided(columns[i], units[i]));
    data = new TrainingSet(names, columns, divided(original.target(), targetUnit));
  }

  /** The table with each input counted from zero, and again from its own origin if one is far. */
  static List<Rescaled> views(TrainingSet table) {
    double[] origins = Arrays.stream(table.columns()).mapToDouble(Rescaled::origin).toArray();
    Rescaled fromZero = new Rescaled(table, new double[origins.length]);
    return Arrays.stream(origins).allMatch(origin -> origin == 0)
        ? List.of(fromZero)
        : List.of(fromZero, new Rescaled(table, origins));
  }

  TrainingSet data() {
    return data;
  }

  /** A formula of the original columns, as one of the rescaled. */
  Expression inward(Expression formula) {
    return scaled(Op.DIVIDE, formula.mapVariables(this::original), targetUnit);
  }

  /** A formula of the rescaled columns, as one of the original. */
  Expression outward(Expression formula) {
    return scaled(Op.MULTIPLY, formula.mapVariables(this::rescaled), targetUnit);
  }

  private Expression original(Expression.Variable input) {
    int column = names.indexOf(input.name());
    return shifted(Op.ADD, scaled(Op.MULTIPLY, input, units[column]), origins[column]);
  }

  private Expression rescaled(Expression.Variable input) {
    int column = names.indexOf(input.name());
    return scaled(Op.DIVIDE, shifted(Op.SUBTRACT, input, origins[column]), units[column]);
  }

  private static Expression shifted(Op op, Expression formula, double origin) {
    return origin == 0 ? formula : call(op, formula, constant(origin));
  }

  private static Expression scaled(Op op, Expression formula, double unit) {
    if (unit == 1) {
      return formula;
    }
    return op == Op.MULTIPLY
        ? call(op, constant(unit), formula)
        : call(op, formula, constant(unit));
  }

  /** The least value, rounded down to the range's leading digit; or zero if that is near. */
  private static double origin(double[] column) {
    DoubleSummaryStatistics values = Arrays.stream(column).summaryStatistics();
    double range = values.getMax() - values.getMin();
    double distance = Math.max(values.getMin(), -values.getMax());
    if (!(range > 0 && distance > FAR * range)) {
      return 0;
    }
    double step = Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(range)));
    return step * Math.floor(values.getMin() / step);
  }

  private static double unit(double[] column) {
    double size = Vectors.mean(Arrays.stream(column).map(Math::abs).toArray());
    long order = size == 0 ? 0 : Math.round(StrictMath.log10(size));
    return Math.abs(order) <= ORDERS_LEFT_ALONE ? 1 : Double.parseDouble("1e" + order);
  }

  private static double[] divided(double[] column, double unit) {
    return Arrays.stream(column).map(x -> x / unit).toArray();
  }
}
