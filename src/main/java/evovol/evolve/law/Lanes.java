package evovol.evolve.law;

import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Lays the rows of several markets side by side, so that a recurrence can be vectorised. Each
 * market is cut into stretches of equal length, and each stretch is a lane. Step t of lane s is at
 * index t·width + s of a column. It also lends out such columns, to one thread.
 */
final class Lanes {
  /** Wide enough that a step repays its calls, and long enough that warming up costs little. */
  private static final int STEPS = 320;

  /** The steps over which a derivative is run to find where the next lane starts. */
  private static final int WARM_UP = 64;

  final Kernels kernels;
  final int width;
  final int steps;

  /** For each lane: its market, or -1 if it is spare, and the market's row at its first step. */
  private final int[] markets;

  private final int[] firstRows;
  private final int[] lengths;
  private final List<float[]> columns = new ArrayList<>();
  private final float[] scratch;
  private final float[] ones;
  private final float[] partial = Kernels.partialSums();
  private int lent;

  Lanes(int[] lengths, Kernels kernels) {
    this.kernels = kernels;
    this.lengths = lengths;
    int rows = IntStream.of(lengths).sum();
    width =
        Math.max(2 * lengths.length + Kernels.BLOCK - 1, rows / STEPS + Kernels.BLOCK / 2)
            / Kernels.BLOCK
            * Kernels.BLOCK;
    steps =
        IntStream.iterate(Math.max(1, rows / width), tried -> tried + 1)
            .filter(tried -> IntStream.of(lengths).map(n -> (n + tried - 1) / tried).sum() <= width)
            .findFirst()
            .orElseThrow();
    markets = new int[width];
    firstRows = new int[width];
    Arrays.fill(markets, -1);
    int lane = 0;
    for (int market = 0; market < lengths.length; market++) {
      for (int row = 0; row < lengths[market]; row += steps) {
        markets[lane] = market;
        firstRows[lane++] = row;
      }
    }
    scratch = new float[width * steps];
    ones = filled(1, new float[width * steps]);
  }

  /**
   * A column of each market's values.
   *
   * @param padded whether the places that no row has hold copies of a row, or else zeros
   */
  float[] layOut(List<double[]> values, double factor, boolean padded) {
    float[] column = new float[width * steps];
    for (int lane = 0; lane < width; lane++) {
      double[] own = values.get(Math.max(0, markets[lane]));
      for (int step = 0; step < steps; step++) {
        int row = firstRows[lane] + step;
        if (padded || (markets[lane] >= 0 && row < own.length)) {
          column[step * width + lane] = (float) (factor * own[Math.min(row, own.length - 1)]);
        }
      }
    }
    return column;
  }

  /** One market's rows of a column. */
  double[] rowsOf(int market, float[] column) {
    int first = 0;
    while (markets[first] != market) {
      first++;
    }
    double[] values = new double[lengths[market]];
    for (int row = 0; row < values.length; row++) {
      values[row] = column[row % steps * width + first + row / steps];
    }
    return values;
  }

  /** A column with any content, which is the caller's until it is taken back. */
  float[] lend() {
    if (lent == columns.size()) {
      columns.add(new float[width * steps]);
    }
    return columns.get(lent++);
  }

  int lent() {
    return lent;
  }

  /** Takes back all but the first so many. */
  void takeBack(int kept) {
    lent = kept;
  }

  float[] ones() {
    return ones;
  }

  static float[] filled(double value, float[] out) {
    Arrays.fill(out, (float) value);
    return out;
  }

  double dot(float[] x, float[] y) {
    return kernels.dot(x, y, partial);
  }

  double squaredError(float[] x, float[] y, float[] weights) {
    return kernels.squaredError(x, y, weights, partial);
  }

  /** Turns the lanes' last states into their first: each takes over from the lane before. */
  void handOver(float[] state, IntToDoubleFunction atMarketStart) {
    for (int lane = width - 1; lane >= 0; lane--) {
      state[lane] =
          firstRows[lane] > 0 ? state[lane - 1] : (float) atMarketStart.applyAsDouble(lane);
    }
  }

  /** The index of the step at which a warm-up of so many steps starts. */
  private int warmUpFrom(double length) {
    return ((int) Math.max(0, steps - length)) * width;
  }

  /** out = x on the row before. A market's first row has the value in {@code first}. */
  void lag(float[] x, float[] first, float[] out) {
    float[] state = Arrays.copyOfRange(x, x.length - width, x.length);
    handOver(state, lane -> first[lane]);
    System.arraycopy(x, 0, out, width, x.length - width);
    System.arraycopy(state, 0, out, 0, width);
  }

  /**
   * out = Σ decay^age · x over the market's rows so far. A first pass sums each lane alone, from
   * which the lanes' first states follow exactly.
   */
  void decayedSum(double decay, float[] x, float[] out) {
    float[] state = new float[width];
    // Beyond 16 memories a weight is below the precision of a float.
    kernels.accumulate((float) decay, x, warmUpFrom(16 / (1 - decay)), state, scratch);
    chain(decay, state);
    kernels.accumulate((float) decay, x, 0, state, out);
  }

  /** out = Σ decay^age over the market's rows so far. */
  void decayedCount(double decay, float[] out) {
    float[] state = new float[width];
    chain(decay, filled((1 - StrictMath.pow((float) decay, steps)) / (1 - (float) decay), state));
    kernels.accumulate((float) decay, ones, 0, state, out);
  }

  /** From each lane's own sum to the sum of all of its market before it. */
  private void chain(double decay, float[] state) {
    float overLane = (float) StrictMath.pow((float) decay, steps);
    for (int lane = 1; lane < width; lane++) {
      state[lane] += firstRows[lane] > 0 ? overLane * state[lane - 1] : 0;
    }
    handOver(state, lane -> 0);
  }

  /** out = x + slope · out on the row before. */
  void feedBack(float[] slope, float[] x, float[] out) {
    float[] state = new float[width];
    kernels.accumulate(slope, x, warmUpFrom(WARM_UP), state, scratch);
    handOver(state, lane -> 0);
    kernels.accumulate(slope, x, 0, state, out);
  }
}
