package evovol.report;

import evovol.error.BadInputException;
import evovol.experiment.MarketsSummary;
import evovol.experiment.RunOutput;
import evovol.file.WholeFile;
import evovol.file.WholeFile.Content;
import evovol.report.html.Report;
import evovol.score.Forecasts;
import evovol.table.CsvWriter;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The folder that a run writes to, held against other runs until it is closed. */
public final class OutputFolder implements AutoCloseable {
  public static final String RESULT = "result.json";
  public static final String FORECASTS = "forecasts.csv";
  public static final String DETAILS = "details.json";
  public static final String REPORT = "report.html";

  private static final String JOURNAL = ".journal";

  /** Closing a second channel on a file would release this process's lock, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path identity;
  private final FileChannel lock;

  private OutputFolder(Path folder, Path identity, FileChannel lock) {
    this.folder = folder;
    this.identity = identity;
    this.lock = lock;
  }

  /** Makes the folder if need be. The system drops the lock if this process dies. */
  public static OutputFolder open(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file. Name a folder with --out.");
    }
    try {
      Path identity =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
      if (HELD.add(identity)) {
        FileChannel lock = lockOrForget(identity);
        if (lock.isOpen()) {
          return new OutputFolder(folder, identity, lock);
        }
      }
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write to the folder %s (%s). Name another with --out."
              .formatted(folder, e.getMessage()));
    }
    throw new BadInputException(
        "Another run is writing to "
            + folder
            + ". Wait for it, or name another folder with --out.");
  }

  private static FileChannel lockOrForget(Path identity) throws IOException {
    boolean locked = false;
    try {
      FileChannel channel =
          FileChannel.open(
              identity.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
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

  /** Where one of many markets has its outputs, relative to the run's folder. */
  public static String marketFolder(String market) {
    String safe = URLEncoder.encode(market, StandardCharsets.UTF_8).replace("*", "%2A");
    return "markets/" + safe.replaceAll("^\\.|\\.$", "%2E");
  }

  public Path journal() {
    return folder.resolve(JOURNAL);
  }

  public Path journal(String market) {
    return folder.resolve(marketFolder(market)).resolve(JOURNAL);
  }

  public void write(RunOutput findings) {
    write(folder, findings);
  }

  public void write(String market, RunOutput findings) {
    write(folder.resolve(marketFolder(market)), findings);
  }

  public void write(MarketsSummary pooled) {
    Map<Path, Content> files = new LinkedHashMap<>();
    files.put(folder.resolve(REPORT), Content.of(Report.of(pooled).html()));
    files.put(folder.resolve(RESULT), Content.of(Json.text(pooled)));
    WholeFile.writeAll(files);
  }

  private static void write(Path into, RunOutput findings) {
    Map<Path, Content> files = new LinkedHashMap<>();
    files.put(into.resolve(FORECASTS), Content.of(csv(findings.forecasts())));
    files.put(into.resolve(DETAILS), Content.of(Json.text(findings.details())));
    files.put(into.resolve(REPORT), Content.of(Report.of(findings).html()));
    files.put(into.resolve(RESULT), Content.of(Json.text(findings.result())));
    WholeFile.writeAll(files);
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
