package evovol.table;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.commons.io.function.IOUnaryOperator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks Parquet's pages in pure Java. Its own codecs need Hadoop or native libraries. */
record ParquetCodecs(Origin origin) implements CompressionCodecFactory {
  private static final int SNAPPY_WINDOW = 1 << 16;

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    String unknown = "it is compressed with %s. Write it with snappy, zstd or gzip.";
    IOUnaryOperator<InputStream> codec =
        switch (name) {
          case UNCOMPRESSED -> in -> in;
          case SNAPPY -> in -> new SnappyCompressorInputStream(in, SNAPPY_WINDOW);
          case GZIP -> GZIPInputStream::new;
          case ZSTD -> ZstdInputStream::new;
          case LZ4_RAW -> BlockLZ4CompressorInputStream::new;
          default -> throw origin.fault(unknown, name);
        };
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput packed, int size) throws IOException {
        try (InputStream in = codec.apply(packed.toInputStream())) {
          return BytesInput.from(in.readNBytes(size));
        }
      }

      @Override
      public void decompress(ByteBuffer packed, int packedSize, ByteBuffer into, int size) {
        throw new UnsupportedOperationException("No page is read into a buffer off the heap");
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    throw new UnsupportedOperationException("Nothing is written");
  }

  @Override
  public void release() {}
}
