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
 * @param forecasts over many markets, those of them all
 * @param seeds each model's score under each seed; just one unless seeds are swept
 */
record PaperRow(Key key, String baseline, int forecasts, Map<String, List<ModelScore>> seeds) {
  /**
   * What sets a row apart.
   *
   * @param market empty for all the markets together
   * @param values those of the swept keys other than the seed
   * @param slice a period or a proxy; empty for the whole test
   */
  record Key(String market, Map<String, String> values, String slice) {}

  /** A row for each market and group of seeds: on the whole test, and then on some slices of it. */
  static List<PaperRow> byMarket(
      Study study, DailyLoss loss, Function<Result, Map<String, Result.Slice>> slices) {
    Map<Key, PaperRow> rows = new LinkedHashMap<>();
    for (Study.Run run : study.runs()) {
      Result result = run.result();
      Map<String, Result.Slice> all = new LinkedHashMap<>(Map.of("", result.whole()));
      all.putAll(slices.apply(result));
      all.forEach(
          (name, slice) -> {
            Key key = new Key(run.market(), run.cell().valuesButSeed(), name);
            PaperRow row = find(rows, key, result.baseline(), slice.span().days());
            for (String model : result.models().keySet()) {
              row.add(model, ModelScore.of(slice, model, result.baseline(), loss));
            }
          });
    }
    return List.copyOf(rows.values());
  }

  /** The same for all the markets together, if there are several. */
  static List<PaperRow> pooled(Study study, DailyLoss loss, boolean periods) {
    Map<Key, PaperRow> rows = new LinkedHashMap<>();
    for (Cell cell : study.cells()) {
      MarketsSummary pooled = cell.pooled();
      if (pooled != null && cell.markets().size() > 1) {
        Map<String, Map<String, Standing>> all = new LinkedHashMap<>(Map.of("", pooled.models()));
        all.putAll(periods ? pooled.periods() : Map.of());
        all.forEach(
            (name, standings) -> {
              int days = cell.markets().values().stream().mapToInt(own -> days(own, name)).sum();
              PaperRow row =
                  find(rows, new Key("", cell.valuesButSeed(), name), pooled.baseline(), days);
              standings.forEach((model, own) -> row.add(model, ModelScore.of(own, loss)));
            });
      }
    }
    return List.copyOf(rows.values());
  }

  private static int days(Result result, String period) {
    Result.Slice slice = period.isEmpty() ? result.whole() : result.periods().get(period);
    return slice == null ? 0 : slice.span().days();
  }

  /** The row with this key, which the first seed starts. */
  private static PaperRow find(Map<Key, PaperRow> rows, Key key, String baseline, int forecasts) {
    return rows.computeIfAbsent(
        key, any -> new PaperRow(key, baseline, forecasts, new LinkedHashMap<>()));
  }

  private void add(String model, ModelScore score) {
    seeds.computeIfAbsent(model, any -> new ArrayList<>()).add(score);
  }

  /** The models of any of some rows, in the order in which they were stated. */
  static List<String> models(List<PaperRow> rows) {
    return rows.stream().flatMap(row -> row.models().stream()).distinct().toList();
  }

  Set<String> models() {
    return seeds.keySet();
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
    List<Boolean> verdicts = scores(model).stream().map(ModelScore::inSet).toList();
    return verdicts.contains(null) ? null : verdicts.contains(true);
  }

  private List<ModelScore> scores(String model) {
    return Objects.requireNonNull(seeds.get(model), model);
  }
}
