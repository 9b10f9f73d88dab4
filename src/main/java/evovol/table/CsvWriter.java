package evovol.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/**
 * Writes CSV that {@link Table} reads back as it was. A double keeps every bit, and is empty when
 * it is not finite. Text that a spreadsheet would run as a formula gets an apostrophe in front,
 * which reading takes off again.
 */
public final class CsvWriter {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180;
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r]");

  private final StringBuilder line = new StringBuilder();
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
    line.setLength(0);
    try {
      for (int c = 0; c < cells.size(); c++) {
        FORMAT.print(cell(cells.get(c)), line, c == 0);
      }
      out.append(line.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
