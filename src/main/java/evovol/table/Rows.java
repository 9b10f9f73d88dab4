package evovol.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records of delimited text, of a sheet or of a Parquet file, one at a time. */
interface Rows extends Closeable {
  /**
   * What holds the rows. What does not apply is null.
   *
   * @param numbers the columns that are stored as numbers, so that their decimal mark is no guess
   */
  record Container(
      @Nullable String encoding,
      @Nullable String separator,
      @Nullable String sheet,
      Set<String> numbers) {}

  /** The next row, which may be empty, or null at the end. */
  @Nullable Row next() throws IOException;

  Container container();

  /** Once all rows are read, the text's last line if that has no line end; else 0. */
  default long openLine() {
    return 0;
  }

  @Override
  default void close() throws IOException {}
}
