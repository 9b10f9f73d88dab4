package evovol.cli;

import evovol.file.FolderNames;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.report.OutputFile;
import evovol.report.OutputFolder;
import evovol.report.StoredOutputs;
import evovol.report.html.Report;
import evovol.report.html.TableFormat;
import evovol.result.MarketsSummary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin ForceOption force;

  @Override
  public void run() {
    StoredOutputs stored = new StoredOutputs(folder);
    MarketsSummary pooled = stored.isPooled() ? stored.pooled() : null;
    Report report =
        pooled == null
            ? stored.risk().map(Report::of).orElseGet(() -> Report.of(stored.findings()))
            : Report.of(pooled);
    if (tables != null) {
      spec.commandLine().getOut().print(report.tables(tables));
      return;
    }
    Map<Path, Path> pages = pooled == null ? Map.of() : marketPages(pooled);
    Path page = OutputFile.REPORT.in(folder);
    Overwrites overwrites =
        force.protecting(
            Stream.concat(Stream.of(folder), pages.values().stream())
                .flatMap(own -> StoredOutputs.filesIn(own).stream())
                .toList());
    Stream.concat(Stream.of(page), pages.keySet().stream())
        .forEach(file -> overwrites.allowInFolder(file, OutputFile.REPORT::isOutput));
    pages.forEach(
        (file, own) -> WholeFile.write(file, Report.of(new StoredOutputs(own).findings()).html()));
    WholeFile.write(page, report.html());
    spec.commandLine().getErr().println("Wrote " + page + ".");
  }

  /** Each market's page, and the folder that holds its outputs. */
  private Map<Path, Path> marketPages(MarketsSummary pooled) {
    Map<String, String> folders = OutputFolder.marketFolders(pooled);
    Map<Path, Path> pages = new LinkedHashMap<>();
    for (String market : pooled.markets().keySet()) {
      Path own = folder.resolve(Objects.requireNonNull(folders.get(market)));
      // The first release put no hash in a folder's name.
      Path unhashed = own.resolveSibling(FolderNames.escaped(market));
      boolean old = !Files.exists(OutputFile.RESULT.in(own)) && Files.isDirectory(unhashed);
      pages.put(OutputFile.REPORT.in(own), old ? unhashed : own);
    }
    return pages;
  }
}
