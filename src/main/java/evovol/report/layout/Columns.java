package evovol.report.layout;

import evovol.report.layout.ReportTable.Look;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Builds a table with a row for each item, stating each heading beside what goes under it. */
public final class Columns<T> {
  private final List<T> items;
  private final List<String> headings = new ArrayList<>();
  private final List<Function<T, TableCell>> cells = new ArrayList<>();

  private Columns(List<T> items) {
    this.items = items;
  }

  public static <T> Columns<T> of(Collection<T> items) {
    return new Columns<>(List.copyOf(items));
  }

  public Columns<T> add(String heading, Function<T, TableCell> cell) {
    headings.add(heading);
    cells.add(cell);
    return this;
  }

  public Columns<T> addIf(boolean wanted, String heading, Function<T, TableCell> cell) {
    return wanted ? add(heading, cell) : this;
  }

  public Columns<T> words(String heading, Function<T, String> text) {
    return add(heading, text.andThen(TableCell::words));
  }

  public Columns<T> count(String heading, ToLongFunction<T> count) {
    return add(heading, item -> TableCell.count(count.applyAsLong(item)));
  }

  public ReportTable table(String title, String note, Look look) {
    List<List<TableCell>> rows =
        items.stream().map(item -> cells.stream().map(cell -> cell.apply(item)).toList()).toList();
    return new ReportTable(title, List.copyOf(headings), rows, note, look);
  }

  /** For a terminal, where no title or note goes with it. */
  public String text() {
    return table("", "", Look.PLAIN).text();
  }
}
