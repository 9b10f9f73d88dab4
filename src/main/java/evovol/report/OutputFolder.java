package evovol.report;

import evovol.error.BadInputException;
import evovol.file.FolderNames;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.file.WholeFile.Content;
import evovol.file.WriteFailure;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.RiskResult;
import evovol.result.RunOutput;
import evovol.risk.RiskForecasts;
import evovol.score.Forecasts;
import evovol.table.CsvWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder that a run writes to, held against other runs until it is closed. */
public final class OutputFolder implements AutoCloseable {
  private static final String MARKETS = "markets";
  private static final String PORTFOLIOS = "portfolios";
  private static final String LOCK = ".lock";
  private static final String JOURNAL = ".journal";

  /** Closing a second channel on a file would release this process's lock, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path identity;
  private final FileChannel lock;
  private final Overwrites overwrites;
  private final Map<String, String> markets;

  private OutputFolder(
      Path folder,
      Path identity,
      FileChannel lock,
      Overwrites overwrites,
      Map<String, String> markets) {
    this.folder = folder;
    this.identity = identity;
    this.lock = lock;
    this.overwrites = overwrites;
    this.markets = markets;
  }

  /** Opens the folder for the outputs of one market. */
  public static OutputFolder open(Path folder, Overwrites overwrites) {
    return open(folder, overwrites, List.of());
  }

  /**
   * Checks every output's place, and makes the folder if need be. The system drops the lock if this
   * process dies.
   *
   * @param names those of many markets, each to have a folder of its own; none for a single market
   */
  public static OutputFolder open(Path folder, Overwrites overwrites, List<String> names) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file. Name a folder with --out.");
    }
    Map<String, String> markets = marketFolders(names);
    if (markets.isEmpty()) {
      allowOneMarket(folder, overwrites);
    } else {
      OutputFile.OF_MANY_MARKETS.forEach(
          file -> overwrites.allowInFolder(file.in(folder), file::isOutput));
      markets.values().forEach(own -> allowOneMarket(folder.resolve(own), overwrites));
    }
    try {
      Path identity =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
      if (HELD.add(identity)) {
        FileChannel lock = lockOrForget(identity);
        if (lock.isOpen()) {
          return new OutputFolder(folder, identity, lock, overwrites, markets);
        }
      }
    } catch (IOException e) {
      throw new BadInputException(WriteFailure.explain("to the folder " + folder, e));
    }
    throw new BadInputException(
        "Another run is writing to "
            + folder
            + ". Wait for it, or name another folder with --out.");
  }

  private static void allowOneMarket(Path folder, Overwrites overwrites) {
    OutputFile.OF_ONE_MARKET.forEach(
        file -> overwrites.allowInFolder(file.in(folder), file::isOutput));
    overwrites.allow(folder.resolve(JOURNAL));
  }

  private static FileChannel lockOrForget(Path identity) throws IOException {
    boolean locked = false;
    try {
      FileChannel channel =
          FileChannel.open(
              identity.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      locked = channel.tryLock() != null;
      if (!locked) {
        channel.close();
      }
      return channel;
    } finally {
      if (!locked) {
        HELD.remove(identity);
      }
    }
  }

  private static Map<String, String> marketFolders(List<String> names) {
    Map<String, String> folders = FolderNames.of(names);
    folders.replaceAll((name, own) -> MARKETS + "/" + own);
    return folders;
  }

  /** Where each of many markets has its outputs, relative to the run's folder. */
  public static Map<String, String> marketFolders(MarketsSummary summary) {
    return marketFolders(
        Stream.concat(summary.markets().keySet().stream(), summary.failed().keySet().stream())
            .toList());
  }

  private Path folderOf(String market) {
    return folder.resolve(Objects.requireNonNull(markets.get(market), market));
  }

  /** Checks the places of these portfolios' outputs. */
  public void allowPortfolios(List<String> names) {
    for (String own : FolderNames.of(names).values()) {
      Path place = folder.resolve(PORTFOLIOS).resolve(own);
      OutputFile.OF_A_PORTFOLIO.forEach(
          file -> overwrites.allowInFolder(file.in(place), file::isOutput));
    }
  }

  /** Writes the outputs of portfolios, and removes the earlier ones of any other. */
  public void write(List<BookOutput> books) {
    Map<String, String> names =
        FolderNames.of(books.stream().map(own -> own.book().name()).toList());
    List<Path> written = new ArrayList<>();
    for (BookOutput own : books) {
      Map<Boolean, List<RiskForecasts>> ours =
          own.risk().stream()
              .collect(Collectors.groupingBy(risk -> risk.model().equals(own.book().model())));
      Map<OutputFile, Content> files = new LinkedHashMap<>();
      ours.forEach(
          (model, risk) ->
              files.put(
                  model ? OutputFile.RISK : OutputFile.BASELINES,
                  RiskCsv.of(risk, own.result().frequency())));
      files.put(OutputFile.DETAILS, Content.of(Json.text(own.details())));
      files.put(OutputFile.REPORT, Content.of(Report.of(own).html()));
      files.put(OutputFile.RESULT, Content.of(Json.text(own.result())));
      Path place =
          folder.resolve(PORTFOLIOS).resolve(Objects.requireNonNull(names.get(own.book().name())));
      replace(place, files);
      written.add(place);
    }
    removeBut(PORTFOLIOS, written, OutputFile.OF_A_PORTFOLIO);
  }

  public Path journal() {
    return folder.resolve(JOURNAL);
  }

  public Path journal(String market) {
    return folderOf(market).resolve(JOURNAL);
  }

  /** Writes the outputs of a single market, and removes those of an earlier run on many. */
  public void write(RunOutput findings) {
    replace(folder, files(findings, Optional.empty()));
    removeMarketsBut(Set.of());
  }

  public void write(String market, RunOutput findings) {
    replace(folderOf(market), files(findings, Optional.of(market)));
  }

  /** Writes the summary, and removes the earlier outputs of markets that have failed or gone. */
  public void write(MarketsSummary pooled) {
    Map<OutputFile, Content> files = new LinkedHashMap<>();
    files.put(OutputFile.REPORT, Content.of(Report.of(pooled).html()));
    files.put(OutputFile.RESULT, Content.of(Json.text(pooled)));
    replace(folder, files);
    removeMarketsBut(pooled.markets().keySet());
  }

  /** Writes the backtests of VaRs made elsewhere, which have no folder for each market. */
  public void write(RiskResult result) {
    Map<OutputFile, Content> files = new LinkedHashMap<>();
    files.put(OutputFile.REPORT, Content.of(Report.of(result).html()));
    files.put(OutputFile.RESULT, Content.of(Json.text(result)));
    replace(folder, files);
    removeMarketsBut(Set.of());
  }

  private static Map<OutputFile, Content> files(RunOutput findings, Optional<String> market) {
    Map<OutputFile, Content> files = new LinkedHashMap<>();
    files.put(OutputFile.FORECASTS, Content.of(csv(findings.forecasts())));
    if (!findings.risk().isEmpty()) {
      files.put(
          OutputFile.RISK, RiskCsv.of(findings.risk(), findings.result().target().frequency()));
    }
    if (!findings.closeToClose().isEmpty()) {
      files.put(
          OutputFile.CLOSE_TO_CLOSE, Content.of(RiskCsv.volatilities(findings.closeToClose())));
    }
    files.put(OutputFile.DETAILS, Content.of(Json.text(findings.details())));
    files.put(OutputFile.REPORT, Content.of(Report.of(findings, market).html()));
    files.put(OutputFile.RESULT, Content.of(Json.text(findings.result())));
    return files;
  }

  /** Writes these files, and removes every other output that an earlier run left beside them. */
  private void replace(Path into, Map<OutputFile, Content> files) {
    replace(into, files, OutputFile.OF_ONE_MARKET);
  }

  private void replace(Path into, Map<OutputFile, Content> files, List<OutputFile> possible) {
    List<Path> stale =
        possible.stream()
            .filter(file -> !files.containsKey(file) && file.isOutput(file.in(into)))
            .map(file -> file.in(into))
            .filter(file -> !overwrites.isInput(file))
            .toList();
    Map<Path, Content> byPath = new LinkedHashMap<>();
    files.forEach((file, content) -> byPath.put(file.in(into), content));
    WholeFile.writeAll(byPath);
    for (Path file : stale) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        throw WholeFile.cannotWrite(file, e);
      }
    }
  }

  /** A market's journal stays, as it is no result and saves the work if the market comes back. */
  private void removeMarketsBut(Set<String> finished) {
    removeBut(MARKETS, finished.stream().map(this::folderOf).toList(), OutputFile.OF_ONE_MARKET);
  }

  private void removeBut(String under, List<Path> kept, List<OutputFile> possible) {
    Path parent = folder.resolve(under);
    if (!Files.isDirectory(parent)) {
      return;
    }
    try (Stream<Path> listed = Files.list(parent)) {
      Set<Path> fresh = new HashSet<>();
      for (Path own : kept) {
        fresh.add(own.toRealPath());
      }
      for (Path own : listed.filter(Files::isDirectory).toList()) {
        if (!fresh.contains(own.toRealPath()) && !Files.isSymbolicLink(own)) {
          replace(own, Map.of(), possible);
        }
      }
    } catch (IOException e) {
      throw WholeFile.cannotWrite(parent, e);
    }
  }

  private static String csv(Forecasts forecasts) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    List<String> header = new ArrayList<>(List.of("date", "actual"));
    header.addAll(forecasts.models());
    csv.row(header);
    for (int day = 0; day < forecasts.days().size(); day++) {
      List<Object> row =
          new ArrayList<>(List.of(forecasts.days().get(day), forecasts.actual()[day]));
      for (double[] model : forecasts.byModel().values()) {
        row.add(model[day]);
      }
      csv.row(row);
    }
    return text.toString();
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw WholeFile.cannotWrite(folder, e);
    } finally {
      HELD.remove(identity);
    }
  }
}
