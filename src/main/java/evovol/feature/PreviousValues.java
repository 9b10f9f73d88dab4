package evovol.feature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * Works out a formula that holds previous, one row at a time. On the first row, and after any row
 * with no finite value, previous is the value at which the formula settles if that row is repeated.
 */
final class PreviousValues {
  /** The repeats of a row by which a formula settles, from previous = 1. */
  private static final int SETTLING_ROUNDS = 200;

  private final Rule.Recurrence rule;
  private final Map<String, Double> row = new HashMap<>();
  private final List<Past> pasts = new ArrayList<>();

  /** What a call of ema or lag has seen of its argument. */
  private static final class Past {
    private final Rule.Recurrence.Memory memory;
    private final List<Double> seen = new ArrayList<>();
    private double sum;
    private double weight;
    private double today;

    Past(Rule.Recurrence.Memory memory) {
      this.memory = memory;
    }

    /** A lag that reaches before the first row has today's value. */
    double value(double argument) {
      today = argument;
      if (memory.function() == Lookback.EMA) {
        return (sum + today) / (weight + 1);
      }
      int row = seen.size() - (int) memory.rows();
      return row >= 0 && Double.isFinite(seen.get(row)) ? seen.get(row) : today;
    }

    void endRow() {
      double decay = 1 - 1 / memory.rows();
      sum = decay * (sum + (Double.isFinite(today) ? today : 0));
      weight = decay * (weight + (Double.isFinite(today) ? 1 : 0));
      seen.add(today);
    }
  }

  PreviousValues(Rule.Recurrence rule) {
    this.rule = rule;
    rule.memories().forEach(memory -> pasts.add(new Past(memory)));
  }

  /** Previous on each row, given the values of the rule's sources. */
  double[] of(List<double[]> sources, int rows) {
    List<String> names = rule.sources();
    double[] previous = new double[rows];
    double last = Double.NaN;
    for (int t = 0; t < rows; t++) {
      for (int i = 0; i < names.size(); i++) {
        row.put(names.get(i), sources.get(i)[t]);
      }
      previous[t] = Double.isFinite(last) ? last : settled();
      last = value(previous[t]);
      pasts.forEach(Past::endRow);
    }
    return previous;
  }

  private double settled() {
    double value = 1;
    for (int round = 0; round < SETTLING_ROUNDS && Double.isFinite(value); round++) {
      value = value(value);
    }
    return value;
  }

  private double value(double previous) {
    ToDoubleFunction<String> named = name -> Objects.requireNonNull(row.get(name));
    row.put(Rule.Recurrence.PREVIOUS, previous);
    for (Past past : pasts) {
      row.put(past.memory.name(), past.value(past.memory.argument().evaluate(named)));
    }
    return rule.formula().evaluate(named);
  }
}
