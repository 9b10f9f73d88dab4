package evovol.bench;

import static evovol.bench.Bench.print;

import evovol.cli.Main;
import evovol.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** Ten simulated markets against a hundred, each in a new JVM with the same small heap. */
public final class MarketsBenchmark {
  private static final int DAYS = 1250;
  private static final String HEAP = "-Xmx128m";

  private MarketsBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("evovol-markets");
    try {
      double ten = seconds(folder, 10);
      double hundred = seconds(folder, 100);
      print("100 markets take %.1f times as long as 10.", hundred / ten);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static double seconds(Path parent, int markets) throws IOException, InterruptedException {
    Path folder = Files.createDirectory(parent.resolve("of" + markets));
    for (int m = 0; m < markets; m++) {
      Markets.write(Markets.full(DAYS, m), folder.resolve("m" + m + ".csv"));
    }
    Path parameters =
        Files.writeString(
            folder.resolve("all.params"),
            """
            data.file = *.csv
            refit.every = 160
            models = har, garch, ridge, gp-paper
            model.har.refit.every = 1
            model.gp-paper.population = 2000
            """);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", HEAP));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(
        List.of("run", parameters.toString(), "--out", folder.resolve("out").toString()));
    Path log = folder.resolve("log");
    long start = System.nanoTime();
    int exit =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (exit != 0) {
      throw new IllegalStateException(Files.readString(log));
    }
    print("%3d markets of %d days under %s: %.1f s", markets, DAYS, HEAP, seconds);
    return seconds;
  }
}
