package evovol.table;

import evovol.error.BadInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOIntConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UnicodeBOMInputStream;
import org.mozilla.universalchardet.UniversalDetector;

/** A file's rows, whatever holds them. It is read once from start to end, so a pipe serves too. */
final class Source implements AutoCloseable {
  /** So many of a text's first bytes show its encoding and its separator. */
  static final int HEAD = 1 << 18;

  final Origin origin;

  // How the rows are stored. What does not apply is null.
  @Nullable String encoding;
  @Nullable String separator;
  @Nullable String sheet;

  /** The columns that are stored as numbers, so that their decimal mark is no guess. */
  List<String> storedNumbers = List.of();

  private final Optional<Path> file;
  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final InputStream stored;
  private final IOSupplier<@Nullable Row> rows;
  private @Nullable CsvRows csv;
  private @Nullable SeekableByteChannel channel;

  /** What is said of a damaged file, where its library's own words would not help. */
  private @Nullable String damage;

  /** A source of this stream, which is that of a regular file if one is given. */
  Source(String name, InputStream in, Optional<Path> file, ReadOptions options) {
    this.file = file;
    origin = new Origin(name, options, new ArrayList<>());
    stored = new BufferedInputStream(new DigestInputStream(in, digest));
    try {
      rows = reading(this::unpacked);
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  static Source open(Path file, ReadOptions options) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file in it.");
    } else if (!Files.exists(file)) {
      throw new BadInputException(file + " does not exist. Check the path.");
    }
    try {
      InputStream in = new FileInputStream(file.toFile());
      Optional<Path> regular = Optional.of(file).filter(Files::isRegularFile);
      return new Source(String.valueOf(file.getFileName()), in, regular, options);
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read. Check its permissions.");
    }
  }

  private IOSupplier<@Nullable Row> unpacked() throws IOException {
    String start = new String(peek(stored, 512), StandardCharsets.ISO_8859_1);
    boolean zip = start.startsWith("PK\3\4");
    if (start.startsWith("\u00d0\u00cf\u0011\u00e0") || (zip && start.startsWith("mimetype", 30))) {
      throw origin.fault("this is an .xls, .ods or locked workbook. Save it as .xlsx or CSV.");
    } else if (zip && start.matches("(?s).{30}(\\[Content_Types]|_rels/|docProps/|xl/).*")) {
      damage = "it is not a valid .xlsx workbook";
      Workbook workbook = Workbook.read(whole(), origin);
      sheet = workbook.sheetName;
      return workbook.rows::poll;
    } else if (zip) {
      return text(onlyFile(new ZipArchiveInputStream(stored)));
    } else if (start.startsWith("\u001f\u008b")) {
      // The JDK's stream takes a pause in a pipe, or a cut header, for the end of the last member.
      var gzip = GzipCompressorInputStream.builder().setDecompressConcatenated(true);
      return text(gzip.setInputStream(stored).get());
    } else if (start.startsWith("PAR1") && start.contains("\0")) {
      damage = "it is not a valid Parquet file";
      // Its footer is read first, so a pipe's bytes must be held.
      channel =
          file.isPresent()
              ? Files.newByteChannel(file.get())
              : new SeekableInMemoryByteChannel(whole());
      ParquetRows parquet = new ParquetRows(channel, origin);
      storedNumbers = parquet.numbers();
      return parquet::next;
    }
    return text(stored);
  }

  /** The one file in a zip archive. A second would go unread, so it is an error. */
  private static InputStream onlyFile(ZipArchiveInputStream zip) throws IOException {
    nextFile(zip);
    IOIntConsumer refuseSecond =
        count -> {
          if (count < 0 && nextFile(zip)) {
            throw new IOException("the archive holds several files: unpack it and name one");
          }
        };
    return BoundedInputStream.builder().setInputStream(zip).setAfterRead(refuseSecond).get();
  }

  private static boolean nextFile(ZipArchiveInputStream zip) throws IOException {
    for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
        return true;
      }
    }
    return false;
  }

  private IOSupplier<@Nullable Row> text(InputStream content) throws IOException {
    InputStream in = new BufferedInputStream(content);
    byte[] head = peek(in, HEAD);
    Charset charset = origin.options().encoding.orElseGet(() -> detected(head));
    String sample = Row.trim(new String(head, charset));
    if (sample.contains("\0")) {
      throw origin.fault(
          "this is not text in %s. Give a CSV, gzip, zip, .xlsx or Parquet file, or set {encoding}.",
          charset);
    }
    char mark = origin.options().separator.orElseGet(() -> Separator.of(sample, origin));
    encoding = charset.name();
    separator = ReadOptions.SEPARATORS.getOrDefault(mark, String.valueOf(mark));
    csv = new CsvRows(new InputStreamReader(new UnicodeBOMInputStream(in), charset), mark, origin);
    return csv::next;
  }

  private Charset detected(byte[] head) {
    String found = reading(() -> UniversalDetector.detectCharset(new ByteArrayInputStream(head)));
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

  /** Takes a step of reading. If that fails, the file is bad input. */
  private <T extends @Nullable Object> T reading(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw unreadable(e);
    } catch (RuntimeException e) {
      throw damage == null || e instanceof BadInputException ? e : unreadable(e);
    }
  }

  private BadInputException unreadable(Exception e) {
    String reason = ObjectUtils.firstNonNull(damage, e.getMessage(), "it ends too soon");
    return origin.fault("cannot be read (%s). Check that the file is whole.", reason);
  }

  /** The next row, which may be empty, or null at the end. */
  @Nullable Row next() {
    return reading(rows);
  }

  /** The next rows that are not empty, up to the first that passes so many characters. */
  List<Row> hold(long characters) {
    return Limits.hold(this::next, characters, origin);
  }

  /** The file's first row that passes a test, from a second reading. A pipe allows none. */
  Optional<Row> find(Predicate<Row> test) {
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try (Source again = open(file.get(), origin.options())) {
      return Stream.generate(again::next).takeWhile(Objects::nonNull).filter(test).findFirst();
    }
  }

  /** Once all rows are read, the text's last line if that has no line end; else 0. */
  long openLine() {
    return csv == null ? 0 : csv.openLine();
  }

  /** The SHA-256 of the file as it is stored. Reads whatever is left of it. */
  String sha256() {
    reading(() -> IOUtils.consume(stored));
    return HexFormat.of().formatHex(digest.digest());
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(channel, stored);
  }
}
