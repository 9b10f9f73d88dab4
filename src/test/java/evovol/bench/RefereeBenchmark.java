package evovol.bench;

import evovol.score.RefereeSimulation;
import java.util.Map;

/** The size and the power of the tests that a referee asks for, at 5%. */
public final class RefereeBenchmark {
  private static final int TRIALS = 2000;

  private RefereeBenchmark() {}

  public static void main(String[] args) {
    for (int horizon : new int[] {1, 5, 22}) {
      for (int days : new int[] {250, 1000}) {
        Bench.print("%n%d days, %d ahead, %d trials: size, power", days, horizon, TRIALS);
        Map<String, Double> power = RefereeSimulation.of(days, TRIALS, horizon, true, 499);
        RefereeSimulation.of(days, TRIALS, horizon, false, 499)
            .forEach(
                (test, size) ->
                    Bench.print(
                        "  %-16s %5.1f%% %5.1f%%", test, 100 * size, 100 * power.get(test)));
      }
    }
  }
}
