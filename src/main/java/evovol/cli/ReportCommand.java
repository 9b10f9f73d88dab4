package evovol.cli;

import evovol.error.BadInputException;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.report.Report;
import evovol.report.StudyTables;
import evovol.report.layout.TableFormat;
import evovol.result.BookOutput;
import evovol.result.RiskResult;
import evovol.store.Manifest;
import evovol.store.OutputFile;
import evovol.store.OutputFolder;
import evovol.store.StoredOutputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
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
      "  evovol report out/prices --paper",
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
      description = "Print every table of the page as markdown, latex or csv, and write nothing.")
  @Nullable TableFormat tables;

  @Option(
      names = "--paper",
      description = "Also write the tables for a paper to DIR/tables, as a study does.")
  boolean paper;

  @Mixin ForceOption force;

  @Override
  public void run() {
    StoredOutputs stored = new StoredOutputs(folder);
    if (tables != null && paper) {
      throw new BadInputException(
          "--tables only prints, and --paper writes files. Give one of them.");
    }
    if (tables != null) {
      spec.commandLine().getOut().print(report(folder).tables(tables));
      return;
    }
    if (paper && stored.risk().isPresent()) {
      throw new BadInputException(
          "%s holds only backtests of VaR, and --paper compares forecasts of volatility. Use --tables latex."
              .formatted(folder));
    }
    Map<Path, Supplier<Report>> pages = new LinkedHashMap<>();
    List<Path> read = new ArrayList<>();
    addPages(folder, pages, read);
    Overwrites overwrites = force.protecting(read);
    pages.keySet().forEach(own -> new Manifest(own).allow(List.of(OutputFile.REPORT), overwrites));
    boolean withTables = paper || stored.isStudy();
    if (withTables) {
      OutputFolder.writeTables(folder, StudyTables.of(stored.study()), overwrites);
    }
    pages.forEach((own, report) -> write(own, report.get().html()));
    String also = withTables ? " and the tables in " + folder.resolve("tables") : "";
    spec.commandLine().getErr().println("Wrote " + OutputFile.REPORT.in(folder) + also + ".");
  }

  /**
   * Adds the page of a folder, after those of its cells, markets and portfolios.
   *
   * @param pages by the folder that each is for
   * @param read takes the files that they are drawn from
   */
  private static void addPages(Path folder, Map<Path, Supplier<Report>> pages, List<Path> read) {
    StoredOutputs stored = new StoredOutputs(folder);
    read.addAll(StoredOutputs.filesIn(folder));
    stored.cellsAndPortfolios().forEach(part -> addPages(part, pages, read));
    if (stored.isPooled()) {
      Map<String, String> linked = OutputFolder.marketFolders(stored.pooled());
      for (Map.Entry<String, Path> market : stored.markets().entrySet()) {
        String name = market.getKey();
        Path own = market.getValue();
        read.addAll(StoredOutputs.filesIn(own));
        pages.put(
            folder.resolve(Objects.requireNonNull(linked.get(name))),
            () -> Report.of(new StoredOutputs(own).findings(), Optional.of(name)));
      }
    }
    pages.put(folder, () -> report(folder));
  }

  private static Report report(Path folder) {
    StoredOutputs stored = new StoredOutputs(folder);
    if (stored.isStudy()) {
      return Report.of(stored.study());
    }
    if (stored.isPooled()) {
      return Report.of(stored.pooled());
    }
    RiskResult risk = stored.risk().orElse(null);
    if (risk == null) {
      return Report.of(stored.findings(), market(folder));
    }
    return risk.portfolio() == null
        ? Report.of(risk)
        : Report.of(new BookOutput(risk, stored.details(), List.of()));
  }

  private static void write(Path folder, String html) {
    new Manifest(folder)
        .write(Map.of(OutputFile.REPORT.in(folder), WholeFile.Content.of(html)), earlier -> false);
  }

  /** The name of the folder's market, if it lies in the outputs of many. */
  private static Optional<String> market(Path folder) {
    Path own = folder.toAbsolutePath().normalize();
    Path above = own.resolve("../..").normalize();
    if (!StoredOutputs.holdsResult(above)) {
      return Optional.empty();
    }
    Map<String, Path> markets = new StoredOutputs(above).markets();
    return markets.entrySet().stream()
        .filter(market -> market.getValue().equals(own))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
