package evovol.table;

import org.jspecify.annotations.Nullable;

/** What holds a table's cells: delimited text in an encoding, or a sheet of a workbook. */
record Container(@Nullable String encoding, char separator, @Nullable String sheet) {
  static Container text(Encoding encoding, char separator) {
    return new Container(encoding.charset().name(), separator, null);
  }

  static Container workbook(String sheet) {
    return new Container(null, Separator.NONE, sheet);
  }
}
