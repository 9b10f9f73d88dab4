package evovol.config;

import evovol.error.BadInputException;
import evovol.measure.Measurement;
import evovol.measure.Measurer;
import evovol.measure.records.MeasureOptions;
import evovol.params.Parameters;
import evovol.simulate.Simulation;
import evovol.table.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Daily rows that a parameter file has measured or simulated, in place of a daily file.
 *
 * @param firstFile the file that names the market; empty for a simulated one
 * @param rows does the work, which waits until every key has been checked
 */
public record MeasuredData(Optional<Path> firstFile, Supplier<Measurement> rows) {
  /** The keys under "data" that ask for it. Trades go by "ticks", as data.trades names a role. */
  public static final List<String> KINDS =
      List.of("bars", "ticks", "quotes", "options", "simulate");

  /**
   * Declares the keys, and leaves their faults for {@link Parameters#check}.
   *
   * @param keys the settings under "data"
   * @return empty if none of {@link #KINDS} is stated
   */
  public static Optional<MeasuredData> of(Parameters keys, ReadOptions form) {
    Measurer.Inputs inputs =
        new Measurer.Inputs(
            keys.files("ticks", "files of trades to measure"),
            keys.files("bars", "files of intraday bars to measure"),
            keys.files("quotes", "files of quotes to measure"),
            keys.files("options", "files of option chains to measure"),
            keys.files("rates", "daily Libor to add to what is measured"));
    Map<String, String> stated = new TreeMap<>();
    MeasureOptions.MEANINGS.forEach(
        (name, meaning) -> keys.text(name, meaning).ifPresent(value -> stated.put(name, value)));
    boolean simulate = keys.text("simulate", "the days of a simulated market to use").isPresent();
    if (KINDS.stream().noneMatch(kind -> keys.stated(kind) && !kind.equals("simulate"))) {
      List<String> idle = new ArrayList<>(stated.keySet());
      idle.add("rates");
      idle.stream()
          .filter(keys::stated)
          .forEach(key -> keys.reject(key, "there are no intraday records to measure. Remove it."));
      return simulate
          ? Optional.of(new MeasuredData(Optional.empty(), simulation(keys)::daily))
          : Optional.empty();
    }
    if (simulate) {
      keys.reject("simulate", "there are records to measure too. Keep one or the other.");
    }
    try {
      MeasureOptions options =
          new MeasureOptions(stated, name -> "data." + (name.equals("trades") ? "ticks" : name));
      return Optional.of(
          new MeasuredData(inputs.first(), () -> Measurer.measure(inputs, options, form)));
    } catch (BadInputException e) {
      keys.report(e);
      return Optional.empty();
    }
  }

  private static Simulation simulation(Parameters keys) {
    return new Simulation(
        keys.integer("simulate", 1, 1, Simulation.MOST_DAYS, "the days of a simulated market"),
        Simulation.USUAL_TRADES,
        keys.longInteger("simulate.seed", 1, "the simulated market's seed"));
  }
}
