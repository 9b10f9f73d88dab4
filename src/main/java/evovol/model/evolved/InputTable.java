package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.market.Design;
import evovol.model.FitFailedException;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A column of values for each named input, on some rows. The arrays are shared, never changed. */
record InputTable(Map<String, double[]> columns, int size) {
  static InputTable of(Design design) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int j = 0; j < design.inputs().size(); j++) {
      columns.put(design.inputs().get(j).name(), design.columns()[j]);
    }
    return new InputTable(columns, design.size());
  }

  List<String> names() {
    return List.copyOf(columns.keySet());
  }

  double[] column(String input) {
    return Objects.requireNonNull(columns.get(input), input);
  }

  double[] values(Expression formula) {
    return formula.evaluate(this::column, size);
  }

  double[] values(Sum sum) {
    double[] values = new double[size];
    Arrays.fill(values, sum.intercept());
    sum.terms().forEach((term, slope) -> Vectors.addTo(values, slope, values(term)));
    return values;
  }

  /** Just the columns that a sum reads. */
  InputTable inputsOf(Sum sum) {
    Map<String, double[]> read = new LinkedHashMap<>();
    sum.withoutIntercept().variables().forEach(name -> read.put(name, column(name)));
    return new InputTable(read, size);
  }

  InputTable only(int[] rows) {
    Map<String, double[]> picked = new LinkedHashMap<>();
    columns.forEach((name, column) -> picked.put(name, Vectors.pick(column, rows)));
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
