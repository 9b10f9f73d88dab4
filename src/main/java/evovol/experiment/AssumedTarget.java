package evovol.experiment;

import evovol.error.BadInputException;
import evovol.market.Scale;
import evovol.score.DailyLoss;
import evovol.score.ForecastDoubts;
import evovol.score.Forecasts;
import evovol.score.PairTest;
import evovol.score.Scorecard;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Forecasts that were taken for volatilities, or for one day ahead, as nothing said otherwise. If
 * they look otherwise, they are scored that way too, to see whether it matters.
 */
record AssumedTarget(String file, Forecasts forecasts, int horizon, long seed) {

  /** The leader, and whether its lead over the baseline or the runner-up is significant. */
  private record Finding(String leader, boolean significant) {}

  /**
   * Notes each doubt that leaves the verdict as it is.
   *
   * @throws BadInputException if one would change it
   */
  void weigh(boolean scaleAssumed, boolean horizonAssumed, List<String> warnings) {
    List<String> doubts = new ArrayList<>();
    Forecasts other = forecasts;
    Optional<Integer> further = ForecastDoubts.horizon(forecasts).filter(days -> horizonAssumed);
    if (further.isPresent()) {
      doubts.add(
          "the errors are alike for about %s rows, as when forecasts look that far ahead: set --horizon to the rows that they do, even if 1"
              .formatted(further.get()));
    }
    if (scaleAssumed && ForecastDoubts.variances(forecasts)) {
      doubts.add(
          "the values look like variances, but are scored as volatilities: set --scale variance or --scale volatility");
      other =
          new Forecasts(forecasts.days(), forecasts.actual(), forecasts.byModel(), Scale.VARIANCE);
    }
    if (doubts.isEmpty()) {
      return;
    }
    String doubt = file + ": " + String.join("; and ", doubts);
    if (!finding(forecasts, horizon).equals(finding(other, further.orElse(horizon)))) {
      throw new BadInputException(doubt + ". The verdict depends on it.");
    }
    warnings.add(doubt + ". The verdict is the same either way.");
  }

  private Finding finding(Forecasts scored, int ahead) {
    Scorecard card = Scorecard.of(scored, ahead, seed);
    DailyLoss loss = DailyLoss.suiting(scored);
    List<String> ranking = card.ranking(loss);
    String leader = ranking.get(0);
    if (ranking.size() == 1) {
      return new Finding(leader, false);
    }
    String baseline = scored.models().get(0);
    String rival = leader.equals(baseline) ? ranking.get(1) : baseline;
    return new Finding(
        leader,
        PairTest.among(card.rivalry().tests(), leader, rival, loss).preferred().p()
            < TestResult.LEVEL);
  }
}
