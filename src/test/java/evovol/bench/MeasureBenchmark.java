package evovol.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.OperatingSystemMXBean;
import evovol.cli.Invocation;
import evovol.file.WholeFile;
import evovol.simulate.Simulation;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.file.PathUtils;

/**
 * Measures a year of simulated trades in a 256 MB heap, against pandas only reading the same file
 * and parsing its times. Then measures ten times as many a day, through a pipe.
 *
 * <p>Arguments: millions of trades (26), and the parts to run ({@code file}, {@code pipe} or both).
 * The file takes 40 MB a million in the temporary folder. PYTHON names an interpreter with pandas.
 */
public final class MeasureBenchmark {
  private static final int DAYS = 252;

  /** The first year of seed 1 has this many trades for each one of a typical day. */
  private static final double TRADES_PER_USUAL = 275;

  private static final String PANDAS =
      """
      import resource, sys, time, pandas
      rows = pandas.read_csv(sys.argv[1])
      rows["time"] = pandas.to_datetime(rows["time"], format="%Y-%m-%d %H:%M:%S.%f")
      print(len(rows), time.process_time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
      """;

  private record Timing(double records, double wall, double cpu, double megabytes) {
    void print(String name, String memory) {
      System.out.printf(
          Locale.ROOT,
          "%-18s %,13.0f trades %7.1f s wall %7.1f s CPU %,7.0f MB %s%n",
          name,
          records,
          wall,
          cpu,
          megabytes,
          memory);
    }
  }

  private MeasureBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    double millions = args.length > 0 ? Double.parseDouble(args[0]) : 26;
    List<String> parts =
        args.length > 1 ? List.of(args).subList(1, args.length) : List.of("file", "pipe");
    int daily = (int) Math.ceil(1e6 * millions / TRADES_PER_USUAL);
    Path folder = Files.createTempDirectory("evovol-measure");
    try {
      if (parts.contains("file")) {
        againstPandas(new Simulation(DAYS, daily, 1), folder);
      }
      if (parts.contains("pipe")) {
        time(
                measure(Path.of("/dev/stdin"), folder),
                new Simulation(DAYS, 10 * daily, 1)::writeTrades)
            .print("measure, ten times", "of heap at its peak");
      }
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static void againstPandas(Simulation market, Path folder)
      throws IOException, InterruptedException {
    Path trades = folder.resolve("trades.csv");
    WholeFile.write(trades, market::writeTrades);
    String python = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");
    Timing ours = time(measure(trades, folder), out -> {});
    ours.print("measure", "of heap at its peak");
    Timing pandas = time(List.of(python, "-c", PANDAS, trades.toString()), out -> {});
    pandas.print("pandas, read only", "resident");
    if (ours.records != pandas.records) {
      throw new IllegalStateException("The two read different numbers of trades.");
    }
    System.out.printf(
        Locale.ROOT,
        "measure is %.2f times as fast by the clock, and %.2f by CPU time, on %,d MB%n",
        pandas.wall / ours.wall,
        pandas.cpu / ours.cpu,
        Files.size(trades) >> 20);
  }

  private static List<String> measure(Path trades, Path folder) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx256m",
        "-XX:+UseParallelGC",
        "-cp",
        System.getProperty("java.class.path"),
        Child.class.getName(),
        trades.toString(),
        folder.resolve("daily.csv").toString());
  }

  /** Runs a process that prints its records, its CPU seconds and its megabytes. */
  private static Timing time(List<String> command, WholeFile.Content input)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (OutputStream in = process.getOutputStream()) {
      input.writeTo(in);
    }
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command.get(0) + " failed.");
    }
    double[] figures =
        Arrays.stream(printed.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
    return new Timing(figures[0], (System.nanoTime() - start) / 1e9, figures[1], figures[2]);
  }

  /** The command itself, in a JVM of its own. */
  public static final class Child {
    private Child() {}

    public static void main(String[] args) {
      JsonNode report =
          Invocation.evovol(
                  "measure",
                  "--trades",
                  args[0],
                  "--out",
                  args[1],
                  "--json",
                  "--interval",
                  "5m",
                  "--session",
                  "09:30-16:00",
                  "--zone",
                  "America/New_York")
              .json();
      long heap =
          ManagementFactory.getMemoryPoolMXBeans().stream()
              .filter(pool -> pool.getType() == MemoryType.HEAP)
              .map(MemoryPoolMXBean::getPeakUsage)
              .mapToLong(usage -> usage.getUsed())
              .sum();
      long cpu =
          ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
      System.out.println(report.at("/records/trades/kept") + " " + cpu / 1e9 + " " + (heap >> 20));
    }
  }
}
