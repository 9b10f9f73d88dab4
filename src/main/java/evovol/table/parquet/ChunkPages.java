package evovol.table.parquet;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, read from the file one at a time. */
final class ChunkPages implements PageReader {
  private static final int SNAPPY_WINDOW = 1 << 16;

  private final SeekableByteChannel file;
  private final ColumnMetaData chunk;
  private long position;

  private record Page(PageHeader header, byte[] stored) {}

  ChunkPages(SeekableByteChannel file, ColumnMetaData chunk) {
    this.file = file;
    this.chunk = chunk;
    long dictionary = chunk.getDictionary_page_offset();
    long data = chunk.getData_page_offset();
    position = dictionary > 0 && dictionary < data ? dictionary : data;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      long start = position;
      Page page = next();
      DictionaryPageHeader header = page.header.getDictionary_page_header();
      if (header == null) {
        position = start;
        return null;
      }
      if (header.getNum_values() > page.header.getUncompressed_page_size()) {
        throw new IOException("a dictionary has more values than bytes");
      }
      return new DictionaryPage(unpack(page, 0), header.getNum_values(), of(header.getEncoding()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      Page page = next();
      return page.header.isSetData_page_header_v2() ? secondVersion(page) : firstVersion(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage firstVersion(Page page) throws IOException {
    DataPageHeader header = page.header.getData_page_header();
    return new DataPageV1(
        unpack(page, 0),
        header.getNum_values(),
        page.header.getUncompressed_page_size(),
        null,
        of(header.getRepetition_level_encoding()),
        of(header.getDefinition_level_encoding()),
        of(header.getEncoding()));
  }

  /** Here the levels, which say which values are null, stand before the compressed part. */
  private DataPage secondVersion(Page page) throws IOException {
    DataPageHeaderV2 header = page.header.getData_page_header_v2();
    int repetition = header.getRepetition_levels_byte_length();
    int levels = repetition + header.getDefinition_levels_byte_length();
    return DataPageV2.uncompressed(
        header.getNum_rows(),
        header.getNum_nulls(),
        header.getNum_values(),
        BytesInput.from(page.stored, 0, repetition),
        BytesInput.from(page.stored, repetition, levels - repetition),
        of(header.getEncoding()),
        header.isIs_compressed() && levels < page.stored.length
            ? unpack(page, levels)
            : BytesInput.from(page.stored, levels, page.stored.length - levels),
        null);
  }

  private Page next() throws IOException {
    BoundedInputStream in =
        BoundedInputStream.builder()
            .setInputStream(
                new BufferedInputStream(Channels.newInputStream(file.position(position))))
            .get();
    PageHeader header = Util.readPageHeader(in);
    byte[] stored = exactly(header.getCompressed_page_size(), in);
    position += in.getCount();
    if (header.isSetCrc()) {
      CRC32 crc = new CRC32();
      crc.update(stored);
      if ((int) crc.getValue() != header.getCrc()) {
        throw new IOException("a page fails its checksum");
      }
    }
    return new Page(header, stored);
  }

  private BytesInput unpack(Page page, int from) throws IOException {
    InputStream packed = new ByteArrayInputStream(page.stored, from, page.stored.length - from);
    try (InputStream in =
        switch (chunk.getCodec()) {
          case UNCOMPRESSED -> packed;
          case SNAPPY -> new SnappyCompressorInputStream(packed, SNAPPY_WINDOW);
          case GZIP -> new GZIPInputStream(packed);
          case ZSTD -> new ZstdInputStream(packed);
          case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
          default -> throw new IllegalArgumentException(chunk.getCodec().name());
        }) {
      return BytesInput.from(exactly(page.header.getUncompressed_page_size() - from, in));
    }
  }

  private static byte[] exactly(int count, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new IOException("a page ends too soon");
    }
    return bytes;
  }

  private static Encoding of(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
