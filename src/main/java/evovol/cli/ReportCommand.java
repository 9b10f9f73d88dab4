package evovol.cli;

import evovol.file.FolderNames;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.report.Report;
import evovol.report.layout.TableFormat;
import evovol.result.MarketsSummary;
import evovol.store.Manifest;
import evovol.store.OutputFile;
import evovol.store.OutputFolder;
import evovol.store.StoredOutputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
            ? stored
                .book()
                .map(Report::of)
                .or(() -> stored.risk().map(Report::of))
                .orElseGet(() -> Report.of(stored.findings(), market()))
            : Report.of(pooled);
    if (tables != null) {
      spec.commandLine().getOut().print(report.tables(tables));
      return;
    }
    Map<String, Path> markets = pooled == null ? Map.of() : marketFolders(folder, pooled);
    Map<String, String> places = pooled == null ? Map.of() : OutputFolder.marketFolders(pooled);
    Map<String, Path> pages = new LinkedHashMap<>();
    places.forEach((name, own) -> pages.put(name, OutputFile.REPORT.in(folder.resolve(own))));
    pages.keySet().retainAll(markets.keySet());
    Path page = OutputFile.REPORT.in(folder);
    Overwrites overwrites =
        force.protecting(
            Stream.concat(Stream.of(folder), markets.values().stream())
                .flatMap(own -> StoredOutputs.filesIn(own).stream())
                .toList());
    Stream.concat(Stream.of(page), pages.values().stream())
        .forEach(
            file ->
                new Manifest(file.resolveSibling(""))
                    .allow(List.of(OutputFile.REPORT), overwrites));
    markets.forEach(
        (name, own) ->
            write(
                Objects.requireNonNull(pages.get(name)),
                Report.of(new StoredOutputs(own).findings(), Optional.of(name)).html()));
    write(page, report.html());
    spec.commandLine().getErr().println("Wrote " + page + ".");
  }

  private static void write(Path page, String html) {
    new Manifest(page.resolveSibling(""))
        .write(Map.of(page, WholeFile.Content.of(html)), earlier -> false);
  }

  /** The name of the folder's market, if it lies in the outputs of many. */
  private Optional<String> market() {
    Path own = folder.toAbsolutePath().normalize();
    Path above = own.resolve("../..").normalize();
    if (!StoredOutputs.holdsResult(above)) {
      return Optional.empty();
    }
    return Optional.of(new StoredOutputs(above)).filter(StoredOutputs::isPooled).stream()
        .flatMap(stored -> marketFolders(above, stored.pooled()).entrySet().stream())
        .filter(market -> market.getValue().equals(own))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The folder that holds each market's outputs. */
  private static Map<String, Path> marketFolders(Path folder, MarketsSummary pooled) {
    Map<String, String> places = OutputFolder.marketFolders(pooled);
    Map<String, Path> folders = new LinkedHashMap<>();
    for (String market : pooled.markets().keySet()) {
      Path own = folder.resolve(Objects.requireNonNull(places.get(market)));
      // The first release put no hash in a folder's name.
      Path unhashed = own.resolveSibling(FolderNames.escaped(market));
      boolean old = !Files.exists(OutputFile.RESULT.in(own)) && Files.isDirectory(unhashed);
      folders.put(market, old ? unhashed : own);
    }
    return folders;
  }
}
