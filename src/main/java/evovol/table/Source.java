package evovol.table;

import evovol.error.BadInputException;
import evovol.table.parquet.ParquetFile;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * A file's bytes, read once from start to end, so that a pipe serves too. Unpacks gzip and zip, and
 * turns Parquet into CSV.
 */
final class Source implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final InputStream stored;
  private final InputStream content;
  private final boolean workbook;
  private boolean parquet;

  /** A source of this stream, which is that of a regular file if one is given. */
  Source(InputStream in, Optional<Path> file, Origin origin) throws IOException {
    stored = new BufferedInputStream(new DigestInputStream(in, digest), BUFFER);
    String start = new String(peek(stored, 512), StandardCharsets.ISO_8859_1);
    boolean zip = start.startsWith("PK\3\4");
    workbook = zip && start.matches("(?s).{30}(\\[Content_Types]|_rels/|docProps/|xl/).*");
    if (start.startsWith("\u00d0\u00cf\u0011\u00e0") || (zip && start.startsWith("mimetype", 30))) {
      throw origin.fault("this is an .xls, .ods or locked workbook. Save it as .xlsx or CSV.");
    } else if (start.startsWith("\u001f\u008b")) {
      content = new BufferedInputStream(gunzip(stored), BUFFER);
    } else if (start.startsWith(ParquetFile.MAGIC) && start.chars().anyMatch(c -> c == 0)) {
      // Its footer is read first, so a pipe's bytes must be held.
      SeekableByteChannel channel =
          file.isPresent()
              ? Files.newByteChannel(file.get())
              : new SeekableInMemoryByteChannel(limited(stored, origin));
      parquet = true;
      content = new BufferedInputStream(ParquetText.open(channel, origin), BUFFER);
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
      return new Source(in, Optional.of(file).filter(Files::isRegularFile), origin);
    } catch (IOException | BadInputException e) {
      in.close();
      throw e;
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

  /** The origin by which to read the content's text. What was converted is plain CSV. */
  Origin form(Origin origin) {
    return workbook || parquet ? new Origin(origin.name(), ReadOptions.PLAIN) : origin;
  }

  boolean parquet() {
    return parquet;
  }

  /** The whole content, within the limit for a table in memory. */
  byte[] bytes(Origin origin) throws IOException {
    return limited(content, origin);
  }

  private static byte[] limited(InputStream in, Origin origin) throws IOException {
    byte[] bytes = in.readNBytes(Limits.BYTES + 1);
    if (bytes.length > Limits.BYTES) {
      throw Limits.tooLarge(origin);
    }
    return bytes;
  }

  /** The SHA-256 of the file as it is stored. Reads whatever is left of it. */
  String sha256() throws IOException {
    stored.transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(digest.digest());
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      content.close();
    }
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
