package evovol.score;

import java.util.function.ToDoubleFunction;

/**
 * All that the backtests use of a sequence of days, each quiet or a breach: how many are breaches,
 * how many unbroken runs those form, and whether the first and the last day are among them (1) or
 * not (0).
 */
record Breaches(int days, int count, int runs, int first, int last) {
  /** Sequences this much less likely than the observed one, in logs, cannot move a p-value. */
  private static final double NEGLIGIBLE = 30;

  static Breaches of(int[] breached) {
    int count = 0;
    int runs = 0;
    for (int t = 0; t < breached.length; t++) {
      count += breached[t];
      runs += breached[t] == 1 && (t == 0 || breached[t - 1] == 0) ? 1 : 0;
    }
    return new Breaches(breached.length, count, runs, breached[0], breached[breached.length - 1]);
  }

  double rate() {
    return (double) count / days;
  }

  /** The likelihood ratio of the observed rate against the promised one. */
  double coverage(double probability) {
    int quiet = days - count;
    return Math.max(0, 2 * (fitted(quiet, count) - logLikelihood(quiet, count, probability)));
  }

  /** The likelihood ratio of a Markov chain against independent days. */
  double clustering() {
    int entries = runs - first;
    int exits = runs - last;
    int repeats = count - runs;
    int calms = days - 1 - entries - exits - repeats;
    double chain = fitted(calms, entries) + fitted(exits, repeats);
    return Math.max(0, 2 * (chain - fitted(calms + exits, entries + repeats)));
  }

  /**
   * The exact chance that independent days, each a breach with this probability, give a statistic
   * at least as large as these do. Breaches are too rare for the χ² law to serve.
   */
  double chance(ToDoubleFunction<Breaches> statistic, double probability) {
    double[] logFactorial = new double[days + 1];
    for (int n = 2; n <= days; n++) {
      logFactorial[n] = logFactorial[n - 1] + StrictMath.log(n);
    }
    double bound = statistic.applyAsDouble(this) * (1 - Rounding.ERROR);
    double own = logLikelihood(days - count, count, probability) + logSequences(logFactorial);
    double floor = Math.max(own - NEGLIGIBLE, StrictMath.log(Double.MIN_VALUE));
    double sum = 0;
    for (int n = 0; n <= days; n++) {
      double each = logLikelihood(days - n, n, probability);
      for (int r = 0; r <= n && each + logChoose(days, n, logFactorial) > floor; r++) {
        for (int ends = 0; ends < 4; ends++) {
          Breaches other = new Breaches(days, n, r, ends / 2, ends % 2);
          double logChance = each + other.logSequences(logFactorial);
          if (logChance > floor && statistic.applyAsDouble(other) >= bound) {
            sum += StrictMath.exp(logChance);
          }
        }
      }
    }
    return Math.min(1, sum);
  }

  /** The log of the number of sequences with these figures. */
  private double logSequences(double[] logFactorial) {
    return logSplits(count, runs, logFactorial)
        + logSplits(days - count, runs + 1 - first - last, logFactorial)
        + (runs < Math.max(first, last) ? Double.NEGATIVE_INFINITY : 0);
  }

  /** The log of the number of ways to cut a row of days into runs that are not empty. */
  private static double logSplits(int length, int parts, double[] logFactorial) {
    if (parts < 1 || parts > length) {
      return parts == 0 && length == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
    return logChoose(length - 1, parts - 1, logFactorial);
  }

  private static double logChoose(int n, int k, double[] logFactorial) {
    return logFactorial[n] - logFactorial[k] - logFactorial[n - k];
  }

  /** The log-likelihood of quiet days and breaches at their own rate. */
  private static double fitted(int quiet, int breaches) {
    return logLikelihood(quiet, breaches, (double) breaches / (quiet + breaches));
  }

  private static double logLikelihood(int quiet, int breaches, double rate) {
    return (quiet == 0 ? 0 : quiet * StrictMath.log1p(-rate))
        + (breaches == 0 ? 0 : breaches * StrictMath.log(rate));
  }
}
