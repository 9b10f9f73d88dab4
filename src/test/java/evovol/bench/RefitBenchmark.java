package evovol.bench;

import static evovol.bench.EngineBenchmark.print;

import evovol.cli.Invocation;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Daily refits of gp-paper on a rolling window of 250 simulated days, one run a day, through the
 * run command: how wall time follows the threads and the test days. Run it with -Xmx512m.
 */
public final class RefitBenchmark {
  private static final int FIRST_TEST_DAY = 260;

  private record Outcome(double seconds, String bytes) {}

  private RefitBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("evovol");
    try {
      print("Heap limit %d MB", Runtime.getRuntime().maxMemory() >> 20);
      run(folder, "warm-up", 6, 1);
      Outcome one = run(folder, "one", 30, 1);
      Outcome two = run(folder, "two", 30, 2);
      print(
          "two threads: %.2f times as fast, same bytes: %s",
          one.seconds() / two.seconds(), one.bytes().equals(two.bytes()));
      Outcome few = run(folder, "few", 6, 2);
      Outcome many = run(folder, "many", 60, 2);
      print("ten times the test days: %.1f times the time", many.seconds() / few.seconds());
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static Outcome run(Path folder, String name, int days, int threads) throws IOException {
    Path table =
        Markets.write(Markets.full(FIRST_TEST_DAY + days, 1), folder.resolve("market.csv"));
    Path out = folder.resolve(name);
    String firstDay = Markets.weekdays(FIRST_TEST_DAY + 1).get(FIRST_TEST_DAY).toString();
    long start = System.nanoTime();
    Invocation.evovol(
            "run",
            table,
            "--threads",
            threads,
            "--out",
            out,
            "-p",
            "models=gp-paper",
            "-p",
            "model.gp-paper.runs=1",
            "-p",
            "window=rolling",
            "-p",
            "window.size=250",
            "-p",
            "refit.every=1",
            "-p",
            "test.from=" + firstDay)
        .succeeded();
    double seconds = (System.nanoTime() - start) / 1e9;
    print("  %-8s %3d days, %d threads: %5.1f s", name, days, threads, seconds);
    return new Outcome(
        seconds,
        Files.readString(out.resolve("result.json"))
            + Files.readString(out.resolve("forecasts.csv")));
  }
}
