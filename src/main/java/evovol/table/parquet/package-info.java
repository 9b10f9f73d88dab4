/**
 * A Parquet file as the CSV text of its rows.
 *
 * <p>Apache Parquet's own modules read the footer and decode the columns. Its file reader needs
 * Hadoop, so {@code ChunkPages} finds and unpacks the pages in its place.
 */
@NullMarked
package evovol.table.parquet;

import org.jspecify.annotations.NullMarked;
