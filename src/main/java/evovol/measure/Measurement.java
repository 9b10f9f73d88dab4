package evovol.measure;

import evovol.file.InputFile;
import evovol.measure.records.RecordCounts;
import evovol.table.Table;
import java.util.List;
import java.util.Map;

/**
 * Daily rows, and an account of how they were made.
 *
 * @param csv the daily file
 * @param records the counts for each kind of record, in the order read
 */
public record Measurement(
    String csv,
    List<InputFile> sources,
    Map<String, RecordCounts.Count> records,
    List<String> warnings) {

  /** The daily rows, as {@code run} would read them from the file. */
  public Table table() {
    return Table.parse(sources.get(0).name(), csv);
  }
}
