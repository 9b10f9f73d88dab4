package evovol.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Every loss and test for a set of forecasts, in the shape that results are published in.
 *
 * @param tests for each pair and then each {@link DailyLoss}; {@code a} is the one listed first
 * @param confidenceSet by {@link DailyLoss#key}
 */
public record Scorecard(
    Map<String, Model> models,
    List<PairTest> tests,
    List<Encompassing> encompassing,
    Map<String, ConfidenceSet> confidenceSet) {
  /** Every pair is tested, so the work and the result grow with the square of this. */
  public static final int MOST_MODELS = 200;

  /** One model's own figures. */
  public record Model(Loss loss, Ratio ratio, MincerZarnowitz mincerZarnowitz) {}

  /** With the usual asymmetry of LINEX. */
  public static Scorecard of(Forecasts forecasts, int horizon, long seed) {
    return of(forecasts, horizon, seed, Loss.USUAL_ASYMMETRY);
  }

  /**
   * Scores forecasts made {@code horizon} days ahead.
   *
   * @param seed of the confidence set's bootstrap
   * @param asymmetry χ of LINEX
   */
  public static Scorecard of(Forecasts forecasts, int horizon, long seed, double asymmetry) {
    List<String> names = forecasts.models();
    List<LossTable> tables =
        Arrays.stream(DailyLoss.values()).map(loss -> LossTable.of(forecasts, loss)).toList();
    List<PairTest> tests = new ArrayList<>();
    List<Encompassing> encompassing = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String a = names.get(i);
      for (String b : names.subList(i + 1, names.size())) {
        tables.forEach(table -> tests.add(table.test(a, b, horizon)));
        encompassing.add(Encompassing.of(forecasts, a, b, horizon));
      }
    }
    Map<String, ConfidenceSet> sets = new LinkedHashMap<>();
    for (LossTable table : tables) {
      sets.put(
          table.loss().key(), ConfidenceSet.of(table, horizon, ConfidenceSet.REPLICATIONS, seed));
    }
    return new Scorecard(models(forecasts, horizon, asymmetry), tests, encompassing, sets);
  }

  private static Map<String, Model> models(Forecasts forecasts, int horizon, double asymmetry) {
    Map<String, Loss> losses = Loss.byModel(forecasts, asymmetry);
    Loss baseline = losses.values().iterator().next();
    Map<String, Model> models = new LinkedHashMap<>();
    losses.forEach(
        (name, loss) ->
            models.put(
                name,
                new Model(
                    loss, Ratio.of(loss, baseline), MincerZarnowitz.of(forecasts, name, horizon))));
    return models;
  }
}
