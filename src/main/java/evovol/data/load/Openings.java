package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.market.MarketData;
import evovol.market.Opening;
import evovol.market.Role;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** The gap that each row of a market is followed by. */
final class Openings {
  private Openings() {}

  /**
   * A gap is zero where the open is missing or stale. A rare real gap among stale opens is zero
   * too, as a fit would give it a weight that no other day supports.
   */
  static double[] gaps(ExperimentConfig config, MarketSource.Loaded read, List<String> notes) {
    MarketData data = read.reading().market().data();
    double[] open = data.columns().get(Role.OPEN.key());
    double[] close = data.columns().get(Role.CLOSE.key());
    if (open == null || close == null) {
      throw config.fault(
          "forecast.at",
          read.files().get(0).name()
              + " lacks opens or closes. Name them with data.open and data.close.");
    }
    int rows = close.length;
    double[] opens = Arrays.copyOf(open, rows + 1);
    opens[rows] =
        read.reading().nextOpen().map(next -> next.ratio() * close[rows - 1]).orElse(Double.NaN);
    double[] gaps = new double[rows];
    int stale = 0;
    for (int row = 0; row < rows; row++) {
      double gap = (data.percent() ? 100 : 1) * StrictMath.log(opens[row + 1] / close[row]);
      if (Opening.amongStale(opens, close, row + 1)) {
        stale++;
      } else if (Double.isFinite(gap)) {
        gaps[row] = gap;
      }
    }
    if (stale > rows / 100) {
      notes.add(
          "On %s of %s days the open only repeats the close before, or lies among such days. It tells nothing of the night there."
              .formatted(stale, rows));
    }
    return gaps;
  }

  /** The day of the open that each row's gap ends at; none for a last row that awaits its open. */
  static long[] days(MarketFile.Reading reading) {
    LongStream later = Arrays.stream(reading.market().data().days()).skip(1);
    return LongStream.concat(later, reading.nextOpen().stream().mapToLong(NextOpen::day)).toArray();
  }
}
