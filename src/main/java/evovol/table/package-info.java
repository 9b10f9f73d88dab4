/**
 * Files as people save them, to typed columns.
 *
 * <p>{@code Source} opens a file as the rows of its text, sheet or Parquet columns, {@code Layout}
 * finds the header and the body, and {@code DateStyle} and {@code NumberStyle} decide each column's
 * form from all of its cells. A {@link evovol.table.Table} holds the outcome in memory, and a
 * {@link evovol.table.RowStream} passes over a file too large for that.
 */
@NullMarked
package evovol.table;

import org.jspecify.annotations.NullMarked;
