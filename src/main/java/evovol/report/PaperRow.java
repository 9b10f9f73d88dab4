package evovol.report;

import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Standing;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.study.Cell;
import evovol.study.Spread;
import evovol.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One comparison of the models: a row of a table for a paper.
 *
 * @param seeds the comparison under each seed; just one unless seeds are swept
 */
record PaperRow(Key key, List<Scores> seeds) {
  /**
   * What sets a row apart.
   *
   * @param market empty for all the markets together
   * @param values those of the swept keys other than the seed
   * @param slice a period or a proxy; empty for the whole test
   */
  record Key(String market, Map<String, String> values, String slice) {}

  /** The comparison in one run. Over many markets, the forecasts are those of them all. */
  record Scores(String baseline, int forecasts, Map<String, ModelScore> models) {}

  /** A row for each market and group of seeds: on the whole test, and then on some slices of it. */
  static List<PaperRow> byMarket(
      Study study, DailyLoss loss, Function<Result, Map<String, Result.Slice>> slices) {
    Map<Key, List<Scores>> rows = new LinkedHashMap<>();
    for (MarketRun run : MarketRun.of(study)) {
      Result result = run.result();
      String baseline = result.baseline();
      Set<String> models = result.models().keySet();
      Map<String, Scores> own = new LinkedHashMap<>();
      own.put(
          "", scores(baseline, result.test().days(), models, m -> ModelScore.of(result, m, loss)));
      slices
          .apply(result)
          .forEach(
              (name, slice) ->
                  own.put(
                      name,
                      scores(
                          baseline,
                          slice.span().days(),
                          models,
                          m -> ModelScore.of(slice, m, baseline, loss))));
      own.forEach((slice, scores) -> add(rows, run.market(), run.cell(), slice, scores));
    }
    return rows(rows);
  }

  /** The same for all the markets together, if there are several. */
  static List<PaperRow> pooled(Study study, DailyLoss loss, boolean periods) {
    Map<Key, List<Scores>> rows = new LinkedHashMap<>();
    for (Cell cell : study.cells()) {
      MarketsSummary pooled = cell.pooled();
      if (pooled != null && cell.markets().size() > 1) {
        Map<String, Map<String, Standing>> slices =
            new LinkedHashMap<>(Map.of("", pooled.models()));
        slices.putAll(periods ? pooled.periods() : Map.of());
        slices.forEach(
            (slice, standings) -> {
              int forecasts =
                  cell.markets().values().stream().mapToInt(own -> days(own, slice)).sum();
              Function<String, ModelScore> score =
                  model -> ModelScore.of(Objects.requireNonNull(standings.get(model)), loss);
              add(
                  rows,
                  "",
                  cell,
                  slice,
                  scores(pooled.baseline(), forecasts, standings.keySet(), score));
            });
      }
    }
    return rows(rows);
  }

  private static int days(Result result, String period) {
    Result.Slice slice = result.periods().get(period);
    return period.isEmpty() ? result.test().days() : slice == null ? 0 : slice.span().days();
  }

  private static Scores scores(
      String baseline, int forecasts, Set<String> models, Function<String, ModelScore> score) {
    Map<String, ModelScore> scores = new LinkedHashMap<>();
    models.forEach(model -> scores.put(model, score.apply(model)));
    return new Scores(baseline, forecasts, scores);
  }

  private static void add(
      Map<Key, List<Scores>> rows, String market, Cell cell, String slice, Scores scores) {
    rows.computeIfAbsent(new Key(market, cell.valuesButSeed(), slice), key -> new ArrayList<>())
        .add(scores);
  }

  private static List<PaperRow> rows(Map<Key, List<Scores>> rows) {
    return rows.entrySet().stream().map(row -> new PaperRow(row.getKey(), row.getValue())).toList();
  }

  /** The models of any of some rows, in the order in which they were stated. */
  static List<String> models(List<PaperRow> rows) {
    return rows.stream().flatMap(row -> row.models().stream()).distinct().toList();
  }

  Set<String> models() {
    return seeds.get(0).models().keySet();
  }

  String baseline() {
    return seeds.get(0).baseline();
  }

  Spread ratio(String model) {
    return Spread.of(scores(model), ModelScore::ratio);
  }

  /** Whether no model has a lower mean ratio. */
  boolean isBest(String model) {
    double own = models().contains(model) ? ratio(model).mean() : Double.NaN;
    return Double.isFinite(own) && models().stream().noneMatch(other -> ratio(other).mean() < own);
  }

  /** The largest over the seeds, or 1 if they disagree on whether the model leads the baseline. */
  double p(String model) {
    Spread ratio = ratio(model);
    return ratio.least() < 1 && ratio.most() > 1
        ? 1
        : Spread.of(scores(model), ModelScore::p).most();
  }

  /** Whether the confidence set holds the model under any seed; null if there is no set. */
  @Nullable Boolean inSet(String model) {
    List<ModelScore> tested = scores(model).stream().filter(own -> own.inSet() != null).toList();
    return tested.size() < seeds.size()
        ? null
        : tested.stream().anyMatch(own -> Boolean.TRUE.equals(own.inSet()));
  }

  private List<ModelScore> scores(String model) {
    return seeds.stream().map(seed -> Objects.requireNonNull(seed.models().get(model))).toList();
  }
}
