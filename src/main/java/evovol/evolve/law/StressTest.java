package evovol.evolve.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a law through shocks worse than its data had. After a calm month, either one input leaps or
 * falls for a day, or a rate or all volatility does for good. The law passes if it always stays
 * within a factor of 8 of what it gives with no shock.
 */
final class StressTest {
  private static final int CALM_ROWS = 22;
  private static final int ROWS = 64;
  private static final double LIMIT = 8;

  /** The size of the shock to a return or a range, as a multiple of its usual size. */
  private static final double CRASH = 20;

  /** The factor of a shock to a volatility. */
  private static final double LEAP = 4;

  /** An input that is no volatility is taken this much further from its mean than it ever was. */
  private static final double BEYOND = 1.25;

  private final LaneTable table;
  private final int scenarios;

  StressTest(LaneTable data, LawTypes types) {
    int inputs = types.inputs.size();
    scenarios = 2 * inputs + 3;
    int[] lengths = new int[scenarios];
    Arrays.fill(lengths, ROWS);
    Lanes lanes = new Lanes(lengths, data.lanes().kernels);
    Map<String, float[]> columns = new HashMap<>();
    for (int i = 0; i < inputs; i++) {
      LawTypes.Terminal input = types.inputs.get(i);
      List<double[]> paths = paths(input, data.column(input.name()), i);
      columns.put(input.name().name(), lanes.layOut(paths, 1, true));
    }
    table = new LaneTable(lanes, columns, lanes.ones());
  }

  /** Scenario 0 is calm, 1 and 2 change all volatility, and each input then has two of its own. */
  private List<double[]> paths(LawTypes.Terminal input, float[] seen, int place) {
    boolean relative = input.input().degree() == LawInput.OWN_UNIT;
    boolean rate = relative && input.sign() == Sign.ANY;
    int degree = relative ? 0 : input.input().degree();
    boolean swings = degree > 0 && input.sign() == Sign.ANY;
    double leap = StrictMath.pow(LEAP, degree);
    double[] levels =
        relative
            ? new double[] {1, LEAP, rate ? -LEAP : 1 / LEAP}
            : degree == 0
                ? extremes(input, seen)
                : swings
                    ? new double[] {1, CRASH, -CRASH}
                    : new double[] {
                      1, degree == 1 && input.sign() == Sign.NOT_NEGATIVE ? CRASH : leap, 1 / leap
                    };
    List<double[]> paths = new ArrayList<>();
    for (int scenario = 0; scenario < scenarios; scenario++) {
      double[] path = new double[ROWS];
      double lasting = scenario == 1 ? leap : scenario == 2 ? 1 / leap : 1;
      Arrays.setAll(
          path,
          row -> levels[0] * (swings && row % 2 == 0 ? -1 : 1) * (row < CALM_ROWS ? 1 : lasting));
      int own = scenario - 2 * place - 2;
      if (own == 1 || own == 2) {
        Arrays.fill(path, CALM_ROWS, rate ? ROWS : CALM_ROWS + 1, levels[own]);
      }
      paths.add(path);
    }
    return paths;
  }

  /** An input's usual value, and one beyond each of its extremes: in logs, if it is positive. */
  private static double[] extremes(LawTypes.Terminal input, float[] seen) {
    double mean = 0;
    double most = seen[0];
    double least = seen[0];
    for (float value : seen) {
      mean += (double) value / seen.length;
      most = Math.max(most, value);
      least = Math.min(least, value);
    }
    if (input.sign() == Sign.POSITIVE) {
      return new double[] {1, StrictMath.pow(most, BEYOND), StrictMath.pow(least, BEYOND)};
    }
    double low = input.sign() == Sign.ANY ? mean + BEYOND * (least - mean) : 0;
    return new double[] {mean, mean + BEYOND * (most - mean), low};
  }

  boolean isPassedBy(Law law) {
    float[] output = new LawValues(law, table).output;
    double[] calm = table.lanes().rowsOf(0, output);
    for (int scenario = 1; scenario < scenarios; scenario++) {
      double[] shocked = table.lanes().rowsOf(scenario, output);
      for (int row = CALM_ROWS; row < ROWS; row++) {
        if (!(shocked[row] < LIMIT * calm[row] && LIMIT * shocked[row] > calm[row])) {
          return false;
        }
      }
    }
    return calm[ROWS - 1] < LIMIT && LIMIT * calm[ROWS - 1] > 1;
  }
}
