package evovol.feature;

import evovol.formula.Expression;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One step in working out an input. A name in it is an earlier step's, or else a column's. */
public sealed interface Rule {
  /** The names that it reads. */
  default List<String> sources() {
    return List.of();
  }

  /** A column as it stands, even if a step has the same name. */
  record Column(String name) implements Rule {}

  record Arithmetic(Expression formula) implements Rule {
    @Override
    public List<String> sources() {
      return formula.variables();
    }
  }

  /** Only the memory of ema and detrend need not be a whole number of rows. */
  record Past(Lookback function, String source, double rows) implements Rule {
    @Override
    public List<String> sources() {
      return List.of(source);
    }
  }

  /** The mean of a source, so many rows after the earlier days with today's key. */
  record Usual(String source, String key, int rows, int zeros) implements Rule {
    @Override
    public List<String> sources() {
      return List.of(source, key);
    }

    /**
     * On each row, Σx / (count + zeros) over those days so far. It is 0 where the key is 0 or
     * missing.
     */
    double[] of(double[] x, double[] keys) {
      Map<Double, double[]> sumAndCount = new HashMap<>();
      double[] usual = new double[x.length];
      for (int row = rows; row < x.length; row++) {
        double earlier = keys[row - rows];
        if (Math.abs(earlier) > 0 && !Double.isNaN(x[row])) {
          double[] tally = sumAndCount.computeIfAbsent(earlier, unused -> new double[2]);
          tally[0] += x[row];
          tally[1]++;
        }
        double[] tally = sumAndCount.get(keys[row]);
        usual[row] = tally == null ? 0 : tally[0] / (tally[1] + zeros);
      }
      return usual;
    }
  }

  record Calendar(DatePart part) implements Rule {}

  /**
   * A formula's own value on the row before, found by working the formula out row by row.
   *
   * @param memories the calls of ema and lag in it that hold previous, each after those in it
   */
  record Recurrence(Expression formula, List<Memory> memories) implements Rule {
    /** The name by which a formula reads it. */
    public static final String PREVIOUS = "previous";

    /** A call, by the name that it has in the formula and in later calls. */
    public record Memory(String name, Lookback function, Expression argument, double rows) {}

    @Override
    public List<String> sources() {
      Set<String> names = new LinkedHashSet<>(formula.variables());
      memories.forEach(memory -> names.addAll(memory.argument().variables()));
      memories.forEach(memory -> names.remove(memory.name()));
      names.remove(PREVIOUS);
      return List.copyOf(names);
    }
  }
}
