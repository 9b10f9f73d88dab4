package evovol.report.html;

import evovol.report.html.Grid.Look;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Every model against every other. When there are many, the columns go by number. */
record Matrix(List<String> models) {
  private static final int MOST_NAMED = 9;

  boolean dense() {
    return models.size() > MOST_NAMED;
  }

  Grid grid(String title, String note, BiFunction<String, String, Cell> cell) {
    List<String> headings = new ArrayList<>(List.of("Model"));
    IntStream.range(0, models.size())
        .forEach(i -> headings.add(dense() ? Integer.toString(i + 1) : models.get(i)));
    List<List<Cell>> rows = new ArrayList<>();
    for (String model : models) {
      List<Cell> row = new ArrayList<>();
      row.add(Cell.words(dense() ? (rows.size() + 1) + " " + model : model));
      models.forEach(other -> row.add(cell.apply(model, other)));
      rows.add(row);
    }
    return new Grid(title, headings, rows, note, dense() ? Look.DENSE : Look.HEAT);
  }
}
