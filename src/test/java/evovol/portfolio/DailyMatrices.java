package evovol.portfolio;

import evovol.forecast.AlignedMarkets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The matrices that {@code forecast --covariance} would have written on each test day. */
public final class DailyMatrices {
  private DailyMatrices() {}

  /** Hands on each day's matrix, or none before the test, and the next day's simple returns. */
  public static void forEach(
      MarketRecords records, BiConsumer<Optional<double[][]>, double[]> day) {
    AlignedMarkets markets = new AlignedMarkets(List.copyOf(records.records().values()));
    Correlations correlations = new Correlations(markets);
    for (int origin = 0; origin < markets.days() - 1; origin++) {
      int t = origin;
      correlations.advanceTo(t);
      double[] returns =
          IntStream.range(0, markets.size())
              .mapToDouble(i -> Math.expm1(markets.logReturn(i, t + 1)))
              .toArray();
      if (Arrays.stream(returns).allMatch(Double::isFinite)) {
        boolean tested =
            IntStream.range(0, markets.size())
                .allMatch(i -> markets.row(i, t) >= markets.market(i).firstTested());
        day.accept(
            tested
                ? Optional.of(CovarianceMatrix.at(markets, correlations.simultaneous(), t).matrix())
                : Optional.empty(),
            returns);
      }
    }
  }
}
