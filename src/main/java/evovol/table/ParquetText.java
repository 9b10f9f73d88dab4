package evovol.table;

import evovol.table.parquet.ParquetFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A Parquet file as UTF-8 CSV, so that tables and streams read it as they read any text. */
final class ParquetText extends InputStream {
  private static final int BATCH = 1 << 16;

  private final ParquetFile file;
  private final Origin origin;
  private final StringBuilder text = new StringBuilder();
  private final CsvWriter csv = new CsvWriter(text);
  private ByteArrayInputStream batch = new ByteArrayInputStream(new byte[0]);

  static InputStream open(SeekableByteChannel channel, Origin origin) throws IOException {
    try {
      return new ParquetText(new ParquetFile(channel), origin);
    } catch (IOException e) {
      channel.close();
      if (e instanceof ParquetFile.Unsupported) {
        throw origin.fault("%s", String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  private ParquetText(ParquetFile file, Origin origin) {
    this.file = file;
    this.origin = origin;
    file.header().forEach(csv::row);
    if (!file.leftOut().isEmpty()) {
      origin.note(
          "left out the columns that are neither numbers nor text: %s.",
          String.join(", ", file.leftOut()));
    }
  }

  @Override
  public int read() throws IOException {
    return filled().read();
  }

  @Override
  public int read(byte[] into, int from, int count) throws IOException {
    return filled().read(into, from, count);
  }

  private InputStream filled() throws IOException {
    if (batch.available() == 0) {
      try {
        for (List<Object> row; text.length() < BATCH && (row = file.next()) != null; ) {
          csv.row(row);
        }
      } catch (ParquetFile.Unsupported e) {
        throw origin.fault("%s", String.valueOf(e.getMessage()));
      }
      batch = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
      text.setLength(0);
    }
    return batch;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
