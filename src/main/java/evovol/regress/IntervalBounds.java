package evovol.regress;

import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The ranges of the inputs, a little widened. Interval arithmetic (Keijzer 2003) shows whether a
 * formula stays near the target's range everywhere in that box. A search on rough data otherwise
 * puts poles between the rows, which fit a few outliers and ruin the next prediction.
 */
final class IntervalBounds {
  /** The share of its range by which an input is widened at each end. */
  private static final double MARGIN = 0.1;

  /** A formula may leave the target's range by so many times that range. */
  private static final double TARGET_MARGIN = 3;

  private record Interval(double low, double high) {
    static final Interval UNBOUNDED = new Interval(Double.NaN, Double.NaN);

    boolean holdsZero() {
      return low <= 0 && high >= 0;
    }

    /** NaN spreads to both ends. */
    Interval with(double value) {
      return new Interval(Math.min(low, value), Math.max(high, value));
    }
  }

  private final Map<String, Interval> inputs = new HashMap<>();
  private final Interval allowed;

  IntervalBounds(TrainingSet data) {
    for (String name : data.names()) {
      Interval seen = widened(data.column(name), 0);
      Interval wide = widened(data.column(name), MARGIN);
      // An input that keeps one sign is taken to go on doing so.
      inputs.put(
          name,
          new Interval(
              seen.low >= 0 ? Math.max(wide.low, seen.low / 2) : wide.low,
              seen.high <= 0 ? Math.min(wide.high, seen.high / 2) : wide.high));
    }
    allowed = widened(data.target(), TARGET_MARGIN);
  }

  private static Interval widened(double[] values, double share) {
    DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
    double margin = share * (seen.getMax() - seen.getMin());
    return new Interval(seen.getMin() - margin, seen.getMax() + margin);
  }

  boolean bounds(Expression formula) {
    Interval values = range(formula);
    return values.low >= allowed.low && values.high <= allowed.high;
  }

  private Interval range(Expression formula) {
    if (formula instanceof Expression.Constant number) {
      return new Interval(number.value(), number.value());
    }
    if (formula instanceof Expression.Variable input) {
      return Objects.requireNonNull(inputs.get(input.name()));
    }
    Op op = ((Expression.Call) formula).op();
    List<Expression> arguments = formula.arguments();
    Interval x = range(arguments.get(0));
    if (!Double.isFinite(x.low + x.high)) {
      return Interval.UNBOUNDED;
    }
    return switch (arguments.size()) {
      case 1 -> unary(op, x);
      case 2 -> binary(op, x, range(arguments.get(1)));
      default -> new Interval(range(arguments.get(1)).low, range(arguments.get(2)).high);
    };
  }

  /** Every built-in function but the sine and cosine is monotone on each side of zero. */
  private static Interval unary(Op op, Interval x) {
    if (op == Op.SIN || op == Op.COS) {
      return new Interval(-1, 1);
    }
    double first = op.apply(x.low);
    Interval ends = new Interval(first, first).with(op.apply(x.high));
    return x.holdsZero() ? ends.with(op.apply(0)) : ends;
  }

  private static Interval binary(Op op, Interval x, Interval y) {
    if (!Double.isFinite(y.low + y.high) || (op == Op.DIVIDE && y.holdsZero())) {
      return Interval.UNBOUNDED;
    }
    double first = op.apply(x.low, y.low);
    Interval corners =
        new Interval(first, first)
            .with(op.apply(x.low, y.high))
            .with(op.apply(x.high, y.low))
            .with(op.apply(x.high, y.high));
    return x.holdsZero() ? corners.with(op.apply(0, y.low)).with(op.apply(0, y.high)) : corners;
  }
}
