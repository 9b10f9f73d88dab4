package evovol.risk;

import evovol.stats.Moments;

/** The tail of a period's return over its forecast standard deviation, from past such errors. */
final class TailEstimator {
  /** The empirical tail is drawn towards Student's t with these degrees of freedom. */
  private static final double DEGREES = 5;

  /** What is assumed beforehand weighs as much as so many independent errors. */
  private static final double PRIOR_COUNT = 5;

  /** For daily errors with that law, the predictive quantile is about 1 + 6/n times the fitted. */
  private static final double DEVIATION_ERROR = 5;

  /** The same allowance for a size that was estimated from n jumps is 1 + this/n. */
  private static final double JUMP_ERROR = 3;

  private final TailLaw law;
  private final double probability;
  private final Tail normal;
  private final Tail student;

  TailEstimator(TailLaw law, double probability) {
    this.law = law;
    this.probability = probability;
    this.normal = TailLaw.normal(probability);
    this.student = TailLaw.student(probability, DEGREES);
  }

  /** The errors' root mean square. While few periods have ended, it leans on the daily errors. */
  static double deviation(Errors periods, Errors daily) {
    double weight = periods.independent() / (periods.independent() + PRIOR_COUNT);
    double own = weight == 0 ? 0 : periods.meanSquare();
    return Math.sqrt(weight * own + (1 - weight) * daily.meanSquare());
  }

  /**
   * The tail at an origin.
   *
   * @param deviation as {@link #deviation} gives it
   */
  Tail of(Errors periods, double deviation) {
    return law == TailLaw.EMPIRICAL ? empirical(periods, deviation) : fitted(periods, deviation);
  }

  /**
   * That tail, where jumps on known news make up a share of the period's variance. Their own tail
   * is Student's, as a market has too few of them to show it. The two parts are independent, so
   * their losses add in squares.
   *
   * @param seen how many past jumps their size rests on
   */
  Tail withJumps(Tail steady, double share, double seen, Errors daily) {
    double deviation = Math.sqrt(daily.meanSquare());
    Tail jump =
        law == TailLaw.NORMAL
            ? normal.times(deviation)
            : student.times(deviation * (1 + JUMP_ERROR / seen));
    return new Tail(
        probability,
        inSquares(steady.var(), jump.var(), share),
        inSquares(steady.es(), jump.es(), share));
  }

  private static double inSquares(double first, double second, double shareOfSecond) {
    return Math.sqrt((1 - shareOfSecond) * first * first + shareOfSecond * second * second);
  }

  private Tail empirical(Errors errors, double deviation) {
    // A deviation from few errors is uncertain, and that fattens the tail of what is to come.
    double allowance = 1 + (DEVIATION_ERROR + errors.days()) / (errors.size() + 2 * errors.days());
    Tail prior = student.times(deviation * allowance);
    if (errors.size() == 0) {
      return prior;
    }
    double inTail = probability * errors.independent();
    double weight = inTail / (inTail + PRIOR_COUNT);
    return new Tail(
        probability,
        (1 - weight) * prior.var() - weight * errors.quantile(probability),
        (1 - weight) * prior.es() - weight * errors.meanOfLowest(probability));
  }

  /** Student's t has the excess kurtosis 6/(ν − 4). */
  private Tail fitted(Errors errors, double deviation) {
    boolean fat = law == TailLaw.STUDENT && errors.size() > 1;
    double excess = fat ? Moments.of(errors.values()).kurtosis() - 3 : 0;
    return (excess > 1e-3 ? TailLaw.student(probability, 4 + 6 / excess) : normal).times(deviation);
  }
}
