package evovol.risk;

import evovol.stats.TestResult;
import evovol.stats.Vectors;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One model's VaR and ES for one period and probability, over the markets that have a backtest.
 *
 * @param rate the mean of their breach rates
 * @param kupiec in how many Kupiec's test rejects at 5%
 * @param failed in how many any backtest fails
 * @param lossOverEs the mean over the markets that have a breach
 * @param jointLoss the mean of their joint losses
 */
public record RiskStanding(
    int days,
    double probability,
    int markets,
    double rate,
    int kupiec,
    int failed,
    double lossOverEs,
    double jointLoss,
    @Nullable String reason) {

  /** A standing for each period and probability among these tests. */
  public static List<RiskStanding> of(Stream<RiskBacktest> tests) {
    return groups(tests.filter(t -> t.periods() > 0), t -> List.of(t.days(), t.probability()))
        .stream()
        .map(RiskStanding::standing)
        .toList();
  }

  private static RiskStanding standing(List<RiskBacktest> same) {
    double lossOverEs = mean(same, test -> test.shortfall().lossOverEs());
    return new RiskStanding(
        same.get(0).days(),
        same.get(0).probability(),
        same.size(),
        mean(same, RiskBacktest::rate),
        (int) same.stream().filter(test -> test.kupiec().p() < TestResult.LEVEL).count(),
        (int) same.stream().filter(test -> !test.failures().isEmpty()).count(),
        lossOverEs,
        mean(same, test -> test.shortfall().jointLoss()),
        Double.isNaN(lossOverEs) ? "no market has both an ES and a breach" : null);
  }

  static <T> Collection<List<T>> groups(Stream<T> items, Function<T, Object> key) {
    return items
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
    double[] known = items.stream().mapToDouble(figure).filter(Double::isFinite).toArray();
    return known.length == 0 ? Double.NaN : Vectors.mean(known);
  }
}
