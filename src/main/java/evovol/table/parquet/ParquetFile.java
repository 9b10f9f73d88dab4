package evovol.table.parquet;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.VersionParser;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, with one page of each column in memory. An index comes first. */
public final class ParquetFile implements Closeable {
  /** The first and the last four bytes of every such file. */
  public static final String MAGIC = "PAR1";

  private static final int TAIL = 8;
  private static final Set<String> CODECS =
      Set.of("UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4_RAW");

  private final SeekableByteChannel file;
  private final List<ParquetColumn> columns = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<List<String>> header;
  private final Iterator<RowGroup> groups;
  private final List<ColumnReader> readers = new ArrayList<>();
  private long rowsLeftInGroup;

  /** A fault of the file that has its own remedy. */
  public static final class Unsupported extends IOException {
    private static final long serialVersionUID = 1L;

    Unsupported(String message) {
      super(message);
    }
  }

  /** Reads the footer. */
  public ParquetFile(SeekableByteChannel file) throws IOException {
    this.file = file;
    try {
      FileMetaData footer = footer(file);
      FrameMetadata frame = new FrameMetadata(footer);
      findColumns(footer.getSchema(), frame);
      if (columns.isEmpty()) {
        throw new Unsupported("no column holds single values. Store a flat table.");
      }
      header = frame.header(columns.stream().map(ParquetColumn::name).toList());
      groups = footer.getRow_groups().iterator();
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private static FileMetaData footer(SeekableByteChannel file) throws IOException {
    ByteBuffer tail = ByteBuffer.allocate(TAIL).order(ByteOrder.LITTLE_ENDIAN);
    IOUtils.read(file.position(Math.max(0, file.size() - TAIL)), tail);
    long start = file.size() - TAIL - Integer.toUnsignedLong(tail.getInt(0));
    if (start < 0 || !new String(tail.array(), StandardCharsets.ISO_8859_1).endsWith(MAGIC)) {
      throw new IOException("it lacks the footer that ends a Parquet file");
    }
    InputStream in = new BufferedInputStream(Channels.newInputStream(file.position(start)));
    try {
      return Util.readFileMetaData(in, (int) Math.min(Integer.MAX_VALUE, file.size() - start));
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** The schema is a tree in depth-first order, and each of its leaves has a chunk. */
  private void findColumns(List<SchemaElement> schema, FrameMetadata frame) {
    int chunk = 0;
    int descendantsLeft = 0;
    for (SchemaElement element : schema.subList(1, schema.size())) {
      if (descendantsLeft > 0) {
        descendantsLeft--;
      } else {
        ParquetColumn column = new ParquetColumn(element, chunk, frame.zone(element.getName()));
        if (element.getNum_children() > 0 || !column.readable()) {
          leftOut.add(column.name());
        } else if (!(FrameMetadata.isUnnamedIndex(column.name()) && column.holdsIntegers())) {
          columns.add(column);
        }
      }
      descendantsLeft += element.getNum_children();
      chunk += element.getNum_children() == 0 ? 1 : 0;
    }
    columns.sort(Comparator.comparing(column -> !frame.isIndex(column.name())));
  }

  /** One row of headings, or several if pandas gave the columns several levels. */
  public List<List<String>> header() {
    return header;
  }

  /** The columns of lists, maps, records or raw bytes. */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** The next row's numbers and texts, or null at the end. */
  public @Nullable List<Object> next() throws IOException {
    try {
      while (rowsLeftInGroup <= 0) {
        if (!groups.hasNext()) {
          return null;
        }
        open(groups.next());
      }
      rowsLeftInGroup--;
      List<Object> row = new ArrayList<>(columns.size());
      for (int c = 0; c < columns.size(); c++) {
        row.add(columns.get(c).cell(readers.get(c)));
        readers.get(c).consume();
      }
      return row;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private void open(RowGroup group) throws IOException {
    readers.clear();
    rowsLeftInGroup = group.getNum_rows();
    for (ParquetColumn column : rowsLeftInGroup > 0 ? columns : List.<ParquetColumn>of()) {
      ColumnMetaData chunk = group.getColumns().get(column.chunk()).getMeta_data();
      if (!CODECS.contains(chunk.getCodec().name())) {
        throw new Unsupported(
            "it is compressed with %s. Write it with snappy, zstd or gzip."
                .formatted(chunk.getCodec()));
      }
      if (chunk.getNum_values() != rowsLeftInGroup) {
        throw new IOException("its columns differ in length");
      }
      readers.add(
          new ColumnReaderImpl(
              column.descriptor(),
              new ChunkPages(file, chunk),
              new PrimitiveConverter() {},
              new VersionParser.ParsedVersion("unknown", "", "")));
    }
  }

  private static IOException damaged(Exception cause) {
    return new IOException("it is not a valid Parquet file", cause);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
