package evovol.market;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Markets that are cut by date. One market is a panel of one. Like a market, no model holds it. */
public record Panel(List<Market> markets) {
  /** Every day on which some market has a row, in order. */
  public long[] calendar() {
    return markets.stream()
        .flatMapToLong(market -> Arrays.stream(market.data().days()))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Each market's rows up to and including a day, given the first row of its window. */
  public List<History> knownOn(long day, IntUnaryOperator firstTarget) {
    return IntStream.range(0, markets.size())
        .mapToObj(
            m ->
                markets
                    .get(m)
                    .history(firstTarget.applyAsInt(m), markets.get(m).rowsBefore(day + 1)))
        .toList();
  }
}
