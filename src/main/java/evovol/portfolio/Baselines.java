package evovol.portfolio;

import evovol.risk.Average;
import evovol.risk.Errors;
import evovol.risk.RiskModel;
import evovol.risk.Tail;
import evovol.stats.Vectors;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;

/**
 * The two VaRs that a desk would have without us. Each replays today's positions on past days, and
 * scales one day's figure by the root of the term.
 */
final class Baselines {
  /** Historical simulation: the quantile of the last 500 days' gains. */
  static final String HISTORICAL = "historical";

  /** Filtered RiskMetrics: its deviation, times the quantile of its last 1,250 errors. */
  static final String RISKMETRICS = "riskmetrics";

  private static final int HISTORICAL_DAYS = 500;
  private static final int RISKMETRICS_DAYS = 1250;
  private static final double DECAY = 0.94;

  private Baselines() {}

  /** For each of the two and each probability, the one-day tail at the origins of a replay. */
  static Map<String, List<Tail[]>> of(Replay replay, List<Double> probabilities) {
    int end = replay.end;
    double[] gains = new double[end];
    double[] deviations = new double[end];
    Average squares = new Average(DECAY);
    int seen = 0;
    for (int t = 0; t < end; t++) {
      deviations[t] = seen < RiskModel.FEWEST_ERRORS ? Double.NaN : Math.sqrt(squares.mean());
      gains[t] = t + 1 < end ? replay.markets.gain(replay.amounts, t, 1) : Double.NaN;
      squares.add(gains[t] * gains[t]);
      seen += Double.isFinite(gains[t]) ? 1 : 0;
    }
    double[] ones = Vectors.filled(end, 1);
    return Map.of(
        HISTORICAL, tails(gains, ones, HISTORICAL_DAYS, replay.first, probabilities),
        RISKMETRICS, tails(gains, deviations, RISKMETRICS_DAYS, replay.first, probabilities));
  }

  private static List<Tail[]> tails(
      double[] gains, double[] deviations, int window, int first, List<Double> probabilities) {
    Errors errors = new Errors(MathArrays.ebeDivide(gains, deviations), 1, window, first);
    List<Tail[]> tails = probabilities.stream().map(p -> new Tail[gains.length - first]).toList();
    for (int origin = first; origin < gains.length; origin++) {
      errors.advanceTo(origin);
      for (int p = 0; p < tails.size(); p++) {
        tails.get(p)[origin - first] = errors.tail(probabilities.get(p)).times(deviations[origin]);
      }
    }
    return tails;
  }
}
