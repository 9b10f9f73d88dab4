package evovol.table;

import evovol.error.Spelling;
import evovol.file.ZipRewrite;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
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

  /** The built-in formats of dates, from and to. Those from 27 to 36 and from 50 on are Asian. */
  private static final int[][] DATE_FORMATS = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

  private static final Pattern MIDNIGHT = Pattern.compile("(?<=\\d)T00:00:00(\\.0+)?Z?$");

  final String sheetName;
  final Queue<Row> rows = new ArrayDeque<>();

  private final Origin origin;
  private final boolean from1904;
  private final Set<Integer> dateColumns = new HashSet<>();

  private Workbook(ReadableWorkbook book, boolean asksForRecalculation, Origin origin) {
    this.origin = origin;
    from1904 = book.isDate1904();
    Sheet sheet = choose(book.getSheets().toList());
    sheetName = sheet.getName();
    // Programs that only write workbooks store no value for a formula, or 0 for all.
    boolean calculated =
        !asksForRecalculation
            || hasRows(sheet, 1, cell -> isFormula(cell) && !text(cell).matches("0?"));
    List<Row> read = rows(sheet, calculated);
    noteUncalculated(read);
    // A sheet leaves out empty cells, so its short rows are not cut short. It may have a margin.
    int width = read.stream().mapToInt(Row::filled).max().orElse(0);
    int margin = read.stream().mapToInt(Row::margin).min().orElse(0);
    read.forEach(row -> rows.add(row.between(margin, width)));
  }

  static Workbook read(byte[] file, Origin origin) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
      Limits.requireSize(zip.stream().unwrap().mapToLong(ZipEntry::getSize).sum(), origin);
      ZipArchiveEntry part = zip.getEntry("xl/workbook.xml");
      String xml =
          part == null ? "" : IOUtils.toString(zip.getInputStream(part), StandardCharsets.UTF_8);
      var options = new ReadingOptions(zip.getEntry("xl/styles.xml") != null, true);
      var bytes = new ByteArrayInputStream(ZipRewrite.apply(file, Workbook::transitional));
      try (ReadableWorkbook book = new ReadableWorkbook(bytes, options)) {
        return new Workbook(book, xml.matches("(?s).*fullCalcOnLoad=\"(1|true)\".*"), origin);
      }
    }
  }

  /** The strict form of .xlsx has another namespace and a type for dates, which fastexcel lacks. */
  private static String transitional(String part, String xml) {
    return part.contains("sheets/")
        ? xml.replace(" t=\"d\"", " t=\"str\"")
        : xml.replace(
            "purl.oclc.org/ooxml/officeDocument", "schemas.openxmlformats.org/officeDocument/2006");
  }

  /** The stated sheet, by name or position, or else the first visible one that holds a table. */
  private Sheet choose(List<Sheet> sheets) {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (origin.options().sheet.isPresent()) {
      String name = origin.options().sheet.get();
      String fault = "{sheet} is %s, but the sheets are %s.%s";
      String hint = Spelling.suggestion(name, names);
      return sheets.stream()
          .filter(sheet -> sheet.getName().equalsIgnoreCase(name))
          .findFirst()
          .or(() -> sheets.stream().filter(s -> name.equals("" + (s.getIndex() + 1))).findFirst())
          .orElseThrow(() -> origin.fault(fault, name, String.join(", ", names), hint));
    }
    Predicate<Sheet> holdsTable =
        sheet -> hasRows(sheet, 3, c -> isFormula(c) || NumberStyle.isNumber(text(c)));
    var visible = sheets.stream().filter(s -> s.getVisibility() == SheetVisibility.VISIBLE);
    Sheet chosen = visible.filter(holdsTable).findFirst().orElse(sheets.get(0));
    if (sheets.size() > 1) {
      String note = "read the sheet %s, one of %d. Set {sheet} for another.";
      origin.note(note, chosen.getName(), sheets.size());
    }
    return chosen;
  }

  /** Whether so many of a sheet's rows have a cell that passes a test. */
  private static boolean hasRows(Sheet sheet, int count, Predicate<@Nullable Cell> test) {
    try (var stored = Uncheck.get(sheet::openStream)) {
      return stored.filter(row -> row.stream().anyMatch(test)).limit(count).count() == count;
    }
  }

  private List<Row> rows(Sheet sheet, boolean calculated) {
    List<Row> read = new ArrayList<>();
    try (var stored = Uncheck.get(sheet::openStream)) {
      for (var each = stored.iterator(); each.hasNext(); ) {
        var row = each.next();
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
          boolean lacking = isFormula(cell) && (!calculated || cell.getRawValue() == null);
          String text = lacking ? Row.UNCALCULATED : text(cell);
          cells.add(from1904 ? from1900(text, cells.size()) : text);
        }
        // A row need not state its number, and the library then counts from 0.
        long last = read.isEmpty() ? 0 : read.get(read.size() - 1).line();
        read.add(new Row(Math.max(last + 1, row.getRowNum()), cells));
      }
    }
    return read.stream().filter(row -> row.filled() > 0).toList();
  }

  /** Dates that have no date's format are bare numbers, which are later read as days from 1900. */
  private String from1900(String cell, int column) {
    if (ColumnNames.namesDates(cell) || origin.options().is("date", cell)) {
      dateColumns.add(column);
    }
    return dateColumns.contains(column) && DateStyle.isSerial(cell)
        ? CsvWriter.digits(NumberStyle.POINT.parse(cell) + DAYS_FROM_1900_TO_1904)
        : cell;
  }

  private static boolean isFormula(@Nullable Cell cell) {
    return cell != null && cell.getFormula() != null;
  }

  /** Formulas in a column that is not used do no harm, but without dates nothing can be read. */
  private void noteUncalculated(List<Row> read) {
    List<Row> lacking =
        read.stream().filter(row -> row.cells().contains(Row.UNCALCULATED)).toList();
    long first =
        lacking.stream().filter(row -> row.cell(row.margin()).equals(Row.UNCALCULATED)).count();
    if (first > 0 && 2 * first >= read.size()) {
      throw origin.fault(lacking.get(0).line(), "the first column holds %s", Row.RECALCULATE);
    } else if (!lacking.isEmpty()) {
      origin.note("line %d holds %s", lacking.get(0).line(), Row.RECALCULATE);
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null || cell.getRawValue() == null) {
      return "";
    } else if (cell.getType() == CellType.STRING) {
      return Row.trim(cell.getText());
    }
    String raw = Row.trim(cell.getRawValue());
    double days = NumberStyle.POINT.parse(raw);
    if (!showsDate(cell) || !(days >= 0 && days < 100_000)) {
      return MIDNIGHT.matcher(raw).replaceFirst("");
    }
    Stamp stamp = Stamp.ofSerial(days + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
    return days < 1
        ? stamp.local().toLocalTime().toString()
        : MIDNIGHT.matcher(stamp.toString()).replaceFirst("");
  }

  /** ECMA-376 numbers the built-in date formats; a custom one has a letter for a date's part. */
  private static boolean showsDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String code = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return Stream.of(DATE_FORMATS).anyMatch(range -> id >= range[0] && id <= range[1])
        || code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "").matches("(?i).*[ydh].*");
  }
}
