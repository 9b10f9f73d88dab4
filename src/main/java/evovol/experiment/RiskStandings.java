package evovol.experiment;

import evovol.result.RiskStanding;
import evovol.risk.Cover;
import evovol.risk.RiskBacktest;
import evovol.stats.Moments;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One model's backtests over many markets. */
public final class RiskStandings {
  private RiskStandings() {}

  /** A standing for each period and probability among these tests. */
  public static List<RiskStanding> of(Stream<RiskBacktest> tests) {
    return groups(tests.filter(t -> t.periods() > 0), t -> List.of(t.days(), t.probability()))
        .stream()
        .map(RiskStandings::standing)
        .toList();
  }

  private static RiskStanding standing(List<RiskBacktest> same) {
    double lossOverEs = mean(same, test -> test.shortfall().lossOverEs());
    return new RiskStanding(
        same.get(0).days(),
        same.get(0).probability(),
        same.size(),
        mean(same, RiskBacktest::rate),
        (int) same.stream().filter(test -> test.kupiec().p() < RiskBacktest.LEVEL).count(),
        (int) same.stream().filter(test -> !test.failures().isEmpty()).count(),
        lossOverEs,
        mean(same, test -> test.shortfall().jointLoss()),
        Double.isNaN(lossOverEs) ? "no market has both an ES and a breach" : null);
  }

  /** For each term, all the markets' periods and the mean of their shares. */
  static List<Cover> covers(Stream<Cover> covers) {
    return groups(covers.filter(cover -> cover.periods() > 0), Cover::days).stream()
        .map(
            same ->
                new Cover(
                    same.get(0).days(),
                    same.stream().mapToInt(Cover::periods).sum(),
                    mean(same, Cover::share),
                    null))
        .toList();
  }

  private static <T> Collection<List<T>> groups(Stream<T> items, Function<T, Object> key) {
    return items
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
    double[] known = items.stream().mapToDouble(figure).filter(Double::isFinite).toArray();
    return known.length == 0 ? Double.NaN : Moments.mean(known);
  }
}
