package evovol.study;

import evovol.file.InputFile;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Pair;
import evovol.result.MarketsSummary.Standing;
import evovol.result.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is published about a study, field for field as in its result.json: the headline figures, and
 * enough to run every cell again. Each cell's own result.json has the rest.
 *
 * @param parameters those that are the same in every cell
 * @param seeds each model's ratio over all markets, for each group of cells that differ only in
 *     their seed; absent unless seeds are swept
 */
public record StudyResult(
    int format,
    String version,
    Map<String, String> parameters,
    List<InputFile> inputs,
    Map<String, List<String>> swept,
    @Nullable List<Seeds> seeds,
    List<CellResult> cells) {

  /**
   * One cell. The ratios are to its baseline.
   *
   * @param parameters those that are not the same in every cell
   * @param inputs absent if they are all the study's
   * @param pooled each model's record over all the markets; absent for a single market
   * @param periods the same on each named range of days
   * @param failed why each market that did not finish failed
   * @param markets each model's ratios in each market
   */
  public record CellResult(
      String name,
      Map<String, String> values,
      Map<String, String> parameters,
      @Nullable List<InputFile> inputs,
      @Nullable Map<String, Standing> pooled,
      @Nullable Map<String, Map<String, Standing>> periods,
      @Nullable Map<String, String> failed,
      Map<String, Map<String, Pair<Double>>> markets) {}

  /** The ratios of cells that differ only in their seed. */
  public record Seeds(Map<String, String> values, Map<String, Pair<Spread>> ratio) {}

  public static StudyResult of(Study study) {
    Map<String, String> shared = new TreeMap<>(parameters(study.cells().get(0)));
    study.cells().forEach(cell -> shared.entrySet().retainAll(parameters(cell).entrySet()));
    List<InputFile> inputs =
        study.cells().stream().flatMap(cell -> inputs(cell).stream()).distinct().toList();
    return new StudyResult(
        Result.FORMAT,
        Result.VERSION,
        shared,
        inputs,
        study.swept(),
        study.sweepsSeeds() ? study.seedGroups().stream().map(StudyResult::seeds).toList() : null,
        study.cells().stream().map(cell -> brief(cell, shared, inputs)).toList());
  }

  private static CellResult brief(Cell cell, Map<String, String> shared, List<InputFile> all) {
    Map<String, String> own = new TreeMap<>(parameters(cell));
    own.keySet().removeAll(shared.keySet());
    Map<String, Map<String, Pair<Double>>> markets = new LinkedHashMap<>();
    cell.markets().forEach((market, result) -> markets.put(market, ratios(result)));
    List<InputFile> inputs = inputs(cell).equals(all) ? null : inputs(cell);
    MarketsSummary pooled = cell.pooled();
    return pooled == null
        ? new CellResult(cell.name(), cell.values(), own, inputs, null, null, null, markets)
        : new CellResult(
            cell.name(),
            cell.values(),
            own,
            inputs,
            pooled.models(),
            pooled.periods(),
            pooled.failed(),
            markets);
  }

  private static Seeds seeds(List<Cell> group) {
    List<Map<String, Pair<Double>>> seeds = group.stream().map(StudyResult::ratios).toList();
    Map<String, Pair<Spread>> spreads = new LinkedHashMap<>();
    for (String model : seeds.get(0).keySet()) {
      List<Pair<Double>> ratios =
          seeds.stream().map(seed -> Objects.requireNonNull(seed.get(model))).toList();
      spreads.put(model, new Pair<>(Spread.of(ratios, Pair::rmse), Spread.of(ratios, Pair::qlike)));
    }
    return new Seeds(group.get(0).valuesButSeed(), spreads);
  }

  private static Map<String, Pair<Double>> ratios(Cell cell) {
    MarketsSummary pooled = cell.pooled();
    if (pooled == null) {
      return ratios(only(cell));
    }
    Map<String, Pair<Double>> ratios = new LinkedHashMap<>();
    pooled.models().forEach((model, standing) -> ratios.put(model, standing.ratio()));
    return ratios;
  }

  private static Map<String, Pair<Double>> ratios(Result result) {
    Map<String, Pair<Double>> ratios = new LinkedHashMap<>();
    result
        .models()
        .forEach(
            (name, model) ->
                ratios.put(
                    name, new Pair<>(model.score().ratio().rmse(), model.score().ratio().qlike())));
    return ratios;
  }

  private static Map<String, String> parameters(Cell cell) {
    return cell.pooled() == null ? only(cell).parameters() : cell.pooled().parameters();
  }

  private static List<InputFile> inputs(Cell cell) {
    return cell.pooled() == null ? only(cell).inputs() : cell.pooled().inputs();
  }

  private static Result only(Cell cell) {
    return cell.markets().values().iterator().next();
  }
}
