package evovol.load;

import evovol.feature.Feature;
import evovol.market.Market;
import evovol.market.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Gives each market of a panel the mean over all its markets of some features, day by day. */
final class Peers {
  private Peers() {}

  /**
   * The mean on a day is over the markets that have a value dated that day, the market itself among
   * them, so no later row of any market enters it.
   *
   * @param features what to average, by the name of the column that gets the mean
   */
  static List<Market> add(List<Market> markets, Map<String, Feature> features) {
    long[] calendar = new Panel(markets).calendar();
    List<Market> all = new ArrayList<>(markets);
    features.forEach(
        (column, feature) -> {
          double[] sums = new double[calendar.length];
          int[] counts = new int[calendar.length];
          for (Market market : markets) {
            double[] values = market.history().series(feature).from(0);
            for (int row = 0; row < values.length; row++) {
              if (!Double.isNaN(values[row])) {
                int day = Arrays.binarySearch(calendar, market.data().days()[row]);
                sums[day] += values[row];
                counts[day]++;
              }
            }
          }
          if (Arrays.stream(counts).anyMatch(count -> count > 0)) {
            all.replaceAll(
                market ->
                    market.with(
                        column,
                        Arrays.stream(market.data().days())
                            .mapToInt(day -> Arrays.binarySearch(calendar, day))
                            .mapToDouble(day -> sums[day] / counts[day])
                            .toArray()));
          }
        });
    return all;
  }
}
