package evovol.table;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, with one row group in memory. An index comes first. */
final class ParquetRows {
  private final ParquetFileReader file;
  private final List<ParquetColumn> columns = new ArrayList<>();
  private final Iterator<List<String>> header;
  private List<ColumnReader> readers = List.of();
  private long rowsLeftInGroup;
  private long line;

  /** Reads the footer. The caller closes the channel. */
  ParquetRows(SeekableByteChannel channel, Origin origin) throws IOException {
    var options = ParquetReadOptions.builder(new PlainParquetConfiguration());
    options.withCodecFactory(new ParquetCodecs(origin)).usePageChecksumVerification();
    file = ParquetFileReader.open(new ChannelFile(channel), options.build());
    ParquetFooter footer = new ParquetFooter(file.getFileMetaData().getKeyValueMetaData());
    List<String> leftOut = new ArrayList<>();
    for (Type field : file.getFileMetaData().getSchema().getFields()) {
      ParquetColumn column = new ParquetColumn(field, footer);
      if (!column.holdsSingleValues()) {
        leftOut.add(field.getName());
      } else if (!column.numbersTheRows()) {
        columns.add(column);
      }
    }
    columns.sort(Comparator.comparing(column -> !footer.index.contains(column.name())));
    if (columns.isEmpty()) {
      throw origin.fault("no column holds single values. Store a flat table.");
    }
    if (!leftOut.isEmpty()) {
      String note = "left out the columns that are neither numbers nor text: %s.";
      origin.note(note, String.join(", ", leftOut));
    }
    header = footer.header(columns.stream().map(ParquetColumn::name).toList()).iterator();
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    if (header.hasNext()) {
      return new Row(++line, header.next().stream().map(Row::trim).toList());
    } else if (rowsLeftInGroup == 0 && !nextGroup()) {
      return null;
    }
    rowsLeftInGroup--;
    List<String> cells = new ArrayList<>(columns.size());
    for (int c = 0; c < columns.size(); c++) {
      cells.add(columns.get(c).next(readers.get(c)));
    }
    return new Row(++line, cells);
  }

  private boolean nextGroup() throws IOException {
    readers = List.of();
    PageReadStore group = file.readNextRowGroup();
    if (group == null) {
      return false;
    }
    MessageType schema =
        new MessageType("flat", columns.stream().map(ParquetColumn::type).toList());
    var converter = new DummyRecordConverter(schema).getRootConverter();
    var store =
        new ColumnReadStoreImpl(group, converter, schema, file.getFileMetaData().getCreatedBy());
    readers = schema.getColumns().stream().map(store::getColumnReader).toList();
    rowsLeftInGroup = group.getRowCount();
    return true;
  }

  /** The names of the columns that are stored as numbers. */
  List<String> numbers() {
    return columns.stream().filter(ParquetColumn::holdsNumbers).map(ParquetColumn::name).toList();
  }

  private record ChannelFile(SeekableByteChannel channel) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return channel.size();
    }

    @Override
    public SeekableInputStream newStream() {
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() throws IOException {
          return channel.position();
        }

        @Override
        public void seek(long position) throws IOException {
          channel.position(position);
        }
      };
    }
  }
}
