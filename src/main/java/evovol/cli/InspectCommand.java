package evovol.cli;

import evovol.config.DataConfig;
import evovol.config.ExperimentFile;
import evovol.data.load.TableChecks;
import evovol.market.Role;
import evovol.report.Inspection;
import evovol.table.ReadOptions;
import evovol.table.RowStream;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    footer = {"  evovol inspect prices.csv", "  evovol inspect trades.csv.gz --head"},
    description =
        "Show how a file is read: its dialect, each column's role, and any faulty values.")
final class InspectCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "Any table.")
  Path file;

  @Option(names = "--head", description = "Read only the first rows, of a dated file of any size.")
  boolean head;

  @Mixin Printer printer;

  @Option(
      names = "-p",
      paramLabel = "KEY=VALUE",
      description = "A data key or target.column, to check the file as a run would read it.")
  List<String> settings = new ArrayList<>();

  @Mixin TableOptions tableOptions;

  @Override
  public void run() {
    evovol.params.Parameters keys = ExperimentFile.ofTables(List.of(file.toString()), settings);
    DataConfig data = DataConfig.of(keys);
    String target = keys.text("target.column", Role.RV.key(), "the daily variance to forecast");
    Table table = table(tableOptions.readOptions(keys.under("data")));
    keys.check();
    Inspection inspection =
        Inspection.of(
            table,
            head || table.intraday() ? TableChecks.NONE : TableChecks.of(table, data, target));
    inspection.notes().forEach(printer.err()::println);
    printer.print(inspection, inspection::text);
  }

  private Table table(ReadOptions options) {
    if (!head) {
      return Table.read(file, options);
    }
    try (RowStream rows = RowStream.open(file, options)) {
      return rows.head();
    }
  }
}
