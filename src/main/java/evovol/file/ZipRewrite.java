package evovol.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.function.BinaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Edits the parts of a zip archive, such as the XML of a workbook. */
public final class ZipRewrite {
  /** One time for all parts, so that the same parts give the same archive. */
  private static final LocalDateTime WRITTEN = LocalDateTime.of(2000, 1, 1, 0, 0);

  private ZipRewrite() {}

  /**
   * A copy of the archive with each part edited.
   *
   * @param edit takes a part's name and its bytes as Latin-1 text, and gives the new text
   */
  public static byte[] apply(byte[] archive, BinaryOperator<String> edit) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream(archive.length);
    try (ZipFile zip = ZipFile.builder().setByteArray(archive).get();
        ZipOutputStream out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        ZipEntry entry = new ZipEntry(part.getName());
        entry.setTimeLocal(WRITTEN);
        out.putNextEntry(entry);
        try (InputStream in = zip.getInputStream(part)) {
          String text = new String(in.readAllBytes(), ISO_8859_1);
          out.write(edit.apply(part.getName(), text).getBytes(ISO_8859_1));
        }
      }
    }
    return copy.toByteArray();
  }
}
