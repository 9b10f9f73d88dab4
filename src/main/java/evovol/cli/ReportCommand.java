package evovol.cli;

import evovol.experiment.MarketsSummary;
import evovol.file.WholeFile;
import evovol.report.OutputFolder;
import evovol.report.StoredOutputs;
import evovol.report.html.Report;
import evovol.report.html.TableFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    footer = {
      "  evovol report out/prices",
      "  evovol report out/prices --tables latex > tables.tex"
    },
    description = "Draw report.html again from the stored outputs, or print its tables.")
final class ReportCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A folder that run or compare wrote.")
  Path folder;

  @Option(
      names = "--tables",
      paramLabel = "FORMAT",
      description = "Print the tables as markdown or latex, and write nothing.")
  @Nullable TableFormat tables;

  @Override
  public void run() {
    StoredOutputs stored = new StoredOutputs(folder);
    MarketsSummary pooled = stored.isPooled() ? stored.pooled() : null;
    Report report = pooled == null ? Report.of(stored.findings()) : Report.of(pooled);
    if (tables != null) {
      spec.commandLine().getOut().print(report.tables(tables));
      return;
    }
    if (pooled != null) {
      for (String market : pooled.markets().keySet()) {
        Path own = folder.resolve(OutputFolder.marketFolder(market));
        WholeFile.write(
            own.resolve(OutputFolder.REPORT), Report.of(new StoredOutputs(own).findings()).html());
      }
    }
    Path page = folder.resolve(OutputFolder.REPORT);
    WholeFile.write(page, report.html());
    spec.commandLine().getErr().println("Wrote " + page + ".");
  }
}
