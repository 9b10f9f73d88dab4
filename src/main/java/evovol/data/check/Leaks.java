package evovol.data.check;

import static evovol.data.check.PastOutcomes.trailingMeans;
import static evovol.data.check.PastOutcomes.unexplained;
import static java.util.Arrays.stream;

import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Refuses an input that seems to hold the outcome: one that explains far more of a later day's
 * variance than any real predictor does, beyond what the variance's own past explains. The measure
 * is the squared partial correlation of ranks, given the means of the last 1, 5 and 22 ranks. A
 * price or an implied volatility that is dated too early shows itself otherwise: its change tells a
 * later return.
 */
final class Leaks extends RowCheck {
  /** The share of a later outcome that an input explains, and the most that an honest one does. */
  private record Evidence(String outcome, double share, double limit) {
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

  private static final List<Integer> TERMS = List.of(5, 10, 21);
  private static final int FURTHEST = 22;

  /** The latest so many rows are enough to tell. */
  private static final int MOST_ROWS = 1000;

  private final String target;

  Leaks(MarketRows rows, CheckLog log, String target) {
    super(rows, log);
    this.target = target;
  }

  void refuse(String input) {
    double[] values = rows.column(input);
    double[] variances = rows.column(target);
    int[] known = Vectors.finiteRows(values, variances);
    int[] used = Arrays.copyOfRange(known, Math.max(0, known.length - MOST_ROWS), known.length);
    int leads = Math.min(FURTHEST, used.length - PastOutcomes.FEWEST_ROWS);
    if (leads < 1) {
      return;
    }
    int count = used.length - leads;
    double[] kept = Vectors.pick(variances, used);
    double[] outcomes = ranks(stream(kept));
    List<double[]> past =
        PastOutcomes.SPANS.stream()
            .map(span -> Arrays.copyOf(trailingMeans(outcomes, span), count))
            .toList();
    // A later return tells the variance by its size.
    double[] signed = Vectors.pick(values, Arrays.copyOf(used, count));
    double[] own = unexplained(ranks(stream(signed)), past);
    double[] size = unexplained(ranks(stream(signed).map(Math::abs)), past);
    double[] change =
        ranks(IntStream.range(0, count).mapToDouble(t -> signed[t] - signed[Math.max(0, t - 1)]));
    double[] moves =
        ranks(stream(used).mapToDouble(t -> Double.isNaN(returns[t]) ? 0 : returns[t]));
    List<Evidence> found = new ArrayList<>();
    for (int lead = 1; lead <= leads; lead++) {
      double[] later = unexplained(Arrays.copyOfRange(outcomes, lead, lead + count), past);
      double[] move = Arrays.copyOfRange(moves, lead, lead + count);
      double share = Math.max(share(own, later), share(size, later));
      String when = (lead == 1 ? "one row" : lead + " rows") + " later";
      double chance = 15.0 / count;
      found.add(new Evidence("variance " + when, share, LIMIT + chance));
      found.add(new Evidence("return " + when, share(change, move), LIMIT_FOR_RETURNS + chance));
      if (TERMS.contains(lead)) {
        double[] mean =
            unexplained(ranks(stream(trailingMeans(kept, lead), lead, lead + count)), past);
        // Means that overlap are fewer independent cases.
        double limit = LIMIT_FOR_MEANS + chance * lead / 3;
        found.add(
            new Evidence("mean variance of the next " + lead + " rows", share(own, mean), limit));
      }
    }
    Evidence worst = Collections.max(found, Comparator.comparingDouble(Evidence::excess));
    if (worst.excess() > 0) {
      String finding =
          String.format(
              Locale.ROOT,
              "%s seems to hold the outcome: it explains %.0f%% of what the past leaves open about the"
                  + " %s. A row must hold only what is known on its own date.",
              rows.heading(input),
              100 * worst.share(),
              worst.outcome());
      log.stop(Check.LEAK, rows.cell(input, known[0]), finding);
    }
  }

  /** The squared correlation; zero if either is constant. */
  private static double share(double[] one, double[] other) {
    double correlation = new PearsonsCorrelation().correlation(one, other);
    return Double.isNaN(correlation) ? 0 : correlation * correlation;
  }

  private static double[] ranks(DoubleStream values) {
    return new NaturalRanking().rank(values.toArray());
  }
}
