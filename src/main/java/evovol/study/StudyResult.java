package evovol.study;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import evovol.file.InputFile;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Pair;
import evovol.result.MarketsSummary.Standing;
import evovol.result.Recipe;
import evovol.result.Result;
import evovol.score.DailyLoss;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is published about a study, field for field as in its result.json: the headline figures, and
 * enough to run every cell again. Each cell's own result.json has the rest.
 *
 * @param recipe its parameters are those that are the same in every cell
 * @param seeds each model's ratio over all markets, for each group of cells that differ only in
 *     their seed; absent unless seeds are swept
 */
public record StudyResult(
    @JsonUnwrapped Recipe recipe,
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
   * @param markets each model's score in each market
   */
  public record CellResult(
      String name,
      Map<String, String> values,
      Map<String, String> parameters,
      @Nullable List<InputFile> inputs,
      @Nullable Map<String, Standing> pooled,
      @Nullable Map<String, Map<String, Standing>> periods,
      @Nullable Map<String, String> failed,
      Map<String, Map<String, Score>> markets) {}

  /**
   * What a table shows of one model in one market.
   *
   * @param p of the test against the baseline; absent for the baseline
   * @param confidenceSet whether it is in the model confidence set
   */
  public record Score(Pair<Double> ratio, @Nullable Pair<Double> p, Pair<Boolean> confidenceSet) {}

  /** Each model's ratios in cells that differ only in their seed: on all days, and by period. */
  public record Seeds(
      Map<String, String> values,
      Map<String, Pair<Spread>> ratio,
      Map<String, Map<String, Pair<Spread>>> periods) {}

  public static StudyResult of(Study study) {
    Map<String, String> shared = new TreeMap<>(recipe(study.cells().get(0)).parameters());
    study
        .cells()
        .forEach(cell -> shared.entrySet().retainAll(recipe(cell).parameters().entrySet()));
    List<InputFile> inputs =
        study.cells().stream().flatMap(cell -> recipe(cell).inputs().stream()).distinct().toList();
    return new StudyResult(
        Recipe.of(shared, inputs),
        study.swept(),
        study.sweepsSeeds() ? study.seedGroups().stream().map(StudyResult::seeds).toList() : null,
        study.cells().stream().map(cell -> brief(cell, shared, inputs)).toList());
  }

  private static CellResult brief(Cell cell, Map<String, String> shared, List<InputFile> all) {
    Map<String, String> own = new TreeMap<>(recipe(cell).parameters());
    own.keySet().removeAll(shared.keySet());
    List<InputFile> inputs = recipe(cell).inputs();
    MarketsSummary pooled = cell.pooled();
    return new CellResult(
        cell.name(),
        cell.values(),
        own,
        inputs.equals(all) ? null : inputs,
        pooled == null ? null : pooled.models(),
        pooled == null ? null : pooled.periods(),
        pooled == null ? null : pooled.failed(),
        each(cell.markets(), StudyResult::scores));
  }

  private static Map<String, Score> scores(Result result) {
    Map<String, Score> scores = new LinkedHashMap<>();
    ratios(result.whole())
        .forEach((model, ratio) -> scores.put(model, score(result, model, ratio)));
    return scores;
  }

  private static Score score(Result result, String model, Pair<Double> ratio) {
    Pair<DailyLoss> losses = new Pair<>(DailyLoss.SQUARED, DailyLoss.QLIKE);
    String baseline = result.baseline();
    return new Score(
        ratio,
        model.equals(baseline)
            ? null
            : losses.map(loss -> result.rivalry().p(model, baseline, loss)),
        losses.map(loss -> result.rivalry().confidenceSet(loss).members().contains(model)));
  }

  private static Seeds seeds(List<Cell> group) {
    List<Map<String, Map<String, Pair<Double>>>> byPeriod =
        group.stream().map(StudyResult::periods).toList();
    return new Seeds(
        group.get(0).valuesButSeed(),
        spreads(group.stream().map(StudyResult::ratios).toList()),
        across(byPeriod, StudyResult::spreads));
  }

  private static Map<String, Pair<Spread>> spreads(List<Map<String, Pair<Double>>> seeds) {
    return across(
        seeds, own -> new Pair<>(Spread.of(own, Pair::rmse), Spread.of(own, Pair::qlike)));
  }

  /** Sums up what the seeds have under each name. */
  private static <T, U> Map<String, U> across(
      List<Map<String, T>> seeds, Function<List<T>, U> sum) {
    Map<String, List<T>> byName = new LinkedHashMap<>();
    for (Map<String, T> seed : seeds) {
      seed.forEach((name, own) -> byName.computeIfAbsent(name, any -> new ArrayList<>()).add(own));
    }
    return each(byName, sum);
  }

  private static Map<String, Pair<Double>> ratios(Cell cell) {
    MarketsSummary pooled = cell.pooled();
    return pooled == null ? ratios(only(cell).whole()) : each(pooled.models(), Standing::ratio);
  }

  private static Map<String, Map<String, Pair<Double>>> periods(Cell cell) {
    MarketsSummary pooled = cell.pooled();
    return pooled == null
        ? each(only(cell).periods(), StudyResult::ratios)
        : each(pooled.periods(), period -> each(period, Standing::ratio));
  }

  private static Map<String, Pair<Double>> ratios(Result.Slice slice) {
    return each(slice.models(), own -> new Pair<>(own.ratio().rmse(), own.ratio().qlike()));
  }

  private static <T, U> Map<String, U> each(Map<String, T> all, Function<T, U> change) {
    Map<String, U> changed = new LinkedHashMap<>();
    all.forEach((name, own) -> changed.put(name, change.apply(own)));
    return changed;
  }

  private static Recipe recipe(Cell cell) {
    return cell.pooled() == null ? only(cell).recipe() : cell.pooled().recipe();
  }

  private static Result only(Cell cell) {
    return cell.markets().values().iterator().next();
  }
}
