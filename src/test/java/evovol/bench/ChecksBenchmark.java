package evovol.bench;

import static evovol.cli.Invocation.evovol;

import evovol.config.ExperimentConfig;
import evovol.data.check.PlantedFault;
import evovol.data.check.Planting;
import evovol.data.check.Sheet;
import evovol.data.load.DataCache;
import evovol.data.load.MarketFile.Reading;
import evovol.data.load.MarketSet;
import evovol.data.load.Readings;
import evovol.error.BadInputException;
import evovol.experiment.CheckedMarkets;
import evovol.params.Parameters;
import evovol.table.ReadOptions;
import evovol.table.Table;
import evovol.walk.Period;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * What the data checks cost, what they say of real markets, and what planted faults do to the VaR.
 */
public final class ChecksBenchmark {
  private static final int TRIALS = 100;
  private static final int FIRST_WINDOW = 500;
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
      throw new IllegalStateException("Set EVOVOL_DATA: see docs/replications.md.");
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

  /** Counts the real markets that stop under the default models, and prints why. */
  private void alarms() throws IOException {
    Map<String, List<String>> sets = new LinkedHashMap<>();
    for (String folder : List.of("stocks", "stocks-late", "indices", "fx", "prices", "markets")) {
      sets.put(folder, List.of("data.file=" + data.resolve(folder) + "/*.csv"));
    }
    sets.put(
        "others",
        List.of(
            Stream.of(
                    "csi300", "dem-gbp", "eurusd-liquidity", "ibovespa-futures", "sp500-bpq", "spy")
                .map(name -> data.resolve(name + ".csv").toString())
                .collect(Collectors.joining(",", "data.file=", ""))));
    sets.put(
        "rv alone", List.of("data.file=" + data.resolve("oxford-man-rv5.csv"), "data.markets=all"));
    sets.forEach(this::alarms);
  }

  private void alarms(String title, List<String> settings) {
    ExperimentConfig config = ExperimentConfig.of(Parameters.of(settings));
    MarketSet unweighed = new MarketSet(config, new DataCache());
    int rows = 0;
    int doubts = 0;
    int repairs = 0;
    int[] stops = new int[3];
    for (String name : unweighed.names()) {
      Reading reading = unweighed.load(name, config, List.of()).reading();
      rows += reading.market().size();
      doubts += reading.doubts().size();
      repairs += reading.checks().size() - reading.doubts().size();
      List<String> whole = new ArrayList<>(settings);
      whole.add("test.from=" + reading.market().label(FIRST_WINDOW));
      if (!reading.doubts().isEmpty()) {
        stops[0] += stops(Period.NEXT, name, settings);
        stops[1] += stops(Period.TEST, name, settings);
        stops[2] += stops(Period.TEST, name, whole);
      }
    }
    Bench.print(
        "%-12s %2d markets, %4.0f years, %d repairs, %2d doubts. Stopped: %d forecasts, %d runs, %d runs from row %d",
        title,
        unweighed.names().size(),
        rows / 252.0,
        repairs,
        doubts,
        stops[0],
        stops[1],
        stops[2],
        FIRST_WINDOW);
  }

  private static int stops(Period period, String market, List<String> settings) {
    ExperimentConfig config = ExperimentConfig.of(Parameters.of(settings));
    try {
      new CheckedMarkets(config, period, new DataCache()).get(market, config);
      return 0;
    } catch (BadInputException stop) {
      Bench.print("%s", stop.getMessage());
      return 1;
    }
  }

  private void planted() throws IOException {
    List<Sheet> stocks = files("stocks").stream().map(Sheet::read).toList();
    for (PlantedFault fault : PlantedFault.values()) {
      Planting planting = Planting.of(fault, stocks, TRIALS, Long.getLong("seed", 7), scratch);
      Bench.print(
          "%-26s %3d within 5%%, %3d stopped (%3d within 5%% once rejected), %d wrong %s",
          fault,
          planting.right(),
          planting.stopped(),
          planting.mended(),
          planting.wrong().size(),
          planting.wrong());
    }
  }

  private List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(data.resolve(folder))) {
      return files.sorted().toList();
    }
  }
}
