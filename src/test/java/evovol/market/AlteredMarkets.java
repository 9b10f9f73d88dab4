package evovol.market;

import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Other futures for a market, which share its rows up to some day. */
public final class AlteredMarkets {
  private AlteredMarkets() {}

  /** After a row, every value is changed, some cells are emptied, and some days are lost. */
  public static Market after(Market market, int lastTrue, long seed) {
    Random random = new Random(seed);
    // The very next day is lost, so whatever knows the date of the next row is caught.
    int[] rows =
        IntStream.range(0, market.size())
            .filter(row -> row <= lastTrue || (row > lastTrue + 1 && random.nextInt(6) > 0))
            .toArray();
    Map<String, double[]> columns = new TreeMap<>();
    double[] moves =
        IntStream.range(0, rows.length)
            .mapToDouble(row -> 1.02 + 0.02 * random.nextDouble())
            .toArray();
    market
        .data()
        .columns()
        .forEach(
            (name, all) -> {
              double[] values = Vectors.pick(all, rows);
              boolean price = List.of("open", "high", "low", "close").contains(name);
              for (int row = lastTrue + 1; row < values.length; row++) {
                values[row] *= price ? moves[row] : 1.5 + random.nextDouble();
                boolean dead = name.equals("iv") || name.equals("volume");
                values[row] =
                    dead || (!name.equals("rv") && random.nextInt(10) == 0)
                        ? Double.NaN
                        : values[row];
              }
              columns.put(name, values);
            });
    return Markets.of(Arrays.stream(rows).mapToObj(market.history()::date).toList(), columns);
  }

  /** The market without some rows, as if it had been shut on those days. */
  public static Market without(Market market, IntPredicate shut) {
    int[] rows = IntStream.range(0, market.size()).filter(shut.negate()).toArray();
    Map<String, double[]> columns = new TreeMap<>();
    market.data().columns().forEach((name, all) -> columns.put(name, Vectors.pick(all, rows)));
    return Markets.of(Arrays.stream(rows).mapToObj(market.history()::date).toList(), columns);
  }
}
