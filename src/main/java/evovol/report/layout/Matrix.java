package evovol.report.layout;

import evovol.report.layout.ReportTable.Look;
import java.util.List;
import java.util.function.BiFunction;

/** Every model against every other. When there are many, the columns go by number. */
public record Matrix(List<String> models) {
  private static final int MOST_NAMED = 9;
  private static final int MOST_LETTERS_IN_HALF = 42;

  public boolean dense() {
    return models.size() > MOST_NAMED;
  }

  /** One of a pair of maps, which share a row of the page when their names are few and short. */
  public ReportTable half(String title, String note, BiFunction<String, String, TableCell> cell) {
    int letters = models.stream().mapToInt(name -> Math.max(name.length(), 6)).sum();
    return letters > MOST_LETTERS_IN_HALF
        ? table(title, note, cell)
        : rows(cell).table(title, note, Look.HALF);
  }

  public ReportTable table(String title, String note, BiFunction<String, String, TableCell> cell) {
    return rows(cell).table(title, note, dense() ? Look.DENSE : Look.HEAT);
  }

  private ReportRows rows(BiFunction<String, String, TableCell> cell) {
    ReportRows rows = new ReportRows();
    for (String model : models) {
      rows.next().words("Model", dense() ? number(model) + " " + model : model);
      models.forEach(other -> rows.add(dense() ? number(other) : other, cell.apply(model, other)));
    }
    return rows;
  }

  private String number(String model) {
    return Integer.toString(models.indexOf(model) + 1);
  }
}
