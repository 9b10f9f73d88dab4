package evovol.table;

import evovol.error.BadInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UnicodeBOMInputStream;
import org.mozilla.universalchardet.UniversalDetector;

/** A file's rows, whatever holds them. It is read once from start to end, so a pipe serves too. */
final class Source implements AutoCloseable {
  /** So many of a text's first bytes show its encoding and its separator. */
  static final int HEAD = 1 << 18;

  final Rows rows;

  private final Origin origin;
  private final Optional<Path> file;
  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final InputStream stored;

  /** A source of this stream, which is that of a regular file if one is given. */
  Source(InputStream in, Optional<Path> file, Origin origin) {
    this.origin = origin;
    this.file = file;
    stored = new BufferedInputStream(new DigestInputStream(in, digest));
    try {
      rows = origin.reading(this::unpacked);
    } catch (BadInputException e) {
      IOUtils.closeQuietly(in);
      throw e;
    }
  }

  private Rows unpacked() throws IOException {
    String start = new String(peek(stored, 512), StandardCharsets.ISO_8859_1);
    boolean zip = start.startsWith("PK\3\4");
    if (start.startsWith("\u00d0\u00cf\u0011\u00e0") || (zip && start.startsWith("mimetype", 30))) {
      throw origin.fault("this is an .xls, .ods or locked workbook. Save it as .xlsx or CSV.");
    } else if (zip && start.matches("(?s).{30}(\\[Content_Types]|_rels/|docProps/|xl/).*")) {
      return Workbook.read(whole(), origin);
    } else if (zip) {
      return text(new OnlyEntry(new ZipArchiveInputStream(stored)));
    } else if (start.startsWith("\u001f\u008b")) {
      // The JDK's stream takes a pause in a pipe, or a cut header, for the end of the last member.
      var gzip = GzipCompressorInputStream.builder().setDecompressConcatenated(true);
      return text(gzip.setInputStream(stored).get());
    } else if (start.startsWith("PAR1") && start.contains("\0")) {
      // Its footer is read first, so a pipe's bytes must be held.
      return ParquetRows.open(
          file.isPresent()
              ? Files.newByteChannel(file.get())
              : new SeekableInMemoryByteChannel(whole()),
          origin);
    }
    return text(stored);
  }

  static Source open(Path file, Origin origin) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file in it.");
    } else if (!Files.exists(file)) {
      throw new BadInputException(file + " does not exist. Check the path.");
    }
    InputStream in = origin.reading(() -> new FileInputStream(file.toFile()));
    return new Source(in, Optional.of(file).filter(Files::isRegularFile), origin);
  }

  private Rows text(InputStream content) throws IOException {
    InputStream in = new BufferedInputStream(content);
    byte[] head = peek(in, HEAD);
    Charset charset = origin.options().encoding.orElseGet(() -> detected(head));
    String sample = Row.trim(new String(head, charset));
    if (sample.contains("\0")) {
      throw origin.fault(
          "this is not text in %s. Give a CSV, gzip, zip, .xlsx or Parquet file, or set {encoding}.",
          charset);
    }
    char separator = origin.options().separator.orElseGet(() -> Separator.of(sample, origin));
    var text = new InputStreamReader(new UnicodeBOMInputStream(in), charset);
    var container = new Rows.Container(charset.name(), Separator.name(separator), null, Set.of());
    return new CsvRows(text, separator, container, origin);
  }

  private Charset detected(byte[] head) {
    String found =
        origin.reading(() -> UniversalDetector.detectCharset(new ByteArrayInputStream(head)));
    Charset charset =
        Charset.forName(found == null ? "windows-1252" : found.replace("US-ASCII", "UTF-8"));
    if (!charset.name().startsWith("UTF")) {
      origin.note("not UTF-8, so read as %s. If names look wrong, set {encoding}.", charset);
    }
    return charset;
  }

  /** The first bytes of a buffered stream, which stay to be read again. */
  private static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }

  private byte[] whole() throws IOException {
    byte[] bytes = stored.readNBytes(Limits.BYTES + 1);
    Limits.requireSize(bytes.length, origin);
    return bytes;
  }

  /** The next row, or null at the end. */
  @Nullable Row next() {
    return origin.reading(rows::next);
  }

  /** The next rows that are not empty, up to the first that passes so many characters. */
  List<Row> hold(long characters) {
    return origin.reading(() -> Limits.hold(rows, characters, origin));
  }

  /**
   * The file's first row that passes a test, from a second reading, which a pipe does not allow.
   */
  Optional<Row> find(Predicate<Row> test) {
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try (Source again = open(file.get(), origin.copy())) {
      return Stream.generate(again::next).takeWhile(Objects::nonNull).filter(test).findFirst();
    }
  }

  /** The SHA-256 of the file as it is stored. Reads whatever is left of it. */
  String sha256() {
    origin.reading(() -> IOUtils.consume(stored));
    return HexFormat.of().formatHex(digest.digest());
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(rows, stored);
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
