package evovol.table;

import evovol.file.ZipRewrite;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.function.UnaryOperator;
import org.dhatim.fastexcel.Worksheet;

/** A small workbook, to be edited into the forms that other programs write. */
public final class Workbooks {
  private Workbooks() {}

  /** Date, close and a formula with no value, for the first five days of 2020. */
  public static byte[] prices() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", null)) {
      Worksheet sheet = book.newWorksheet("prices");
      sheet.value(0, 0, "date");
      sheet.value(0, 1, "close");
      sheet.value(0, 2, "rv");
      for (int day = 1; day <= 5; day++) {
        sheet.value(day, 0, LocalDate.of(2020, 1, day));
        sheet.style(day, 0).format("yyyy-mm-dd").set();
        sheet.value(day, 1, 100 + day);
        sheet.formula(day, 2, "B" + (day + 1) + "/1000");
      }
    }
    return bytes.toByteArray();
  }

  /** The workbook with the same edit made to each of its parts. */
  static byte[] edited(UnaryOperator<String> edit) throws IOException {
    return ZipRewrite.apply(prices(), (part, xml) -> edit.apply(xml));
  }
}
