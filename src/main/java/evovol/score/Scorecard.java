package evovol.score;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every loss and test for a set of forecasts, in the shape that results are published in. */
public record Scorecard(
    Map<String, Model> models, Rivalry rivalry, List<Encompassing> encompassing) {
  /** Every pair is tested, so the work and the result grow with the square of this. */
  public static final int MOST_MODELS = 200;

  /** One model's losses, and those over the baseline's. */
  public record Losses(Loss loss, Ratio ratio) {}

  /** One model's own figures. */
  public record Model(Loss loss, Ratio ratio, MincerZarnowitz mincerZarnowitz) {}

  /** With the usual asymmetry of LINEX. */
  public static Scorecard of(Forecasts forecasts, int horizon, long seed) {
    return of(forecasts, horizon, seed, Loss.USUAL_ASYMMETRY);
  }

  /**
   * Scores forecasts made {@code horizon} days ahead.
   *
   * @param seed of the bootstrap
   * @param asymmetry χ of LINEX
   */
  public static Scorecard of(Forecasts forecasts, int horizon, long seed, double asymmetry) {

    Map<String, Model> models = new LinkedHashMap<>();
    for (Map.Entry<String, Losses> own : losses(forecasts, asymmetry).entrySet()) {
      MincerZarnowitz bias = MincerZarnowitz.of(forecasts, own.getKey(), horizon);
      models.put(own.getKey(), new Model(own.getValue().loss(), own.getValue().ratio(), bias));
    }
    return new Scorecard(
        models,
        Rivalry.of(forecasts, horizon, seed),
        forecasts.pairs((a, b) -> Encompassing.of(forecasts, a, b, horizon)));
  }

  /** The models from the lowest loss up. Those that lack it come last, by their RMSE. */
  public List<String> ranking(DailyLoss by) {
    Comparator<Loss> order =
        Comparator.<Loss>comparingDouble(loss -> loss.on(by)).thenComparingDouble(Loss::rmse);
    return models.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.comparing(Model::loss, order)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Every model's losses and nothing else: the cheap way to score some of the days. */
  public static Map<String, Losses> losses(Forecasts forecasts, double asymmetry) {
    Map<String, Losses> losses = new LinkedHashMap<>();
    Loss baseline = Loss.of(forecasts, forecasts.models().get(0), asymmetry);
    for (String model : forecasts.models()) {
      Loss loss = losses.isEmpty() ? baseline : Loss.of(forecasts, model, asymmetry);
      losses.put(model, new Losses(loss, Ratio.of(loss, baseline)));
    }
    return losses;
  }
}
