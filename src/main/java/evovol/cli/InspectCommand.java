package evovol.cli;

import evovol.report.Inspection;
import evovol.report.Json;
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
    sortOptions = false,
    description = "Show how a file is read: its dialect, its dates, and each column's role.")
final class InspectCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Any table.")
  Path file;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin TableOptions tableOptions;

  @Override
  public void run() {
    Inspection inspection = Inspection.of(Table.read(file, tableOptions.readOptions()));
    inspection.notes().forEach(spec.commandLine().getErr()::println);
    spec.commandLine().getOut().print(json ? Json.text(inspection) : inspection.text());
  }
}
