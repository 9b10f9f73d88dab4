package evovol.cli;

import evovol.error.BadInputException;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.file.WholeFile.Content;
import evovol.simulate.Simulation;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    footer = {
      "  evovol simulate --days 2000 --seed 7 --out market.csv",
      "  evovol simulate --days 20 --trades trades.csv --quotes quotes.csv"
    },
    description = {
      "Write a seeded market with a known law, as daily rows or as the records behind them.",
      "With no file named, the daily rows go to standard output."
    })
final class SimulateCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--days",
      paramLabel = "COUNT",
      description = "Weekdays from 2000-01-03; default 1500.")
  int days = 1500;

  @Option(names = "--seed", paramLabel = "SEED", description = "Default 1.")
  long seed = 1;

  @Option(
      names = "--trades-per-day",
      paramLabel = "COUNT",
      description = "On a typical day; default 1000.")
  int tradesPerDay = Simulation.USUAL_TRADES;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the daily rows.")
  @Nullable Path out;

  @Option(names = "--trades", paramLabel = "FILE", description = "Write the trades.")
  @Nullable Path trades;

  @Option(names = "--quotes", paramLabel = "FILE", description = "Write the quotes.")
  @Nullable Path quotes;

  @Option(names = "--options", paramLabel = "FILE", description = "Write the option chains.")
  @Nullable Path options;

  @Option(names = "--rates", paramLabel = "FILE", description = "Write the Libor rates.")
  @Nullable Path rates;

  private final Map<Path, Content> files = new LinkedHashMap<>();
  private final Overwrites overwrites = new Overwrites(List.of(), false);

  @Override
  public void run() {
    BadInputException.requireRange("--days", days, 1, Simulation.MOST_DAYS);
    BadInputException.requireRange("--trades-per-day", tradesPerDay, 1, Simulation.MOST_TRADES);
    Simulation market = new Simulation(days, tradesPerDay, seed);
    add(out, stream -> Content.of(market.daily().csv()).writeTo(stream));
    add(trades, market::writeTrades);
    add(quotes, market::writeQuotes);
    add(options, market::writeOptions);
    add(rates, market::writeRates);
    if (files.isEmpty()) {
      spec.commandLine().getOut().print(market.daily().csv());
    }
    WholeFile.writeAll(files);
    for (Path file : files.keySet()) {
      spec.commandLine().getOut().println("Wrote " + days + " simulated days to " + file + ".");
    }
  }

  private void add(@Nullable Path file, Content content) {
    if (file != null) {
      overwrites.allow(file);
      files.put(file, content.storedAs(file));
    }
  }
}
