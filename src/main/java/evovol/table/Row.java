package evovol.table;

import java.util.List;
import java.util.stream.IntStream;

/** The trimmed cells of one record, and the line on which it starts. */
record Row(long line, List<String> cells) {
  /** Stands for the header of a file that has none. */
  static final Row NONE = new Row(0, List.of());

  /** Stands for a workbook's formula that has never been worked out. */
  static final String UNCALCULATED = "#UNCALCULATED";

  static final String RECALCULATE =
      "a formula with no stored value. Open the workbook in Excel or LibreOffice, recalculate it and save it.";

  /** The cell in a column, or "" beyond the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The cells of some rows in one column. */
  static List<String> column(List<Row> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  /** The number of cells up to the last that is not empty. */
  int filled() {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  /** The number of empty cells at the start. */
  int margin() {
    return (int) cells.stream().takeWhile(String::isEmpty).count();
  }

  /** The row with the cells of exactly these columns. */
  Row between(int from, int to) {
    return new Row(line, IntStream.range(from, to).mapToObj(this::cell).toList());
  }

  /** A line that starts with a hash, unless that is a spreadsheet's #N/A or its kin. */
  boolean comment() {
    return cell(0).startsWith("#") && !cell(0).matches("#[A-Z/0]+[!?]?( N/A)?|#{4,}");
  }

  /** Whether it is neither a comment nor the header again, as where files were joined. */
  boolean mayHoldData(Row header) {
    return !comment() && !cells.equals(header.cells);
  }

  /** Strips spaces of any kind, and the stray marks that joining files leaves. */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && blank(cell.charAt(from))) {
      from++;
    }
    while (from < to && blank(cell.charAt(to - 1))) {
      to--;
    }
    return from == to ? "" : cell.substring(from, to);
  }

  private static boolean blank(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }
}
