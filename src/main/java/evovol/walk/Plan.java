package evovol.walk;

import evovol.config.Protocol;
import evovol.data.load.LoadedMarket;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The origins from which one market is forecast. An origin is the last row that a forecast may see.
 * The test days are counted from 0, and each lies {@code horizon} rows after its origin.
 *
 * @param firstOrigin the row of test day 0's origin
 */
public record Plan(LoadedMarket loaded, Protocol protocol, int firstOrigin, int days) {
  /** The first origins of a window are passed over, as recursions and means start up there. */
  public static final int WARM_UP = 22;

  /** The plan for some target rows, with the range proxy scaled on its first window. */
  public static Plan ofTargets(LoadedMarket loaded, Protocol protocol, int firstRow, int endRow) {
    int known = firstRow - protocol.horizon() + 1;
    LoadedMarket scaled = loaded.calibratedOn(protocol.windowStart(loaded.market(), known), known);
    return new Plan(scaled, protocol, known - 1, endRow - firstRow);
  }

  public Market market() {
    return loaded.market();
  }

  public Target target() {
    return loaded.target();
  }

  public int origin(int day) {
    return firstOrigin + day;
  }

  /** Whether a row is the origin of a test day. */
  public boolean tests(int origin) {
    return origin >= firstOrigin && origin < origin(days);
  }

  /** The market's row for a test day. */
  public int row(int day) {
    return origin(day) + protocol.horizon();
  }

  /** Whether the last day that is forecast is the market's last row, or lies beyond it. */
  public boolean reachesLastRow() {
    return row(days) >= market().size();
  }

  /** Whether its one origin is the last row, so that it has no outcome. */
  public boolean isBeyondLastRow() {
    return days > 0 && row(0) >= market().size();
  }

  /** The same, with a warning if the market has stopped before the others. */
  public Plan marked(Optional<String> stopped) {
    return new Plan(loaded.marked(stopped), protocol, firstOrigin, days);
  }

  /** The plan whose one origin is the last row. */
  public Plan atLastRow() {
    return new Plan(loaded, protocol, market().size() - 1, 1);
  }

  public String label(int day) {
    return market().label(row(day));
  }

  /** What the forecast of a test day may see, with the window of a fit that is made for it. */
  public History known(int day) {
    int known = origin(day) + 1;
    return market().history(protocol.windowStart(market(), known), known);
  }

  /** A column's outcome on each test day, on the target's scale; NaN where it has a gap. */
  public double[] outcomes(String column) {
    double[] variances = market().history().unfilled(column).from(0);
    int span = target().mean() ? target().horizon() : 1;
    double[] outcomes = new double[days];
    for (int day = 0; day < days; day++) {
      outcomes[day] =
          target().meanOf(Arrays.copyOfRange(variances, row(day) - span + 1, row(day) + 1));
    }
    return outcomes;
  }

  /** The notes on reading the market, and on the columns that end at one of the origins. */
  public List<String> warnings() {
    return loaded.warnings(firstOrigin, firstOrigin + days);
  }
}
