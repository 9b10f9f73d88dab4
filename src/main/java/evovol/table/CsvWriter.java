package evovol.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.function.Uncheck;

/**
 * Writes CSV that {@link Table} reads back as it was. A double keeps every bit, and is empty when
 * it is not finite. Text that a spreadsheet would run as a formula gets an apostrophe in front,
 * which reading takes off again.
 */
public final class CsvWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r]");

  private final Appendable out;

  public CsvWriter(Appendable out) {
    this.out = out;
  }

  /** Writes a row of text, numbers and dates. */
  public void row(Object... cells) {
    row(Arrays.asList(cells));
  }

  /** Writes a row of text, numbers and dates. */
  public void row(List<?> cells) {
    Uncheck.run(() -> FORMAT.printRecord(out, cells.stream().map(CsvWriter::cell).toArray()));
  }

  /** A whole file as text. */
  public static String text(List<String> headings, Stream<? extends List<?>> rows) {
    StringBuilder text = new StringBuilder();
    Stream.concat(Stream.of(headings), rows).forEachOrdered(new CsvWriter(text)::row);
    return text.toString();
  }

  static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? digits(number) : "";
    }
    String text = value.toString();
    return value instanceof Number || !FORMULA.matcher(text).lookingAt() ? text : "'" + text;
  }

  /** The shortest digits that give the same double, and a whole number without its ".0". */
  public static String digits(double number) {
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
    return whole && !Double.valueOf(-0.0).equals(number)
        ? Long.toString((long) number)
        : NumberOutput.toString(number, true);
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
