package evovol.table;

import evovol.error.BadInputException;
import evovol.error.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook, as rows of the text that a clean CSV file would hold. */
final class Workbook {
  private static final int DAYS_FROM_1900_TO_1904 = 1462;

  private Workbook() {}

  static Container read(byte[] bytes, HeldRows rows, Origin origin) throws IOException {
    checkUnpackedSize(bytes, origin);
    try (var book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      Sheet sheet = choose(book.getSheets().toList(), origin);
      try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
        stream
            .map(row -> row(row, book.isDate1904()))
            .filter(row -> row.filled() > 0)
            .forEach(rows::add);
      }
      // A sheet leaves out empty cells, so its short rows are not cut short. It may have a margin.
      int width = rows.list().stream().mapToInt(Row::filled).max().orElse(0);
      int margin = rows.list().stream().mapToInt(Row::margin).min().orElse(0);
      rows.list().replaceAll(row -> row.between(margin, width));
      return Container.workbook(sheet.getName());
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException damaged) {
      throw new IOException("it is not a valid .xlsx workbook", damaged);
    }
  }

  /** The sheet as UTF-8 CSV, with each row on the line of its own number. */
  static byte[] asCsv(byte[] bytes, Origin origin) throws IOException {
    HeldRows rows = new HeldRows(origin);
    read(bytes, rows, origin);
    StringBuilder csv = new StringBuilder();
    long line = 1;
    for (Row row : rows.list()) {
      csv.append("\n".repeat((int) Math.max(0, row.line() - line)));
      new CsvWriter(csv).row(row.cells().stream().map(cell -> cell.replace('\n', ' ')).toList());
      line = row.line() + 1;
    }
    return csv.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void checkUnpackedSize(byte[] bytes, Origin origin) throws IOException {
    long left = Limits.BYTES;
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      for (var entries = zip.getEntries(); entries.hasMoreElements() && left >= 0; ) {
        try (InputStream part = zip.getInputStream(entries.nextElement())) {
          left -= IOUtils.skip(part, left + 1);
        }
      }
    }
    if (left < 0) {
      throw Source.tooLarge(origin);
    }
  }

  /** The stated sheet, by name or position, or else the first visible one that holds a table. */
  private static Sheet choose(List<Sheet> sheets, Origin origin) throws IOException {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    Optional<String> stated = origin.options().sheet();
    if (stated.isPresent()) {
      String name = stated.get();
      return sheets.stream()
          .filter(sheet -> sheet.getName().equalsIgnoreCase(name))
          .findFirst()
          .or(() -> sheets.stream().filter(s -> name.equals("" + (s.getIndex() + 1))).findFirst())
          .orElseThrow(
              () ->
                  origin.fault(
                      "%s is %s, but the sheets are %s.%s",
                      origin.option("sheet"),
                      name,
                      String.join(", ", names),
                      Spelling.suggestion(name, names)));
    }
    Sheet chosen = sheets.get(0);
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE && holdsTable(sheet)) {
        chosen = sheet;
        break;
      }
    }
    if (sheets.size() > 1) {
      origin.note(
          "read the sheet %s, one of %d. Set %s for another.",
          chosen.getName(), sheets.size(), origin.option("sheet"));
    }
    return chosen;
  }

  private static boolean holdsTable(Sheet sheet) throws IOException {
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      return stream
              .filter(row -> row.stream().anyMatch(cell -> NumberStyle.isNumber(text(cell, false))))
              .limit(3)
              .count()
          == 3;
    }
  }

  private static Row row(org.dhatim.fastexcel.reader.Row row, boolean from1904) {
    List<String> cells = new ArrayList<>();
    row.forEach(cell -> cells.add(text(cell, from1904)));
    return new Row(row.getRowNum(), cells);
  }

  private static String text(@Nullable Cell cell, boolean from1904) {
    if (cell == null || cell.getRawValue() == null) {
      return "";
    }
    String raw = Row.trim(cell.getType() == CellType.STRING ? cell.getText() : cell.getRawValue());
    double days = NumberStyle.POINT.parse(raw);
    if (cell.getType() == CellType.STRING || !showsDate(cell) || !(days >= 0 && days < 100_000)) {
      return raw;
    }
    Stamp stamp = DateStyle.Serial.at(days + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
    if (days < 1) {
      return LocalTime.ofNanoOfDay(stamp.nano()).toString();
    }
    return stamp.nano() == 0 ? stamp.date().toString() : stamp.toString();
  }

  /** ECMA-376 numbers the built-in date formats; a custom one has a letter for a date's part. */
  private static boolean showsDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String code = cell.getDataFormatString();
    if (id != null
        && ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47))) {
      return true;
    }
    return code != null
        && code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "")
            .toLowerCase(Locale.ROOT)
            .matches(".*[ydh].*");
  }
}
