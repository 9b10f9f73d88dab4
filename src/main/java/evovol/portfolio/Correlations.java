package evovol.portfolio;

import evovol.forecast.AlignedMarkets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The correlations of some markets' errors, which are their returns over the deviations that were
 * forecast. It steps through the days, and knows none that it has not reached.
 *
 * <p>Where closes are hours apart, news reaches one market a date later than another, and the
 * errors of one date understate how they move together. Sums over ten days hold nearly all of it.
 */
final class Correlations {
  /** A market has correlations of its own after so many days. */
  static final int WARM_UP = 20;

  private static final double QUICK_HALF_LIFE = 30;
  private static final double SLOW_HALF_LIFE = 250;

  /** An error counts as at most so many deviations. */
  private static final double LARGEST_ERROR = 6;

  private static final int SUMMED_DAYS = 10;

  /** Overlapping sums of k days say as much as 3/(2k) as many days, and need a longer memory. */
  private static final double SUMS_PER_DAY = 1.5 / SUMMED_DAYS;

  private static final double SUMS_HALF_LIFE = 500;

  /** From this age a market's own days outweigh those that are filled in before them. */
  private static final int OLDEST_FILLED = 640;

  private final AlignedMarkets markets;
  private final int firstDay;

  /** By day and then by market; 0 where there is none. */
  private final double[][] errors;

  private final double[][] sums;
  private final MovingProducts quick;
  private final MovingProducts slow;
  private final MovingProducts summed;
  private final LateCloses lateCloses;

  private int day;
  private @Nullable ShrunkCorrelations sameDate;
  private @Nullable ShrunkCorrelations simultaneous;

  Correlations(AlignedMarkets markets) {
    this.markets = markets;
    int size = markets.size();
    firstDay = IntStream.range(0, size).map(markets::firstError).min().orElseThrow();
    day = firstDay - 1;
    errors = new double[markets.days()][size];
    sums = new double[markets.days()][size];
    quick = new MovingProducts(QUICK_HALF_LIFE, errors);
    slow = new MovingProducts(SLOW_HALF_LIFE, errors);
    summed = new MovingProducts(SUMS_HALF_LIFE, sums);
    lateCloses = new LateCloses(size);
  }

  /** The first day on which some market has an error. */
  int firstDay() {
    return firstDay;
  }

  /** Takes in the days up to and including this one. */
  void advanceTo(int later) {
    while (day < later) {
      day++;
      for (int i = 0; i < markets.size(); i++) {
        double error = markets.error(i, day);
        errors[day][i] =
            Double.isNaN(error) ? 0 : Math.max(-LARGEST_ERROR, Math.min(LARGEST_ERROR, error));
        sum(i, day);
      }
      List.of(quick, slow, summed).forEach(products -> products.add(day));
      lateCloses.add(errors[day]);
      for (int i = 0; i < markets.size(); i++) {
        int age = age(i);
        boolean doubled = age % WARM_UP == 0 && Integer.bitCount(age / WARM_UP) == 1;
        if (age > 0 && doubled && age <= OLDEST_FILLED && markets.firstError(i) > firstDay) {
          fillBefore(i);
        }
      }
      sameDate = null;
      simultaneous = null;
    }
  }

  private int age(int market) {
    return day - markets.firstError(market) + 1;
  }

  private void sum(int market, int t) {
    sums[t][market] = 0;
    for (int s = Math.max(0, t - SUMMED_DAYS + 1); s <= t; s++) {
      sums[t][market] += errors[s][market];
    }
  }

  /**
   * Zeros before a young market's first day would make it look unrelated to the rest. So those days
   * get its regression on the older market that is most like it, plus its own residuals in turn.
   * That is done again each time its age doubles.
   */
  private void fillBefore(int young) {
    int born = markets.firstError(young);
    double[] products = new double[markets.size()];
    double[] squares = new double[markets.size()];
    for (int t = born; t <= day; t++) {
      for (int j = 0; j < products.length; j++) {
        products[j] += errors[t][young] * errors[t][j];
        squares[j] += errors[t][j] * errors[t][j];
      }
    }
    int proxy = young;
    double slope = 0;
    for (int j = 0; j < products.length; j++) {
      boolean closer = products[j] * products[j] / squares[j] > slope * products[proxy];
      if (closer
          && (markets.firstError(j) < born || (markets.firstError(j) == born && j < young))) {
        proxy = j;
        slope = products[j] / squares[j];
      }
    }
    for (int t = firstDay; t <= day; t++) {
      if (t < born) {
        double[] seen = errors[born + Math.floorMod(t - born, age(young))];
        errors[t][young] = seen[young] + slope * (errors[t][proxy] - seen[proxy]);
      }
      sum(young, t);
    }
    List.of(quick, slow, summed).forEach(each -> each.renew(young, day));
  }

  /** A market that follows another's move on the next date, and then that other. */
  Optional<List<String>> lateClose() {
    return lateCloses
        .found()
        .map(pair -> pair.stream().map(i -> markets.market(i).name()).toList());
  }

  /** Those of prices that are all taken at one moment. */
  ShrunkCorrelations simultaneous() {
    if (lateCloses.found().isEmpty()) {
      return sameDate();
    }
    if (simultaneous == null) {
      simultaneous = shrunk(List.of(summed), SUMS_PER_DAY);
    }
    return simultaneous;
  }

  /**
   * The correlations of the returns over a term, between each market's own closes, times a vector.
   * Of the news that comes a date late, a term of n days holds the share 1 − 1/n.
   */
  double[] times(int term, double[] vector) {
    double[] product = sameDate().times(vector);
    if (term > 1 && lateCloses.found().isPresent()) {
      double share = Math.min(1, (1 - 1.0 / term) / (1 - 1.0 / SUMMED_DAYS));
      double[] whole = simultaneous().times(vector);
      Arrays.setAll(product, i -> product[i] + share * (whole[i] - product[i]));
    }
    return product;
  }

  private ShrunkCorrelations sameDate() {
    if (sameDate == null) {
      sameDate = shrunk(List.of(quick, slow), 1);
    }
    return sameDate;
  }

  private ShrunkCorrelations shrunk(List<MovingProducts> means, double worthOfADay) {
    double days =
        worthOfADay
            * Math.min(Math.max(1, day - firstDay + 1), MovingProducts.effectiveDays(means));
    int begun = (int) IntStream.range(0, markets.size()).filter(i -> age(i) > 0).count();
    return new ShrunkCorrelations(means, days, begun, markets.size());
  }
}
