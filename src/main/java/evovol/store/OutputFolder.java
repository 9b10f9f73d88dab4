package evovol.store;

import evovol.error.BadInputException;
import evovol.file.FolderLock;
import evovol.file.FolderNames;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.file.WholeFile.Content;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.RunOutput;
import evovol.risk.RiskForecasts;
import evovol.study.Study;
import evovol.study.StudyResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a run writes to, held against other runs until it is closed. The folder's own
 * result is written last, and that removes every output below it that this run did not renew.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String MARKETS = "markets";
  private static final String PORTFOLIOS = "portfolios";
  private static final String CELLS = "cells";
  private static final String TABLES = "tables";
  private static final String JOURNAL = ".journal";

  private final Path folder;
  private final Overwrites overwrites;
  private final Map<String, String> markets;

  /** The real paths of the folders that hold this run's outputs. */
  private final Set<Path> renewed = ConcurrentHashMap.newKeySet();

  /** Absent for a study's cell, which the study's lock covers. */
  private @Nullable FolderLock lock;

  private OutputFolder(Path folder, Overwrites overwrites, List<String> names) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file. Name a folder with --out.");
    }
    this.folder = folder;
    this.overwrites = overwrites;
    this.markets = folders(MARKETS, names);
  }

  /**
   * Checks every output's place, and makes the folder if need be.
   *
   * @param names those of many markets, each to have a folder of its own; none for a single market
   */
  public static OutputFolder open(Path folder, Overwrites overwrites, List<String> names) {
    return new OutputFolder(folder, overwrites, names).allowRun().locked();
  }

  /** Opens the folder of a study, which holds the journals of all its cells. */
  public static OutputFolder openStudy(Path folder, Overwrites overwrites, List<String> names) {
    OutputFolder study = new OutputFolder(folder, overwrites, names);
    study.allow(folder, OutputFile.OF_A_STUDY);
    return study.locked();
  }

  /** Checks the places of a study's cell, which is the folder of an ordinary run. */
  public OutputFolder cell(String folderName, List<String> names) {
    Path place = cellFolder(folder, folderName);
    renewed.add(WholeFile.destination(place));
    return new OutputFolder(place, overwrites, names).allowRun();
  }

  /** Where a study has the outputs of one of its cells. */
  public static Path cellFolder(Path study, String folderName) {
    return study.resolve(CELLS).resolve(folderName);
  }

  private OutputFolder allowRun() {
    allow(folder, markets.isEmpty() ? OutputFile.OF_ONE_MARKET : OutputFile.OF_MANY_MARKETS);
    markets.values().forEach(own -> allow(folder.resolve(own), OutputFile.OF_ONE_MARKET));
    return this;
  }

  private void allow(Path place, List<OutputFile> outputs) {
    new Manifest(place).allow(outputs, overwrites);
    overwrites.allow(place.resolve(JOURNAL));
  }

  private OutputFolder locked() {
    lock = FolderLock.take(folder);
    return this;
  }

  private static Map<String, String> folders(String kind, Collection<String> names) {
    Map<String, String> folders = FolderNames.of(names);
    folders.replaceAll((name, own) -> kind + "/" + own);
    return folders;
  }

  /** Where each of many markets has its outputs, relative to the run's folder. */
  public static Map<String, String> marketFolders(MarketsSummary summary) {
    List<String> names = new ArrayList<>(summary.markets().keySet());
    names.addAll(summary.failed().keySet());
    return folders(MARKETS, names);
  }

  /** The same for portfolios. */
  public static Map<String, String> portfolioFolders(Collection<String> names) {
    return folders(PORTFOLIOS, names);
  }

  private Path folderOf(String market) {
    return folder.resolve(Objects.requireNonNull(markets.get(market), market));
  }

  /** Checks the places of these portfolios' outputs. */
  public void allowPortfolios(List<String> names) {
    portfolioFolders(names)
        .values()
        .forEach(own -> allow(folder.resolve(own), OutputFile.OF_A_PORTFOLIO));
  }

  public Path journal() {
    return folder.resolve(JOURNAL);
  }

  /** A single market has the folder's own. */
  public Path journal(String market) {
    return markets.isEmpty() ? journal() : folderOf(market).resolve(JOURNAL);
  }

  /** Writes the outputs of portfolios, each with the page that reports on it. */
  public void write(List<BookOutput> books, Function<BookOutput, String> page) {
    Map<String, String> names =
        portfolioFolders(books.stream().map(own -> own.book().name()).toList());
    for (BookOutput own : books) {
      Map<OutputFile, Content> files = files(own.result(), page.apply(own));
      files.put(OutputFile.DETAILS, Content.of(Json.text(own.details())));
      Function<RiskForecasts, OutputFile> fileOf =
          risk -> risk.model().equals(own.book().model()) ? OutputFile.RISK : OutputFile.BASELINES;
      own.risk().stream()
          .collect(Collectors.groupingBy(fileOf))
          .forEach((file, risk) -> files.put(file, CsvFiles.risk(risk, own.result().frequency())));
      replace(folder.resolve(Objects.requireNonNull(names.get(own.book().name()))), files);
    }
  }

  /** Writes the outputs of one of many markets. */
  public void write(String market, RunOutput findings, String page) {
    replace(folderOf(market), files(findings, page));
  }

  /** Ends a run on a single market. */
  public void write(RunOutput findings, String page) {
    finish(files(findings, page));
  }

  /** Ends a run on many markets, or the backtests of VaRs made elsewhere. */
  public void writeSummary(Record result, String page) {
    finish(files(result, page));
  }

  /**
   * Ends a study.
   *
   * @param tables the text of each file under tables, by its name
   */
  public void write(Study study, Map<String, String> tables, String page) {
    writeTables(folder, tables, overwrites);
    renewed.add(WholeFile.destination(folder.resolve(TABLES)));
    Map<OutputFile, Content> files = files(StudyResult.of(study), page);
    files.put(OutputFile.STUDY, CsvFiles.study(study));
    if (study.sweepsSeeds()) {
      files.put(OutputFile.SEEDS, CsvFiles.seeds(study));
    }
    finish(files);
  }

  /** Writes files by name under a folder's tables, in place of those that were written before. */
  public static void writeTables(Path folder, Map<String, String> tables, Overwrites overwrites) {
    Path place = folder.resolve(TABLES);
    Manifest manifest = new Manifest(place);
    Map<Path, Content> byPath = new LinkedHashMap<>();
    tables.forEach((name, text) -> byPath.put(place.resolve(name), Content.of(text)));
    byPath.keySet().forEach(file -> overwrites.allowInFolder(file, manifest::lists));
    manifest.write(byPath, file -> !overwrites.isInput(file));
  }

  private static Map<OutputFile, Content> files(RunOutput findings, String page) {
    Map<OutputFile, Content> files = files(findings.result(), page);
    files.put(OutputFile.FORECASTS, CsvFiles.forecasts(findings.forecasts()));
    if (!findings.risk().isEmpty()) {
      files.put(
          OutputFile.RISK, CsvFiles.risk(findings.risk(), findings.result().target().frequency()));
    }
    if (!findings.closeToClose().isEmpty()) {
      files.put(OutputFile.CLOSE_TO_CLOSE, CsvFiles.volatilities(findings.closeToClose()));
    }
    files.put(OutputFile.DETAILS, Content.of(Json.text(findings.details())));
    return files;
  }

  private static Map<OutputFile, Content> files(Record result, String page) {
    Map<OutputFile, Content> files = new EnumMap<>(OutputFile.class);
    files.put(OutputFile.REPORT, Content.of(page));
    files.put(OutputFile.RESULT, Content.of(Json.text(result)));
    return files;
  }

  /** Writes these files, and removes every other output that an earlier run left beside them. */
  private void replace(Path into, Map<OutputFile, Content> files) {
    Map<Path, Content> byPath = new LinkedHashMap<>();
    files.forEach((file, content) -> byPath.put(file.in(into), content));
    new Manifest(into).write(byPath, this::mayRemove);
    renewed.add(WholeFile.destination(into));
  }

  /** A model may be exported into a run's folder, and is no part of the run. */
  private boolean mayRemove(Path file) {
    return !overwrites.isInput(file)
        && OutputFile.OF_AN_EXPORT.stream().noneMatch(export -> file.endsWith(export.fileName()));
  }

  private void finish(Map<OutputFile, Content> files) {
    replace(folder, files);
    removeStale(folder, false);
  }

  /**
   * Removes the outputs below a folder that this run did not renew, and then each folder that is
   * left empty. A market's journal stays, as it saves the work if the market comes back. Those in a
   * cell go, as the study has its own.
   */
  private void removeStale(Path parent, boolean inCell) {
    List<Path> places = new ArrayList<>(List.of(parent.resolve(TABLES)));
    Stream.of(MARKETS, PORTFOLIOS, CELLS)
        .forEach(kind -> places.addAll(WholeFile.list(parent.resolve(kind))));
    for (Path place : places.stream().filter(this::isStale).toList()) {
      Path above = place.resolveSibling("");
      if (inCell || above.endsWith(CELLS)) {
        removeStale(place, true);
        WholeFile.delete(place.resolve(JOURNAL));
      }
      new Manifest(place).write(Map.of(), this::mayRemove);
      if (place.toFile().delete()) {
        above.toFile().delete();
      }
    }
  }

  private boolean isStale(Path place) {
    return Files.isDirectory(place, LinkOption.NOFOLLOW_LINKS)
        && !renewed.contains(WholeFile.destination(place));
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
    }
  }
}
