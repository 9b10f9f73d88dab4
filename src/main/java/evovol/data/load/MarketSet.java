package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.market.Market;
import evovol.market.Opening;
import evovol.market.Schedule;
import evovol.market.Target;
import evovol.model.JoinedColumn;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The markets of an experiment. Each is read when it is wanted. */
public final class MarketSet {
  private final Map<String, MarketSource> sources = new LinkedHashMap<>();
  private final List<String> names;
  private final Schedules schedules;
  private final boolean many;

  /** The last year's days of each dated market that has been read. */
  private final Map<String, long[]> lastDays = new ConcurrentHashMap<>();

  public MarketSet(ExperimentConfig config, DataCache data) {
    data.markets(config).forEach(source -> sources.put(source.name(), source));
    names = List.copyOf(sources.keySet());
    schedules = new Schedules(config.schedule(), names);
    many = config.data().manyMarkets() || names.size() > 1;
  }

  /** Whether the outputs are those of many markets, even if only one turns up. */
  public boolean many() {
    return many;
  }

  /** The name of every market, sound or not. */
  public List<String> names() {
    return names;
  }

  /** A warning, if a market has stopped while the others went on. All must have been read. */
  public Optional<String> stopped(String name) {
    long[] own = lastDays.get(name);
    if (own == null || !Staleness.ofMarket(own, lastDays.values())) {
      return Optional.empty();
    }
    long last = lastDays.values().stream().flatMapToLong(Arrays::stream).max().orElseThrow();
    return Optional.of(
        "The market is stale: its rows end on %s, but others go on to %s. Its next forecast is for a day that has passed."
            .formatted(LocalDate.ofEpochDay(own[own.length - 1]), LocalDate.ofEpochDay(last)));
  }

  /**
   * One market, with the columns that an experiment adds to it.
   *
   * @param faults days or checks in doubt that are to be taken as faults, beyond data.reject
   * @throws BadInputException if its data are bad
   */
  public LoadedMarket load(String name, ExperimentConfig config, List<String> faults) {
    MarketSource.Loaded stated = Objects.requireNonNull(sources.get(name), name).read();
    MarketSource.Loaded read =
        faults.isEmpty() ? stated : stated.withFaults().orElseThrow().apply(faults);
    Market market = read.reading().market();
    Target target = config.protocol().target(market);
    List<String> notes = new ArrayList<>(read.notes());
    long[] days = market.data().days();
    Schedule schedule = schedules.of(name, market.data(), notes);
    Map<String, double[]> added = new TreeMap<>();
    if (market.data().dated()) {
      added.putAll(schedule.columns(days, target));
      lastDays.putIfAbsent(
          name, Arrays.copyOfRange(days, Math.max(0, days.length - Staleness.YEAR), days.length));
    }
    if (config.protocol().atOpen()) {
      added.put(Opening.GAP, Openings.gaps(config, read, notes));
    }
    for (ModelEntry entry : config.models().entries()) {
      for (JoinedColumn joined : entry.model().joins()) {
        if (!market.data().dated()) {
          throw new BadInputException(
              "The model %s is joined by date, but %s has no dates.".formatted(entry.name(), name));
        }
        double[] outcomes = market.history().series(target.outcome()).from(0);
        added.put(joined.column(), joined.atOrigins(days, outcomes, name, target, notes));
      }
    }
    // Nobody asked for this one, so a user's column of the name stays.
    if (market.columns().contains(Schedule.DAYS_AHEAD)) {
      added.remove(Schedule.DAYS_AHEAD);
    }
    List<InputFile> files = new ArrayList<>(read.files());
    files.addAll(schedules.files());
    config.models().entries().forEach(entry -> files.addAll(entry.spec().files()));
    return new LoadedMarket(
            name,
            market,
            target,
            schedule,
            read.reading(),
            files,
            notes,
            Set.of(),
            new TreeMap<>(),
            Optional.empty(),
            Optional.empty())
        .with(config, added);
  }
}
