package evovol.cli;

import evovol.config.DataConfig;
import evovol.data.load.TableChecks;
import evovol.market.Role;
import evovol.params.CommaList;
import evovol.report.Inspection;
import evovol.store.Json;
import evovol.table.ReadOptions;
import evovol.table.RowStream;
import evovol.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    footer = {"  evovol inspect prices.csv", "  evovol inspect trades.csv.gz --head"},
    description =
        "Show how a file is read: its dialect, each column's role, and any faulty values.")
final class InspectCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Any table.")
  Path file;

  @Option(names = "--head", description = "Read only the first rows, of a dated file of any size.")
  boolean head;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(
      names = "-p",
      paramLabel = "KEY=VALUE",
      description = "A data key or target.column, to check the file as a run would read it.")
  List<String> settings = new ArrayList<>();

  @Mixin TableOptions tableOptions;

  @Override
  public void run() {
    List<String> all =
        new ArrayList<>(List.of("data.file=" + CommaList.print(List.of(file.toString()))));
    all.addAll(settings);
    evovol.params.Parameters keys = evovol.params.Parameters.of(all);
    DataConfig data = DataConfig.of(keys);
    String target = keys.text("target.column", Role.RV.key(), "the daily variance to forecast");
    Table table = table(tableOptions.readOptions(keys.under("data")));
    keys.check();
    Inspection inspection =
        Inspection.of(
            table,
            head || table.intraday() ? TableChecks.NONE : TableChecks.of(table, data, target));
    inspection.notes().forEach(spec.commandLine().getErr()::println);
    spec.commandLine().getOut().print(json ? Json.text(inspection) : inspection.text());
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
