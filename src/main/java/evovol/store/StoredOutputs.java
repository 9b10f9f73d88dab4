package evovol.store;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.config.DataConfig;
import evovol.error.BadInputException;
import evovol.file.FolderNames;
import evovol.file.WholeFile;
import evovol.result.Details;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.result.RunOutput;
import evovol.result.StoredRun;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import evovol.score.Rivalry;
import evovol.stats.Vectors;
import evovol.study.Cell;
import evovol.study.Study;
import evovol.study.StudyResult;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads back what {@link OutputFolder} wrote, and checks that the files belong together. */
public final class StoredOutputs {
  public static final ReadOptions AS_WRITTEN =
      ReadOptions.parse(Map.of("header", "1", "separator", "comma", "date", "none"), name -> name);

  private final Path folder;
  private final StoredJson result;

  public StoredOutputs(Path folder) {
    this.folder = folder;
    this.result = StoredJson.read(file(OutputFile.RESULT));
  }

  /** Whether a folder has a result.json of evovol's, be it edited or damaged. */
  public static boolean holdsResult(Path folder) {
    try {
      return OldOutputs.isOutput(OutputFile.RESULT, folder);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The result.json in a folder, and those of its markets and portfolios. */
  public static List<Path> resultsIn(Path folder) {
    Stream<Path> below =
        WholeFile.list(folder).stream().flatMap(kind -> WholeFile.list(kind).stream());
    return Stream.concat(Stream.of(folder), below.sorted())
        .map(OutputFile.RESULT::in)
        .filter(Files::isRegularFile)
        .toList();
  }

  /** The files that are read from a folder. */
  public static List<Path> filesIn(Path folder) {
    return OutputFile.OF_ONE_MARKET.stream()
        .filter(file -> file != OutputFile.REPORT)
        .map(file -> file.in(folder))
        .toList();
  }

  /**
   * What the forecasts in a file are of, if the result beside it says: either it is that result's
   * forecasts.csv or risk.csv, or it has the outcomes and the baseline of that run.
   */
  public static Optional<StoredRun> runOf(Path file, Table table) {
    Path folder = file.resolveSibling("");
    if (!holdsResult(folder)) {
      return Optional.empty();
    }
    StoredJson stored = StoredJson.read(OutputFile.RESULT.in(folder));
    JsonNode tree = stored.tree();
    boolean own =
        table.name().equals(OutputFile.FORECASTS.fileName())
            || (tree.has("data") && table.column("actual").isPresent());
    boolean forecasts = own && table.column(tree.path("baseline").asText()).isPresent();
    return tree.has("target") && (forecasts || table.name().equals(OutputFile.RISK.fileName()))
        ? Optional.of(stored.as(StoredRun.class))
        : Optional.empty();
  }

  /** The result, if it is that of a portfolio or of VaRs made elsewhere. */
  public Optional<RiskResult> risk() {
    if (Stream.of("baseline", "periods").anyMatch(result.tree()::has)) {
      return Optional.empty();
    }
    RiskResult read = result.as(RiskResult.class);
    if (read.recipe().inputs().isEmpty()) {
      throw result.damaged("an input is missing");
    }
    return Optional.of(read);
  }

  public Details details() {
    return StoredJson.read(file(OutputFile.DETAILS)).as(Details.class);
  }

  /** Whether the result is that of a run or a comparison of volatilities on many markets. */
  public boolean isPooled() {
    return result.tree().has("markets") && risk().isEmpty();
  }

  public MarketsSummary pooled() {
    return result.as(MarketsSummary.class);
  }

  public boolean isStudy() {
    return result.tree().has("cells");
  }

  /** The folder that holds the outputs of each market that finished, if there are many. */
  public Map<String, Path> markets() {
    Map<String, Path> folders = new LinkedHashMap<>();
    if (isPooled()) {
      MarketsSummary pooled = pooled();
      Map<String, String> places = OutputFolder.marketFolders(pooled);
      for (String market : pooled.markets().keySet()) {
        Path own = folder.resolve(Objects.requireNonNull(places.get(market)));
        // The first release put no hash in a folder's name.
        Path unhashed = own.resolveSibling(FolderNames.escaped(market));
        boolean old = !Files.exists(OutputFile.RESULT.in(own)) && Files.isDirectory(unhashed);
        folders.put(market, old ? unhashed : own);
      }
    }
    return folders;
  }

  /** The folders of a study's cells, or of a run's portfolios. */
  public List<Path> cellsAndPortfolios() {
    if (isStudy()) {
      return result.as(StudyResult.class).cells().stream()
          .map(cell -> OutputFolder.cellFolder(folder, cell.name()))
          .toList();
    }
    List<String> names =
        result.tree().path("portfolios").propertyStream().map(Map.Entry::getKey).toList();
    return OutputFolder.portfolioFolders(names).values().stream().map(folder::resolve).toList();
  }

  /** The study, with the whole result of each cell. Any other run is a study of one cell. */
  public Study study() {
    if (!isStudy()) {
      return new Study(Map.of(), List.of(cell("", Map.of())));
    }
    StudyResult study = result.as(StudyResult.class);
    List<Cell> cells = new ArrayList<>();
    for (StudyResult.CellResult cell : study.cells()) {
      Path own = OutputFolder.cellFolder(folder, cell.name());
      cells.add(new StoredOutputs(own).cell(cell.name(), cell.values()));
    }
    return new Study(study.swept(), cells);
  }

  /** The outputs of a run, as a cell of a study. */
  public Cell cell(String cellName, Map<String, String> values) {
    if (!isPooled()) {
      Result read = whole();
      String market = DataConfig.stem(Path.of(read.recipe().inputs().get(0).name()));
      return new Cell(cellName, values, Map.of(market, read), null);
    }
    Map<String, Result> markets = new LinkedHashMap<>();
    markets().forEach((name, own) -> markets.put(name, new StoredOutputs(own).whole()));
    return new Cell(cellName, values, markets, pooled());
  }

  private Result whole() {
    Result read = result.as(Result.class);
    if (read.recipe().inputs().isEmpty() || !coversEveryModel(read)) {
      throw result.damaged("a model, a test or an input is missing");
    }
    return read;
  }

  public RunOutput findings() {
    Result read = whole();
    Details details = details();
    List<double @Nullable []> daily = new ArrayList<>();
    daily.add(details.returns());
    details.models().values().forEach(model -> daily.add(model.valueAtRisk()));
    if (!read.models().keySet().containsAll(details.models().keySet())
        || daily.stream().anyMatch(own -> own != null && own.length != read.test().days())) {
      throw stranger(OutputFile.DETAILS);
    }
    return new RunOutput(read, forecasts(read), details, List.of(), List.of());
  }

  private static boolean coversEveryModel(Result read) {
    Set<String> models = read.models().keySet();
    int pairs = models.size() * (models.size() - 1) / 2;
    return models.equals(Set.copyOf(read.ranking()))
        && models.contains(read.baseline())
        && read.encompassing().size() == pairs
        && Stream.of(List.of(read.whole()), read.periods().values(), read.proxies().values())
            .flatMap(Collection::stream)
            .allMatch(slice -> slice.models().keySet().equals(models) && isTested(pairs, slice));
  }

  /** Whether every pair has its test and every loss its confidence set, or there are no tests. */
  private static boolean isTested(int pairs, Result.Slice slice) {
    Rivalry tested = slice.rivalry();
    int losses = DailyLoss.values().length;
    return tested == null
        || (tested.tests().size() == pairs * losses && tested.confidenceSet().size() == losses);
  }

  private Forecasts forecasts(Result read) {
    Table table = Table.read(file(OutputFile.FORECASTS), AS_WRITTEN);
    List<Column> columns = table.columns();
    List<String> models = List.copyOf(read.models().keySet());
    if (columns.size() != models.size() + 2 || table.rows() != read.test().days()) {
      throw stranger(OutputFile.FORECASTS);
    }
    Map<String, double[]> byModel = new LinkedHashMap<>();
    models.forEach(model -> byModel.put(model, columns.get(byModel.size() + 2).numbers()));
    List<String> days = IntStream.range(0, table.rows()).mapToObj(columns.get(0)::text).toList();
    Forecasts forecasts =
        new Forecasts(days, columns.get(1).numbers(), byModel, read.target().scale());
    // Saving from a spreadsheet rewrites the dates; another run's forecasts have other errors.
    if (!Result.Span.of(days).equals(read.test())
        || !models.stream().allMatch(model -> hasItsLoss(forecasts, read, model))) {
      throw stranger(OutputFile.FORECASTS);
    }
    return forecasts;
  }

  private static boolean hasItsLoss(Forecasts forecasts, Result read, String model) {
    double stored = read.model(model).score().loss().mse();
    double mse = Vectors.mean(DailyLoss.SQUARED.of(forecasts, model));
    return Double.isNaN(stored) || Math.abs(mse - stored) <= 1e-6 * stored;
  }

  private Path file(OutputFile output) {
    Path file = output.in(folder);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "There is no %s in %s. Name a folder that run or compare wrote."
              .formatted(output.fileName(), folder));
    }
    return file;
  }

  private BadInputException stranger(OutputFile output) {
    return new BadInputException(
        "%s does not match the %s beside it. Restore it, or run the experiment again."
            .formatted(output.in(folder), OutputFile.RESULT.fileName()));
  }
}
