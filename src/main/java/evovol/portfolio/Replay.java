package evovol.portfolio;

import evovol.config.RiskSettings;
import evovol.forecast.AlignedMarkets;
import evovol.risk.RiskModel;
import evovol.risk.Tail;
import evovol.risk.TailLaw;
import evovol.risk.TermVariances;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Fixed positions carried through the past, as if they had always been held. That makes them one
 * market, with a return and a forecast for each day, whose tails come from its errors like any
 * other's. Before a market has begun, it is left out of both the return and the forecast.
 */
final class Replay {
  final AlignedMarkets markets;
  final double[] amounts;

  /** Figures are wanted at the origins from {@code first} up to {@code end}. */
  final int first;

  final int end;
  private final double[] returns;
  private final Map<Integer, TermVariances> paths = new TreeMap<>();
  private final Map<Integer, Exposure[]> exposures = new HashMap<>();

  Replay(AlignedMarkets markets, double[] amounts, List<Integer> terms, int first, int end) {
    this.markets = markets;
    this.amounts = amounts;
    this.first = first;
    this.end = end;
    returns = Vectors.filled(end, Double.NaN);
    for (int term : Stream.concat(Stream.of(1), terms.stream()).distinct().toList()) {
      TermVariances path = TermVariances.blank(end);
      Arrays.fill(path.variances(), Double.NaN);
      paths.put(term, path);
      exposures.put(term, new Exposure[end - first]);
    }
  }

  /** Plays some positions in the same markets, and gives the correlations at the last origin. */
  static Correlations play(List<Replay> replays) {
    Correlations correlations = new Correlations(replays.get(0).markets);
    int end = replays.stream().mapToInt(replay -> replay.end).max().orElseThrow();
    for (int origin = Math.max(0, correlations.firstDay() - 1); origin < end; origin++) {
      correlations.advanceTo(origin);
      for (Replay replay : replays) {
        replay.step(correlations, origin);
      }
    }
    return correlations;
  }

  private void step(Correlations correlations, int origin) {
    if (origin >= end || origin < first - RiskModel.MEMORY - Collections.max(paths.keySet())) {
      return;
    }
    double[] held = new double[amounts.length];
    double sum = Double.NaN;
    for (int i = 0; i < held.length; i++) {
      int warmUp = held.length == 1 ? -1 : Correlations.WARM_UP;
      if (origin >= markets.firstError(i) + warmUp
          && Double.isFinite(markets.market(i).variance(1, markets.row(i, origin)))) {
        held[i] = amounts[i];
        double part = origin + 1 < end ? held[i] * markets.logReturn(i, origin + 1) : Double.NaN;
        if (!Double.isNaN(part)) {
          sum = Double.isNaN(sum) ? part : sum + part;
        }
      }
    }
    if (origin + 1 < end) {
      returns[origin + 1] = sum;
    }
    paths.forEach(
        (term, path) -> {
          Exposure exposure =
              new Exposure(markets, held, origin, term, vector -> correlations.times(term, vector));
          exposure.enter(path, origin);
          if (origin >= first) {
            exposures(term)[origin - first] = exposure;
          }
        });
  }

  private Exposure[] exposures(int term) {
    return Objects.requireNonNull(exposures.get(term));
  }

  /** The book as one market, in log returns. */
  RiskModel model(TailLaw law) {
    double[] squares = MathArrays.ebeMultiply(returns, returns);
    return new RiskModel(returns, squares, term -> Objects.requireNonNull(paths.get(term)), law);
  }

  /** For each probability, the tail in simple returns at each origin that was wanted. */
  List<Tail[]> tails(int term, RiskSettings risk) {
    Exposure[] at = exposures(term);
    List<String> names = markets.names();
    List<Tail[]> tails = model(risk.law()).tails(term, risk.probabilities(), first, end);
    tails.forEach(each -> Arrays.setAll(each, t -> at[t].revalued(each[t], names)));
    return tails;
  }
}
