package evovol.cli;

import evovol.params.Parameters;
import evovol.table.ReadOptions;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** The flags of a command that reads a table. Each is detected when it is left out. */
final class TableOptions {
  private final Map<String, String> stated = new TreeMap<>();

  @Option(
      names = "--encoding",
      order = 101,
      paramLabel = "NAME",
      description = "Such as UTF-8 or GBK.")
  void encoding(String value) {
    stated.put("encoding", value);
  }

  @Option(
      names = "--separator",
      order = 102,
      paramLabel = "MARK",
      description = "comma, semicolon, tab, space or one character.")
  void separator(String value) {
    stated.put("separator", value);
  }

  @Option(names = "--decimal", order = 103, paramLabel = "MARK", description = "point or comma.")
  void decimal(String value) {
    stated.put("decimal", value);
  }

  @Option(
      names = "--date-order",
      order = 104,
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd.")
  void dateOrder(String value) {
    stated.put("date.order", value);
  }

  @Option(
      names = "--date-zone",
      order = 104,
      paramLabel = "ZONE",
      description = "The zone of a daily file's days, such as Europe/Berlin.")
  void dateZone(String value) {
    stated.put("date.zone", value);
  }

  @Option(
      names = "--date",
      order = 105,
      paramLabel = "COLUMN",
      description = "The column of dates, or none.")
  void date(String value) {
    stated.put("date", value);
  }

  @Option(
      names = "--header",
      order = 106,
      paramLabel = "LINE",
      description = "The header's line, or none.")
  void header(String value) {
    stated.put("header", value);
  }

  @Option(names = "--sheet", order = 107, paramLabel = "NAME", description = "A workbook's sheet.")
  void sheet(String value) {
    stated.put("sheet", value);
  }

  /** The flags, and for any that is left out the key of the same name. */
  ReadOptions readOptions(Parameters keys) {
    for (String name : ReadOptions.NAMES) {
      keys.text(name, "as the flag").ifPresent(value -> stated.putIfAbsent(name, value));
    }
    return readOptions();
  }

  /** For a table whose columns of year, month and day are numbers like any other. */
  ReadOptions keepingDateParts() {
    return ReadOptions.keepingDateParts(stated);
  }

  ReadOptions readOptions() {
    return ReadOptions.parse(stated, ReadOptions::flag);
  }
}
