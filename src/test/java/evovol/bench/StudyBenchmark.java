package evovol.bench;

import static evovol.bench.Bench.print;

import com.sun.management.OperatingSystemMXBean;
import evovol.cli.Invocation;
import evovol.market.Markets;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The processor time of a sweep over that of its cells run one by one, on 2,000 simulated days. All
 * run in one warm JVM, so the starts of Java that a sweep also saves are not counted.
 */
public final class StudyBenchmark {
  private static final int ROWS = 2000;
  private static final int ROUNDS = 3;

  private final Path table;
  private final Path out;

  private StudyBenchmark(Path folder) {
    table = Markets.write(Markets.full(ROWS, 1), folder.resolve("market.csv"));
    out = folder.resolve("out");
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("evovol");
    try {
      StudyBenchmark benchmark = new StudyBenchmark(folder);
      benchmark.compare("horizon", List.of("1", "5", "22"), 21, 500);
      benchmark.compare("horizon", List.of("1", "5", "22"), 1, 100);
      benchmark.compare("seed", List.of("1", "2", "3"), 21, 500);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  /** The two take turns, after a round that warms up. */
  private void compare(String key, List<String> values, int refitEvery, int testDays)
      throws IOException {
    double[] ratios = new double[1 + ROUNDS];
    for (int round = 0; round < ratios.length; round++) {
      double apart = 0;
      for (String value : values) {
        apart += seconds(key + "=" + value, refitEvery, testDays);
      }
      String sweep = "sweep." + key + "=" + String.join(",", values);
      ratios[round] = seconds(sweep, refitEvery, testDays) / apart;
    }
    Arrays.sort(ratios, 1, ratios.length);
    print(
        "%s %s, refit.every %d: %.2f of the runs alone (%.2f to %.2f)",
        key,
        values,
        refitEvery,
        new Median().evaluate(ratios, 1, ROUNDS),
        ratios[1],
        ratios[ROUNDS]);
  }

  private double seconds(String setting, int refitEvery, int testDays) throws IOException {
    List<Object> line = new ArrayList<>(List.of("run", table, "--threads=1", "--out", out));
    Stream.of(
            setting,
            "models=har,har-log,garch,egarch,heavy",
            "refit.every=" + refitEvery,
            "test.from=" + Markets.weekdays(ROWS).get(ROWS - testDays))
        .forEach(one -> line.addAll(List.of("-p", one)));
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long start = system.getProcessCpuTime();
    Invocation.evovol(line.toArray()).succeeded();
    double seconds = (system.getProcessCpuTime() - start) / 1e9;
    PathUtils.deleteDirectory(out);
    return seconds;
  }
}
