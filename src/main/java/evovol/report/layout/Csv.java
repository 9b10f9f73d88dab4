package evovol.report.layout;

import evovol.table.CsvWriter;
import java.util.List;
import java.util.stream.Stream;

/** A whole CSV file as text. */
public final class Csv {
  private Csv() {}

  public static String text(List<String> headings, Stream<? extends List<?>> rows) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    csv.row(headings);
    rows.forEachOrdered(csv::row);
    return text.toString();
  }
}
