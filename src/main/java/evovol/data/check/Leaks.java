package evovol.data.check;

import evovol.market.Role;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Refuses an input that seems to hold the outcome: one that explains far more of a later day's
 * variance than any real predictor does, beyond what the variance's own past explains. The measure
 * is the squared partial correlation of ranks, given the means of the last 1, 5 and 22 ranks. A
 * price or an implied volatility that is dated too early shows itself otherwise: its change tells a
 * later return.
 */
final class Leaks {
  /** The share of a later outcome that an input explains, and the most that an honest one does. */
  private record Sign(String outcome, double share, double limit) {
    double excess() {
      return share - limit;
    }
  }

  /** Implied volatility, the best honest input known, reaches about 0.15. */
  private static final double LIMIT = 0.35;

  /** New York's move explains about a third of the next return in Asia, which closed earlier. */
  private static final double LIMIT_FOR_RETURNS = 0.45;

  /** A mean over many days is less noisy, so that honest inputs explain more of it. */
  private static final double LIMIT_FOR_MEANS = 0.6;

  private static final int[] MEANS = {1, 5, 22};
  private static final List<Integer> TERMS = List.of(5, 10, 21);
  private static final int FURTHEST = 22;
  private static final int FEWEST_ROWS = 40;

  /** The latest so many rows are enough to tell. */
  private static final int MOST_ROWS = 1000;

  private final MarketRows rows;
  private final String target;

  Leaks(MarketRows rows, String target) {
    this.rows = rows;
    this.target = target;
  }

  void refuse(String input, CheckLog log) {
    double[] values = rows.column(input);
    double[] variances = rows.column(target);
    int[] known =
        IntStream.range(0, values.length)
            .filter(t -> !Double.isNaN(values[t] + variances[t]))
            .toArray();
    int[] used = Arrays.copyOfRange(known, Math.max(0, known.length - MOST_ROWS), known.length);
    int leads = Math.min(FURTHEST, used.length - FEWEST_ROWS);
    if (leads < 1) {
      return;
    }
    int count = used.length - leads;
    double[] outcomes = ranks(Vectors.pick(variances, used));
    List<double[]> past = new ArrayList<>();
    for (int days : MEANS) {
      past.add(unexplained(trailingMeans(outcomes, days, count), past));
    }
    // A later return tells the variance by its size.
    double[] signed = Vectors.pick(values, Arrays.copyOf(used, count));
    double[] own = unexplained(ranks(signed), past);
    double[] size = unexplained(ranks(Arrays.stream(signed).map(Math::abs).toArray()), past);
    double[] changes = new double[count];
    Arrays.setAll(changes, t -> signed[t] - signed[Math.max(0, t - 1)]);
    double[] change = unexplained(ranks(changes), List.of());
    double[] returns =
        ranks(
            Arrays.stream(Vectors.pick(rows.column(Role.RETURN), used))
                .map(r -> Double.isNaN(r) ? 0 : r)
                .toArray());
    List<Sign> signs = new ArrayList<>();
    for (int lead = 1; lead <= leads; lead++) {
      double[] later = unexplained(Arrays.copyOfRange(outcomes, lead, lead + count), past);
      double[] move = unexplained(Arrays.copyOfRange(returns, lead, lead + count), List.of());
      double share = Math.max(share(own, later), share(size, later));
      String when = (lead == 1 ? "one row" : lead + " rows") + " later";
      double chance = 15.0 / count;
      signs.add(new Sign("variance " + when, share, LIMIT + chance));
      signs.add(new Sign("return " + when, share(change, move), LIMIT_FOR_RETURNS + chance));
      if (TERMS.contains(lead)) {
        double[] means = trailingMeans(Vectors.pick(variances, used), lead, lead + count);
        double[] mean = unexplained(ranks(Arrays.copyOfRange(means, lead, lead + count)), past);
        // Means that overlap are fewer independent cases.
        double limit = LIMIT_FOR_MEANS + chance * lead / 3;
        signs.add(new Sign("mean variance of the next " + lead + " rows", share(own, mean), limit));
      }
    }
    Sign worst = Collections.max(signs, Comparator.comparingDouble(Sign::excess));
    if (worst.excess() > 0) {
      String finding =
          String.format(
              Locale.ROOT,
              "%s seems to hold the outcome: it explains %.0f%% of what the past leaves open about the"
                  + " %s. A row must hold only what is known on its own date.",
              rows.heading(input),
              100 * worst.share(),
              worst.outcome());
      log.stop(Check.LEAK, rows.label(known[0]), rows.heading(input), values[known[0]], finding);
    }
  }

  private static double share(double[] one, double[] other) {
    double correlation = Vectors.dot(one, other);
    return correlation * correlation;
  }

  /** What a constant and these orthonormal columns leave of the values, at length 1 or else 0. */
  private static double[] unexplained(double[] values, List<double[]> basis) {
    double[] rest = Vectors.centred(values);
    double whole = Vectors.dot(rest, rest);
    basis.forEach(column -> Vectors.addTo(rest, -Vectors.dot(column, rest), column));
    double squares = Vectors.dot(rest, rest);
    double[] unit = new double[rest.length];
    Vectors.addTo(unit, squares > 1e-9 * whole ? 1 / Math.sqrt(squares) : 0, rest);
    return unit;
  }

  private static double[] trailingMeans(double[] values, int days, int count) {
    double[] means = new double[count];
    double sum = 0;
    for (int t = 0; t < count; t++) {
      sum += values[t] - (t >= days ? values[t - days] : 0);
      means[t] = sum / Math.min(days, t + 1);
    }
    return means;
  }

  /** Equal values get the same rank. */
  private static double[] ranks(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] ranks = new double[values.length];
    Arrays.setAll(ranks, t -> Arrays.binarySearch(sorted, values[t]));
    return ranks;
  }
}
