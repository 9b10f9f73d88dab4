package evovol.table;

import evovol.error.BadInputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;

/** A file's bytes, read once from start to end, so that a pipe serves too. Unpacks gzip and zip. */
final class Source implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final InputStream stored;
  private final InputStream content;
  private final boolean workbook;

  Source(InputStream in, Origin origin) throws IOException {
    stored = new BufferedInputStream(new DigestInputStream(in, digest), BUFFER);
    String start = new String(peek(stored, 512), StandardCharsets.ISO_8859_1);
    boolean zip = start.startsWith("PK\3\4");
    workbook = zip && start.matches("(?s).{30}(\\[Content_Types]|_rels/|docProps/|xl/).*");
    if (start.startsWith("\u00d0\u00cf\u0011\u00e0") || (zip && start.startsWith("mimetype", 30))) {
      throw origin.fault("this is an .xls, .ods or locked workbook. Save it as .xlsx or CSV.");
    } else if (start.startsWith("\u001f\u008b")) {
      content = new BufferedInputStream(gunzip(stored), BUFFER);
    } else if (zip && !workbook) {
      content = new BufferedInputStream(new OnlyEntry(new ZipArchiveInputStream(stored)), BUFFER);
    } else {
      content = stored;
    }
  }

  /** Reads every member. The JDK's stream takes a pause in a pipe, or a cut header, for the end. */
  private static InputStream gunzip(InputStream in) throws IOException {
    return GzipCompressorInputStream.builder()
        .setInputStream(in)
        .setDecompressConcatenated(true)
        .get();
  }

  static Source open(Path file, Origin origin) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file in it.");
    }
    if (!Files.exists(file)) {
      throw new BadInputException(file + " does not exist. Check the path.");
    }
    InputStream in = new FileInputStream(file.toFile());
    try {
      return new Source(in, origin);
    } catch (IOException | BadInputException e) {
      in.close();
      throw e;
    }
  }

  /** Refuses a file that is too large for a table before any memory is spent on it. */
  static void checkSize(Path file, Origin origin) throws IOException {
    if (Files.isRegularFile(file)) {
      try (Source trial = open(file, origin)) {
        if (IOUtils.skip(trial.content, Limits.BYTES + 1L) > Limits.BYTES) {
          throw tooLarge(origin);
        }
      }
    }
  }

  static BadInputException unreadable(Origin origin, Exception cause) {
    String reason = cause.getMessage() == null ? "it ends too soon" : cause.getMessage();
    return origin.fault("cannot be read (%s). Check that the file is whole.", reason);
  }

  /** The first bytes of a buffered stream, which stay to be read again. */
  static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }

  InputStream content() {
    return content;
  }

  boolean workbook() {
    return workbook;
  }

  /** The whole content, within the limit for a table in memory. */
  byte[] bytes(Origin origin) throws IOException {
    byte[] bytes = content.readNBytes(Limits.BYTES + 1);
    if (bytes.length > Limits.BYTES) {
      throw tooLarge(origin);
    }
    return bytes;
  }

  static BadInputException tooLarge(Origin origin) {
    return origin.fault(
        "is over %d MB unpacked, the limit for a table. evovol measure turns intraday CSV of any"
            + " size into daily rows.",
        Limits.BYTES >> 20);
  }

  /** The SHA-256 of the file as it is stored. Reads whatever is left of it. */
  String sha256() throws IOException {
    stored.transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(digest.digest());
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  /** The one file in a zip archive. A second would go unread, so it is an error. */
  private static final class OnlyEntry extends ProxyInputStream {
    private final ZipArchiveInputStream zip;

    OnlyEntry(ZipArchiveInputStream zip) throws IOException {
      super(zip);
      this.zip = zip;
      nextFile();
    }

    private boolean nextFile() throws IOException {
      for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
          return true;
        }
      }
      return false;
    }

    @Override
    protected void afterRead(int count) throws IOException {
      if (count < 0 && nextFile()) {
        throw new IOException("the archive holds several files: unpack it and name one");
      }
    }
  }
}
