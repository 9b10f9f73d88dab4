package evovol.report.layout;

import evovol.report.layout.ReportTable.Look;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Every model against every other. When there are many, the columns go by number. */
public record Matrix(List<String> models) {
  private static final int MOST_NAMED = 9;
  private static final int MOST_LETTERS_IN_HALF = 42;

  public boolean dense() {
    return models.size() > MOST_NAMED;
  }

  /** One of a pair of maps, which share a row of the page when their names are few and short. */
  public ReportTable half(String title, String note, BiFunction<String, String, TableCell> cell) {
    ReportTable whole = table(title, note, cell);
    int letters = models.stream().mapToInt(name -> Math.max(name.length(), 6)).sum();
    return letters > MOST_LETTERS_IN_HALF
        ? whole
        : new ReportTable(title, whole.headings(), whole.rows(), note, Look.HALF);
  }

  public ReportTable table(String title, String note, BiFunction<String, String, TableCell> cell) {
    List<String> headings = new ArrayList<>(List.of("Model"));
    IntStream.range(0, models.size())
        .forEach(i -> headings.add(dense() ? Integer.toString(i + 1) : models.get(i)));
    List<List<TableCell>> rows = new ArrayList<>();
    for (String model : models) {
      List<TableCell> row = new ArrayList<>();
      row.add(TableCell.words(dense() ? (rows.size() + 1) + " " + model : model));
      models.forEach(other -> row.add(cell.apply(model, other)));
      rows.add(row);
    }
    return new ReportTable(title, headings, rows, note, dense() ? Look.DENSE : Look.HEAT);
  }
}
