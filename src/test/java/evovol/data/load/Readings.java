package evovol.data.load;

import evovol.config.DataSettings;
import evovol.data.check.CheckLog;
import evovol.params.Parameters;
import evovol.table.Table;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the text of a table as one market. Settings are data keys without their prefix. */
public final class Readings {
  private Readings() {}

  public static MarketFile.Reading of(String text, String... settings) {
    return of(Table.parse("m.csv", text), "rv", List.of(), settings);
  }

  public static MarketFile.Reading of(
      Table table, String target, List<Table> joins, String... settings) {
    Parameters keys = Parameters.of(settings);
    DataSettings data = DataSettings.of(keys);
    keys.check();
    int[] rows = IntStream.range(0, table.rows()).toArray();
    CheckLog log = new CheckLog(table.name(), data.checks().of("m", List.of()));
    JoinedTables tables =
        new JoinedTables(table, rows, joins, Collections.nCopies(joins.size(), 0), log);
    return new MarketFile(tables, data).read(target, List.of(), false);
  }
}
