package evovol.cli;

import evovol.report.Inspection;
import evovol.report.Json;
import evovol.table.RowStream;
import evovol.table.Table;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    footer = {"  evovol inspect prices.csv", "  evovol inspect trades.csv.gz --head"},
    sortOptions = false,
    description = "Show how a file is read: its dialect, its dates, and each column's role.")
final class InspectCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Any table.")
  Path file;

  @Option(names = "--head", description = "Read only the first rows, of a dated file of any size.")
  boolean head;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin TableOptions tableOptions;

  @Override
  public void run() {
    Inspection inspection = Inspection.of(table());
    inspection.notes().forEach(spec.commandLine().getErr()::println);
    spec.commandLine().getOut().print(json ? Json.text(inspection) : inspection.text());
  }

  private Table table() {
    if (!head) {
      return Table.read(file, tableOptions.readOptions());
    }
    try (RowStream rows = RowStream.open(file, tableOptions.readOptions())) {
      return rows.head();
    }
  }
}
