package evovol.risk;

/**
 * All that the backtests use of a sequence of days, each quiet or a breach: how many are breaches,
 * how many unbroken runs those form, and whether the first and the last day are among them (1) or
 * not (0).
 */
record Breaches(int days, int count, int runs, int first, int last) {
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
    return clustering(Breaches::fitted);
  }

  /** Whether a breach follows another more often than it follows a quiet day. */
  boolean clustered() {
    return (double) (count - runs) * (days - 1) > (double) (count - last) * (count - first);
  }

  /** The log-likelihood of so many quiet days and breaches at their own rate. */
  interface Likelihood {
    double of(int quiet, int breaches);
  }

  double clustering(Likelihood fitted) {
    int entries = runs - first;
    int exits = runs - last;
    int repeats = count - runs;
    int calms = days - 1 - entries - exits - repeats;
    double chain = fitted.of(calms, entries) + fitted.of(exits, repeats);
    return Math.max(0, 2 * (chain - fitted.of(calms + exits, entries + repeats)));
  }

  private static double fitted(int quiet, int breaches) {
    return logLikelihood(quiet, breaches, (double) breaches / (quiet + breaches));
  }

  static double logLikelihood(int quiet, int breaches, double rate) {
    return (quiet == 0 ? 0 : quiet * StrictMath.log1p(-rate))
        + (breaches == 0 ? 0 : breaches * StrictMath.log(rate));
  }
}
