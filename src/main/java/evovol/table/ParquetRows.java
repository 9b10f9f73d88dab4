package evovol.table;

import evovol.error.BadInputException;
import evovol.table.parquet.FrameMetadata;
import evovol.table.parquet.ParquetColumn;
import evovol.table.parquet.ParquetFiles;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, with one row group in memory. An index comes first. */
final class ParquetRows implements Rows {
  private static final String DAMAGED = "it is not a valid Parquet file";

  private final ParquetFileReader file;
  private final List<ParquetColumn> columns = new ArrayList<>();
  private final Iterator<List<String>> header;
  private List<ColumnReader> readers = List.of();
  private long rowsLeftInGroup;
  private long line;

  static Rows open(SeekableByteChannel channel, Origin origin) {
    try {
      return new ParquetRows(ParquetFiles.open(channel), origin);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(channel);
      throw e instanceof BadInputException fault ? fault : origin.unreadable(DAMAGED);
    }
  }

  private ParquetRows(ParquetFileReader file, Origin origin) throws IOException {
    this.file = file;
    FrameMetadata frame = new FrameMetadata(file.getFileMetaData().getKeyValueMetaData());
    List<String> leftOut = new ArrayList<>();
    for (Type field : file.getFileMetaData().getSchema().getFields()) {
      ParquetColumn.of(field, frame)
          .ifPresentOrElse(columns::add, () -> leftOut.add(field.getName()));
    }
    columns.removeIf(ParquetColumn::numbersTheRows);
    columns.sort(Comparator.comparing(column -> !frame.isIndex(column.name())));
    if (columns.isEmpty()) {
      throw origin.fault("no column holds single values. Store a flat table.");
    }
    Optional<?> codec = ParquetFiles.unknownCodec(file);
    if (codec.isPresent()) {
      throw origin.fault(
          "it is compressed with %s. Write it with snappy, zstd or gzip.", codec.get());
    }
    if (!leftOut.isEmpty()) {
      origin.note(
          "left out the columns that are neither numbers nor text: %s.",
          String.join(", ", leftOut));
    }
    header = frame.header(columns.stream().map(ParquetColumn::name).toList()).iterator();
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (header.hasNext()) {
      return new Row(++line, header.next().stream().map(Row::trim).toList());
    }
    try {
      if (rowsLeftInGroup == 0 && !nextGroup()) {
        return null;
      }
      rowsLeftInGroup--;
      List<String> cells = new ArrayList<>(columns.size());
      for (int c = 0; c < columns.size(); c++) {
        Object value = columns.get(c).next(readers.get(c));
        cells.add(
            value instanceof Double number ? CsvWriter.cell(number) : Row.trim(value.toString()));
      }
      return new Row(++line, cells);
    } catch (IOException | RuntimeException e) {
      throw new IOException(DAMAGED, e);
    }
  }

  private boolean nextGroup() throws IOException {
    readers = List.of();
    PageReadStore group = file.readNextRowGroup();
    if (group == null) {
      return false;
    }
    MessageType schema =
        new MessageType("flat", columns.stream().<Type>map(ParquetColumn::type).toList());
    var converter = new DummyRecordConverter(schema).getRootConverter();
    var store =
        new ColumnReadStoreImpl(group, converter, schema, file.getFileMetaData().getCreatedBy());
    readers = schema.getColumns().stream().map(store::getColumnReader).toList();
    rowsLeftInGroup = group.getRowCount();
    return true;
  }

  @Override
  public Container container() {
    Set<String> numbers =
        columns.stream()
            .filter(ParquetColumn::holdsNumbers)
            .map(ParquetColumn::name)
            .collect(Collectors.toSet());
    return new Container(null, null, null, numbers);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
