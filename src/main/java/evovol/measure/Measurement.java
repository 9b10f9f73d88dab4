package evovol.measure;

import evovol.file.InputFile;
import evovol.table.Table;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Daily rows, and an account of how they were made.
 *
 * @param csv the daily file
 * @param records the counts for each kind of record, in the order read
 */
public record Measurement(
    String csv, List<InputFile> sources, Map<String, Count> records, List<String> warnings) {

  /** Records read, kept, and dropped under each rule. */
  public record Count(long read, long kept, Map<String, Long> dropped) {
    /** The rules that dropped anything, as in "12 out of hours, 1 spike". */
    public String reasons() {
      return dropped.entrySet().stream()
          .filter(rule -> rule.getValue() > 0)
          .map(rule -> String.format(Locale.ROOT, "%,d %s", rule.getValue(), words(rule.getKey())))
          .collect(Collectors.joining(", "));
    }

    /** A rule's key in plain words. */
    public static String words(String key) {
      return key.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }
  }

  /** The daily rows, as {@code run} would read them from the file. */
  public Table table() {
    return Table.parse(sources.get(0).name(), csv);
  }
}
