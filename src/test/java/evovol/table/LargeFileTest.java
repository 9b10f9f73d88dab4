package evovol.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits, and what a stream meets after the first rows, from which it took the file's form. */
class LargeFileTest {
  private static final int HEAD = 20_000;

  @TempDir Path folder;

  @Test
  void aLineOverTheLimitIsRefusedWithItsNumber() throws IOException {
    Path file = write("2020-01-13,1\r\n", "2020-01-14," + "9".repeat(2 * Limits.LINE));
    String message = "t.csv:20002: this line is over the limit of 1,000,000";
    assertThatThrownBy(() -> Table.read(file, ReadOptions.DETECT)).hasMessageStartingWith(message);
    assertThatThrownBy(() -> streamed(file)).hasMessageStartingWith(message);
    Files.writeString(file, "9".repeat(2 * Limits.LINE));
    assertThatThrownBy(() -> streamed(file)).hasMessageStartingWith("t.csv:1: this line is over");
  }

  @Test
  void tooManyColumnsOrCellsAreRefused() {
    assertThatThrownBy(() -> Table.parse("t.csv", "1,".repeat(Limits.COLUMNS) + "1"))
        .hasMessageContaining("10,001 columns");
    assertThatThrownBy(() -> Table.parse("t.csv", "a,".repeat(9000) + "\n1,2".repeat(3000)))
        .hasMessageContaining("20,000,000 cells");
  }

  @Test
  void aFileThatUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] megabyte = gzip(("1".repeat(1023) + "\n").repeat(1 << 10));
    Path file = folder.resolve("t.gz");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < 4000; i++) {
        out.write(megabyte);
      }
    }
    assertThatThrownBy(() -> Table.read(file, ReadOptions.DETECT))
        .hasMessageContaining("the limit");
  }

  @Test
  void aGzipFileCutShortIsRefused() throws IOException {
    byte[] whole = gzip("date,x\n" + "2020-01-13,1\n".repeat(5 * HEAD));
    Path file = Files.write(folder.resolve("t.gz"), Arrays.copyOf(whole, whole.length - 20));
    assertThatThrownBy(() -> streamed(file)).hasMessageContaining("Check that the file is whole");
  }

  @Test
  void gzipMembersAreReadWholeThroughAPausingPipeAndACutOneIsRefused() throws IOException {
    byte[] first = gzip("date,x\n" + "2020-01-13,1\n".repeat(HEAD));
    byte[] second = gzip("2020-01-14,2\n");
    assertThat(piped(first, second)).endsWith(new Row(HEAD + 2, List.of("2020-01-14", "2")));
    assertThatThrownBy(() -> piped(first, Arrays.copyOf(second, 5)))
        .hasMessageContaining("Check that the file is whole");
  }

  /** Like a pipe, a sequence has no bytes available between its parts. */
  private static List<Row> piped(byte[] first, byte[] second) {

    var pipe =
        new SequenceInputStream(new ByteArrayInputStream(first), new ByteArrayInputStream(second));
    try (Source source = new Source("pipe", pipe, Optional.empty(), ReadOptions.DETECT)) {
      return source.hold(Limits.BYTES);
    }
  }

  @Test
  void anArchiveOfSeveralFilesIsRefused() throws IOException {
    Path file = folder.resolve("t.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String name : List.of("a.csv", "b.csv")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write("date,x\n2020-01-13,1\n".getBytes(StandardCharsets.UTF_8));
      }
    }
    assertThatThrownBy(() -> streamed(file)).hasMessageContaining("several files");
  }

  @Test
  void aStreamReadsAheadToSettleTheOrderOfItsDates() throws IOException {
    assertThat(streamed(write("01/02/2020,1.00\n", "01/13/2020,2")).get(0))
        .isEqualTo("2020-01-02 1.0 2");
    assertThat(streamed(write("01/01/2020,1.00\n", "01/02/2020,2\n01/13/2020,3")).get(HEAD))
        .isEqualTo("2020-01-02 2.0 20002");
    Path doubtful = write("01/01/2020,1.00\n", "01/02/2020,2");
    assertThatThrownBy(() -> streamed(doubtful)).hasMessageContainingAll(":20002:", "--date-order");
  }

  @Test
  void quotesThatStartLateAreStillUnderstood() throws IOException {
    List<String> rows =
        streamed(write("\"2020-01-13\",1.5\r\n", "2020-01-14,\"1,234.5\"\r\n\r\n2020-01-15,3"));
    assertThat(rows).hasSize(HEAD + 2).endsWith("2020-01-14 1234.5 20002", "2020-01-15 3.0 20004");
  }

  @Test
  void aLateFaultIsRefusedWithItsLineAndAFooterIsNot() throws IOException {
    for (String fault :
        List.of(
            "soon,1\n2020-01-14,1",
            "2020-01-32,1",
            "2020-01-14,x",
            "2020-01-14,1,5",
            "2020-01-14")) {
      Path file = write("2020-01-13,1.50\n", fault);
      assertThatThrownBy(() -> streamed(file), fault).hasMessageStartingWith("t.csv:20002:");
    }
    assertThat(streamed(write("2020-01-13,1.50\n", "date,x\n2020-01-14,1\nThe end")))
        .hasSize(HEAD + 1);
  }

  @Test
  void theHashIsOfTheStoredBytes() throws IOException {
    byte[] stored = gzip("date,x\n2020-01-13,1\n");
    assertThat(
            Table.read(Files.write(folder.resolve("t.gz"), stored), ReadOptions.DETECT)
                .file()
                .sha256())
        .isEqualTo(DigestUtils.sha256Hex(stored));
  }

  private Path write(String row, String tail) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), "date,x\n" + row.repeat(HEAD) + tail);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  /** Each row's date, value and line. */
  private static List<String> streamed(Path file) {
    List<String> read = new ArrayList<>();
    try (RowStream rows = RowStream.open(file, ReadOptions.DETECT)) {
      RowStream.Field x = rows.field(rows.head().column("x").orElseThrow());
      while (rows.next()) {
        String line = rows.fault("").getMessage().split(":", -1)[1];
        read.add(rows.stamp().date() + " " + x.number() + " " + line);
      }
    }
    return read;
  }
}
