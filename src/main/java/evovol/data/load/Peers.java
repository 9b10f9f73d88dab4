package evovol.data.load;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.market.Market;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The mean of a feature over all the markets of a panel, day by day. */
final class Peers {
  private Peers() {}

  /**
   * Each market's column of that mean. The mean on a day is over the markets that have a value for
   * that day, the market itself among them, so no later row of any market enters it.
   *
   * @param days for each market, the day on which the value of each row becomes known
   * @return empty if no market has any value
   */
  static List<double[]> means(Feature feature, List<Market> markets, List<long[]> days) {
    long[] calendar = days.stream().flatMapToLong(Arrays::stream).sorted().distinct().toArray();
    double[] sums = new double[calendar.length];
    int[] counts = new int[calendar.length];
    for (int m = 0; m < markets.size(); m++) {
      Series values = markets.get(m).history().series(feature);
      for (int row = 0; row < days.get(m).length; row++) {
        if (!Double.isNaN(values.get(row))) {
          int day = Arrays.binarySearch(calendar, days.get(m)[row]);
          sums[day] += values.get(row);
          counts[day]++;
        }
      }
    }
    if (Arrays.stream(counts).allMatch(count -> count == 0)) {
      return List.of();
    }
    List<double[]> columns = new ArrayList<>();
    for (int m = 0; m < markets.size(); m++) {
      double[] column = new double[markets.get(m).size()];
      Arrays.fill(column, Double.NaN);
      for (int row = 0; row < days.get(m).length; row++) {
        int day = Arrays.binarySearch(calendar, days.get(m)[row]);
        column[row] = sums[day] / counts[day];
      }
      columns.add(column);
    }
    return columns;
  }
}
