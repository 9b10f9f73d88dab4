package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.market.Design;
import evovol.model.FitFailedException;
import evovol.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A column of values for each named input, on some rows. */
record InputTable(Map<String, Column> columns, int size) {
  /** A formula is worked out on so many rows at a time, so that its parts stay in the cache. */
  private static final int STRETCH = 4096;

  /**
   * Up to this many rows a column is worth keeping as an array. A wider panel cannot afford that.
   */
  static final int MOST_ROWS_KEPT = 20_000;

  /** Values that are read a stretch at a time, so that they need not lie in one array. */
  interface Column {
    /** Writes the rows from one up to another into an array, starting at a place in it. */
    void copy(int from, int to, double[] into, int at);

    static Column of(double[] values) {
      return (from, to, into, at) -> System.arraycopy(values, from, into, at, to - from);
    }

    default double[] first(int rows) {
      return between(0, rows);
    }

    default double[] between(int from, int to) {
      double[] values = new double[to - from];
      copy(from, to, values, 0);
      return values;
    }

    default double[] on(int[] rows) {
      double[] values = new double[rows.length];
      int start = 0;
      for (int end = 1; end <= rows.length; end++) {
        if (end == rows.length || rows[end] != rows[end - 1] + 1) {
          copy(rows[start], rows[end - 1] + 1, values, start);
          start = end;
        }
      }
      return values;
    }
  }

  static InputTable of(Design design) {
    Map<String, Column> columns = new LinkedHashMap<>();
    for (int j = 0; j < design.inputs().size(); j++) {
      columns.put(design.inputs().get(j).name(), Column.of(design.columns()[j]));
    }
    return new InputTable(columns, design.size());
  }

  List<String> names() {
    return List.copyOf(columns.keySet());
  }

  double[] column(String input) {
    return named(input).first(size);
  }

  /** An input as it is stored, or the values of any other formula. */
  Column column(Expression term) {
    return term instanceof Expression.Variable input
        ? named(input.name())
        : Column.of(values(term));
  }

  private Column named(String input) {
    return Objects.requireNonNull(columns.get(input), input);
  }

  double[] values(Expression formula) {
    double[] values = new double[size];
    for (int start = 0; start < size; start += STRETCH) {
      int from = start;
      int rows = Math.min(STRETCH, size - from);
      double[] part = formula.evaluate(input -> named(input).between(from, from + rows), rows);
      System.arraycopy(part, 0, values, from, rows);
    }
    return values;
  }

  double[] values(Expression formula, int[] rows) {
    return formula.evaluate(input -> named(input).on(rows), rows.length);
  }

  double[] values(Sum sum) {
    double[] values = Vectors.filled(size, sum.intercept());
    sum.terms().forEach((term, slope) -> Vectors.addTo(values, slope, values(term)));
    return values;
  }

  /** Just the columns that a sum reads. */
  InputTable inputsOf(Sum sum) {
    Map<String, Column> read = new LinkedHashMap<>();
    sum.withoutIntercept().variables().forEach(name -> read.put(name, named(name)));
    return new InputTable(read, size);
  }

  InputTable only(int[] rows) {
    Map<String, Column> picked = new LinkedHashMap<>();
    columns.forEach((name, column) -> picked.put(name, Column.of(column.on(rows))));
    return new InputTable(picked, rows.length);
  }

  /** Every row, or so many spread evenly over them. */
  int[] spread(int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count).map(i -> (int) ((long) i * size / count)).toArray();
  }

  /** Fails the fit unless the table has every input of a user's formula. */
  void require(Expression formula) {
    for (String name : formula.variables()) {
      if (!columns.containsKey(name)) {
        throw new FitFailedException(
            "the formula's input " + name + " is missing or constant in the window");
      }
    }
  }
}
