package evovol.table;

import evovol.file.ZipRewrite;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/**
 * Opens an .xlsx file with fastexcel. ECMA-376 allows three spellings that fastexcel does not know,
 * so those are first put into the forms that it does.
 */
final class WorkbookPackage {
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String TRANSITIONAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Pattern FROM_1904 = Pattern.compile("\\bdate1904=[\"']1[\"']");
  private static final Pattern ISO_DATE_CELL =
      Pattern.compile("(<(?:\\w{1,9}:)?c\\s[^<>]{0,200}?\\bt=)[\"']d[\"']");

  private static final Pattern RECALCULATE = Pattern.compile("\\bfullCalcOnLoad=[\"'](1|true)");

  private final byte[] respelt;
  private final boolean styled;
  private boolean asksForRecalculation;
  private boolean hasFormulas;

  WorkbookPackage(byte[] bytes, Origin origin) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      checkUnpackedSize(zip, parts, origin);
      styled = parts.stream().anyMatch(part -> part.getName().matches("(?i).*styles?\\d*\\.xml"));
    }
    respelt = ZipRewrite.apply(bytes, this::respell);
  }

  ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(
        new ByteArrayInputStream(respelt), new ReadingOptions(styled, true));
  }

  /** Whether it has formulas and asks to have them worked out when it is opened. */
  boolean mayBeUncalculated() {
    return hasFormulas && asksForRecalculation;
  }

  private String respell(String part, String xml) {
    if (part.contains("workbook")) {
      asksForRecalculation |= RECALCULATE.matcher(xml).find();
      return FROM_1904.matcher(xml.replace(STRICT, TRANSITIONAL)).replaceAll("date1904=\"true\"");
    }
    hasFormulas |= xml.contains("</f>");
    boolean isoDates = xml.contains("t=\"d\"") || xml.contains("t='d'");
    return isoDates ? ISO_DATE_CELL.matcher(xml).replaceAll("$1\"str\"") : xml;
  }

  private static void checkUnpackedSize(ZipFile zip, List<ZipArchiveEntry> parts, Origin origin)
      throws IOException {
    long left = Limits.BYTES;
    for (ZipArchiveEntry part : parts) {
      try (InputStream in = zip.getInputStream(part)) {
        left -= IOUtils.skip(in, left + 1);
      }
      if (left < 0) {
        throw Limits.tooLarge(origin);
      }
    }
  }
}
