package evovol.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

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
    List<History> known = new ArrayList<>(markets.size());
    for (int m = 0; m < markets.size(); m++) {
      Market market = markets.get(m);
      known.add(market.history(firstTarget.applyAsInt(m), market.rowsBefore(day + 1)));
    }
    return known;
  }
}
