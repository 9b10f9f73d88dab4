package evovol.bench;

import static evovol.cli.Invocation.evovol;

import evovol.check.DataCheck;
import evovol.check.PlantedFault;
import evovol.check.Planting;
import evovol.check.Sheet;
import evovol.load.Readings;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** What the data checks cost, what they say of real markets, and which planted faults they find. */
public final class ChecksBenchmark {
  private static final int TRIALS = 100;
  private static final int ROUNDS = 10;

  private final Path data;
  private final Path scratch;

  private ChecksBenchmark(Path data, Path scratch) {
    this.data = data;
    this.scratch = scratch;
  }

  /** The arguments are any of cost, alarms and planted; none means all. */
  public static void main(String[] args) throws IOException {
    String folder = System.getenv("EVOVOL_DATA");
    if (folder == null) {
      throw new IllegalStateException("Set EVOVOL_DATA: see docs/research-data.md.");
    }
    ChecksBenchmark bench =
        new ChecksBenchmark(Path.of(folder), Files.createTempDirectory("checks"));
    for (String part : args.length > 0 ? args : new String[] {"cost", "alarms", "planted"}) {
      switch (part) {
        case "cost" -> bench.cost();
        case "alarms" -> bench.alarms();
        case "planted" -> bench.planted();
        default -> throw new IllegalArgumentException(part + " is not cost, alarms or planted.");
      }
    }
    PathUtils.deleteDirectory(bench.scratch);
  }

  /** Making a market of a table holds every check and more, so its time is an upper bound. */
  private void cost() {
    for (String name : List.of("markets/spx", "stocks/amzn", "prices/qqq", "indices/spx")) {
      Path file = data.resolve(name + ".csv");
      Table table = Table.read(file, ReadOptions.DETECT);
      double checked = 0;
      double run = 0;
      for (int round = -3; round < ROUNDS; round++) {
        Path out = scratch.resolve(name + round);
        double start = Bench.cpuSeconds();
        Readings.of(table, "rv", List.of());
        double loading = Bench.cpuSeconds() - start;
        start = processSeconds();
        evovol("run", file, "-p", "models=har", "--threads", 1, "--out", out).succeeded();
        run += round < 0 ? 0 : processSeconds() - start;
        checked += round < 0 ? 0 : loading;
      }
      Bench.print(
          "%-12s table to checked market %5.1f ms, har run %4.0f ms: %.1f%%",
          name, 1000 * checked / ROUNDS, 1000 * run / ROUNDS, 100 * checked / run);
    }
  }

  private static double processSeconds() {
    var system =
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
    return system.getProcessCpuTime() / 1e9;
  }

  private void alarms() throws IOException {
    for (String folder : List.of("stocks", "indices", "fx", "prices", "markets")) {
      int rows = 0;
      long named = 0;
      long changed = 0;
      for (Path file : files(folder)) {
        Table table = Table.read(file, ReadOptions.DETECT);
        List<DataCheck> found = Readings.of(table, "rv", List.of()).checks();
        long kept = found.stream().filter(c -> c.action().equals(DataCheck.NAMED)).count();
        rows += table.rows();
        named += kept;
        changed += found.size() - kept;
      }
      Bench.print(
          "%-8s %4.0f market-years, %d changed, %2d named: %.2f in ten years",
          folder, rows / 252.0, changed, named, 2520.0 * named / rows);
    }
  }

  private void planted() throws IOException {
    List<Sheet> stocks = files("stocks").stream().map(Sheet::read).toList();
    for (PlantedFault fault : PlantedFault.values()) {
      Planting planting = Planting.of(fault, stocks, TRIALS, 7, scratch);
      Bench.print(
          "%-26s %3d of %d %s",
          fault,
          TRIALS - planting.missed().size(),
          TRIALS,
          fault.repaired
              ? "repaired; the VaR moved by at most %.1f%%".formatted(100 * planting.largestMove())
              : "named");
    }
  }

  private List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(data.resolve(folder))) {
      return files.sorted().toList();
    }
  }
}
