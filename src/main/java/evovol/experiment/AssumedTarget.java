package evovol.experiment;

import evovol.error.BadInputException;
import evovol.market.Scale;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import evovol.score.PairTest;
import evovol.score.Scorecard;
import evovol.stats.Moments;
import evovol.stats.NeweyWest;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/**
 * Forecasts that were taken for volatilities, or for one day ahead, as nothing said otherwise. If
 * they look otherwise, they are scored that way too, to see whether it matters.
 */
record AssumedTarget(String file, Forecasts forecasts, int horizon, long seed) {

  private static final int FEWEST_DAYS = 60;

  /** The errors of a sound forecast of the next day are all but uncorrelated. */
  private static final double OVERLAPPING = 0.4;

  private static final double UNRELATED = 0.1;

  /** A quarter of a year. */
  private static final int FURTHEST = 63;

  /** A daily volatility in decimals is rarely as low as this, and a daily variance rarely above. */
  private static final double VARIANCE_BELOW = 0.002;

  /** The standard deviation of the log of volatility forecasts is about half of this. */
  private static final double VARIANCE_SPREAD = 0.75;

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
    Optional<Integer> further = seemingHorizon().filter(days -> horizonAssumed);
    if (further.isPresent()) {
      doubts.add(
          "the errors are alike for about %s rows, as when forecasts look that far ahead: set --horizon to the rows that they do, even if 1"
              .formatted(further.get()));
    }
    if (scaleAssumed && lookLikeVariances()) {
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

  /**
   * How far ahead the forecasts seem to look, if beyond a day: the first lag at which some model's
   * errors are no longer alike.
   */
  private Optional<Integer> seemingHorizon() {
    double[] actual = forecasts.actual();
    int lags = Math.min(FURTHEST, actual.length / 4);
    int furthest = lags;
    for (double[] forecast : forecasts.byModel().values()) {
      double[] rho = Moments.autocorrelations(MathArrays.ebeSubtract(actual, forecast), lags);
      if (actual.length < FEWEST_DAYS || !(rho[0] > OVERLAPPING)) {
        return Optional.empty();
      }
      int lag = 1;
      while (lag < furthest && rho[lag - 1] > UNRELATED) {
        lag++;
      }
      furthest = lag;
    }
    return Optional.of(furthest);
  }

  /** Whether the values look like variances, in decimals or in percent. */
  private boolean lookLikeVariances() {
    double[] sorted = Arrays.stream(forecasts.actual()).sorted().toArray();
    boolean spread =
        sorted.length >= FEWEST_DAYS
            && forecasts.byModel().values().stream()
                .map(f -> Arrays.stream(f).map(StrictMath::log).toArray())
                .map(logs -> NeweyWest.longRunVariance(logs, 0))
                .allMatch(variance -> variance > VARIANCE_SPREAD * VARIANCE_SPREAD);
    return sorted[sorted.length / 2] < VARIANCE_BELOW || spread;
  }
}
