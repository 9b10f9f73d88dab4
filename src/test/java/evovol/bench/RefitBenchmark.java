package evovol.bench;

import static evovol.bench.Bench.print;

import evovol.cli.Invocation;
import evovol.market.Markets;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAccumulator;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Daily refits of gp-paper on a rolling window of 250 simulated days, one run a day, through the
 * run command: how wall time follows the threads and the test days, and how memory follows the
 * refits. Run it with -Xmx512m.
 */
public final class RefitBenchmark {
  private static final int ROWS = 2260;
  private static final int PAIRS = 5;
  private static final int PAPER = 50_000;

  /** A population so small that the search does not hide what the refits leave behind. */
  private static final int SMALL = 1000;

  private record Outcome(double seconds, String bytes) {}

  private final Path table;
  private final Path out;

  private RefitBenchmark(Path folder) {
    table = Markets.write(Markets.full(ROWS, 1), folder.resolve("market.csv"));
    out = folder.resolve("out");
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("evovol");
    try {
      print("Heap limit %d MB", Runtime.getRuntime().maxMemory() >> 20);
      RefitBenchmark benchmark = new RefitBenchmark(folder);
      print("warm-up");
      benchmark.run(20, PAPER, 2);
      benchmark.threads();
      benchmark.testDays();
      benchmark.memory();
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  /** The two take turns, so that a machine whose speed drifts favours neither. */
  private void threads() throws IOException {
    double[] gains = new double[PAIRS];
    Set<String> outputs = new HashSet<>();
    print("threads");
    for (int pair = 0; pair < PAIRS; pair++) {
      Outcome one = run(40, PAPER, 1);
      Outcome two = run(40, PAPER, 2);
      gains[pair] = one.seconds() / two.seconds();
      outputs.addAll(List.of(one.bytes(), two.bytes()));
    }
    Arrays.sort(gains);
    print(
        "two threads: %.2f times as fast (%.2f to %.2f), same bytes: %s",
        new Median().evaluate(gains), gains[0], gains[PAIRS - 1], outputs.size() == 1);
  }

  private void testDays() throws IOException {
    Outcome few = run(10, PAPER, 2);
    Outcome many = run(100, PAPER, 2);
    print("ten times the test days: %.1f times the time", many.seconds() / few.seconds());
  }

  private void memory() throws IOException {
    long few = peakOfLiveHeap(200);
    long many = peakOfLiveHeap(2000);
    print(
        "live heap at its peak: %.1f MB with 200 refits, %.1f MB with 2,000: %.1f kB a refit",
        few / 1e6, many / 1e6, (many - few) / 1800e3);
  }

  /** The most bytes that survive a full collection, of ten a second. */
  private long peakOfLiveHeap(int days) throws IOException {
    LongAccumulator peak = new LongAccumulator(Math::max, 0);
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    try {
      sampler.scheduleWithFixedDelay(
          () -> peak.accumulate(liveHeap()), 0, 100, TimeUnit.MILLISECONDS);
      run(days, SMALL, 2);
    } finally {
      sampler.shutdownNow();
    }
    return peak.get();
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }

  private Outcome run(int days, int population, int threads) throws IOException {
    List<Object> line = new ArrayList<>(List.of("run", table, "--threads", threads, "--out", out));
    for (String setting :
        List.of(
            "models=gp-paper",
            "model.gp-paper.runs=1",
            "model.gp-paper.population=" + population,
            "window=rolling",
            "window.size=250",
            "refit.every=1",
            "test.from=" + Markets.weekdays(ROWS).get(ROWS - days))) {
      line.addAll(List.of("-p", setting));
    }
    long start = System.nanoTime();
    Invocation.evovol(line.toArray()).succeeded();
    double seconds = (System.nanoTime() - start) / 1e9;
    print("  %,5d days, population %,6d, %d threads: %5.1f s", days, population, threads, seconds);
    String bytes =
        Files.readString(out.resolve("result.json"))
            + Files.readString(out.resolve("forecasts.csv"));
    PathUtils.deleteDirectory(out);
    return new Outcome(seconds, bytes);
  }
}
