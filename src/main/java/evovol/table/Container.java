package evovol.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What holds a table's cells: delimited text in an encoding, a sheet of a workbook, or Parquet.
 *
 * @param openLine the text's last line if that has no line end, else 0
 */
record Container(@Nullable String encoding, char separator, @Nullable String sheet, long openLine) {
  static final Container PARQUET = new Container(null, Separator.NONE, null, 0);

  static Container text(Encoding encoding, char separator) {
    return new Container(encoding.charset().name(), separator, null, 0);
  }

  static Container workbook(String sheet) {
    return new Container(null, Separator.NONE, sheet, 0);
  }

  /** This container of a text that has these bytes and rows. */
  Container ending(byte[] bytes, List<Row> rows) {
    int last = bytes.length - 1;
    // In UTF-16 a line end may be followed by a zero byte.
    last -= last > 0 && bytes[last] == 0 ? 1 : 0;
    boolean open = !rows.isEmpty() && bytes[last] != '\n' && bytes[last] != '\r';
    return new Container(encoding, separator, sheet, open ? rows.get(rows.size() - 1).line() : 0);
  }
}
