package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.market.Market;
import evovol.market.Opening;
import evovol.market.Schedule;
import evovol.market.Target;
import evovol.model.given.Given;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The markets of an experiment. Alone, each is read when it is wanted, so that memory does not grow
 * with their number. As a panel they are all read at once, and given their peers.
 */
public final class MarketSet {
  private final ExperimentConfig config;
  private final Weighing weighing;
  private final Schedules schedules;
  private final boolean many;
  private final List<String> names;
  private final Map<String, MarketSource> sources;

  /** The members of a panel, which have been read. */
  private final Map<String, Supplier<LoadedMarket>> members;

  /** The last year's days of each dated market that has been read. */
  private final Map<String, long[]> lastDays;

  public MarketSet(ExperimentConfig config, Weighing weighing) {
    this.config = config;
    this.weighing = weighing;
    List<String> wanted = new ArrayList<>(config.scoring().proxies());
    config.models().entries().forEach(entry -> wanted.addAll(entry.model().needs()));
    List<MarketSource> found =
        new Sources(config.data(), config.protocol().column(), wanted).markets();
    sources = new HashMap<>();
    members = new HashMap<>();
    lastDays = new ConcurrentHashMap<>();
    found.forEach(source -> sources.put(source.name(), source));
    names = found.stream().map(MarketSource::name).toList();
    schedules = new Schedules(config.schedule(), names);
    many = config.data().manyMarkets() || found.size() > 1;
    if (config.protocol().panel()) {
      readPanel(found);
    }
  }

  private MarketSet(MarketSet all, String name, ExperimentConfig config) {
    this.config = config;
    weighing = all.weighing;
    schedules = all.schedules;
    many = all.many;
    names = List.of(name);
    sources = all.sources;
    members = all.members;
    lastDays = all.lastDays;
  }

  /** One of the markets, for an experiment that differs from this one only in its models. */
  public MarketSet only(String name, ExperimentConfig own) {
    return new MarketSet(this, name, own);
  }

  /** Whether the outputs are those of many markets, even if only one turns up. */
  public boolean many() {
    return many;
  }

  /** The name of every market, sound or not. */
  public List<String> names() {
    return names;
  }

  /**
   * One market.
   *
   * @throws BadInputException if its data are bad, or do not suit the experiment
   */
  public LoadedMarket get(String name) {
    Supplier<LoadedMarket> member = members.get(name);
    LoadedMarket loaded =
        member == null ? read(Objects.requireNonNull(sources.get(name), name)) : member.get();
    Requirements.check(config, loaded);
    return loaded;
  }

  /** A warning, if a market has stopped while the others went on. All must have been read. */
  public Optional<String> stopped(String name) {
    return Optional.ofNullable(lastDays.get(name))
        .filter(own -> Staleness.ofMarket(own, lastDays.values()))
        .map(
            own ->
                "The market is stale: its rows end on %s, but others go on to %s. Its next forecast is for a day that has passed."
                    .formatted(lastOf(List.of(own)), lastOf(lastDays.values())));
  }

  private static LocalDate lastOf(Collection<long[]> markets) {
    return LocalDate.ofEpochDay(
        markets.stream().mapToLong(days -> days[days.length - 1]).max().orElseThrow());
  }

  /** Refuses several markets, for a command that takes only one. */
  public void requireOne(String command) {
    if (names.size() > 1) {
      throw new BadInputException(
          "evovol %s takes one market, but these data hold %s. Name one in data.file or data.markets."
              .formatted(command, names.size()));
    }
  }

  private LoadedMarket read(MarketSource source) {
    MarketSource.Loaded read = source.reader().get();
    LoadedMarket loaded = load(source, read);
    if (!loaded.reading().doubts().isEmpty()) {
      String note =
          weighing.weigh(loaded, faults -> load(source, read.withFaults().apply(faults)), many);
      loaded.reading().notes().add(note);
    }
    return loaded;
  }

  private LoadedMarket load(MarketSource source, MarketSource.Loaded read) {
    Market market = read.reading().market();
    Target target = config.protocol().target(market);
    List<String> notes = new ArrayList<>(read.notes());
    Schedule schedule = schedules.of(source.name(), market.data(), notes);
    Map<String, double[]> added = new TreeMap<>();
    if (market.data().dated()) {
      long[] days = market.data().days();
      added.putAll(schedule.columns(days, target));
      lastDays.putIfAbsent(
          source.name(),
          Arrays.copyOfRange(days, Math.max(0, days.length - Staleness.YEAR), days.length));
    }
    if (config.protocol().atOpen()) {
      added.put(Opening.GAP, Openings.gaps(config, read, notes));
    }
    for (ModelEntry entry : config.models().entries()) {
      if (entry.model() instanceof Given given) {
        if (!market.data().dated()) {
          throw new BadInputException(
              "The model %s is joined by date, but %s has no dates."
                  .formatted(entry.name(), source.name()));
        }
        added.put(
            given.column(),
            given.atOrigins(
                market.data().days(),
                market.history().series(target.outcome()).from(0),
                source.name(),
                target,
                notes));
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
            source.name(),
            market,
            target,
            schedule,
            read.reading(),
            files,
            notes,
            Set.of(),
            new TreeMap<>(),
            Optional.empty())
        .with(config, added);
  }

  private void readPanel(List<MarketSource> found) {
    List<LoadedMarket> sound = new ArrayList<>();
    for (MarketSource source : found) {
      try {
        sound.add(read(source));
      } catch (BadInputException fault) {
        members.put(
            source.name(),
            () -> {
              throw fault;
            });
      }
    }
    if (!sound.isEmpty()) {
      PanelColumns.add(config, sound).forEach(member -> members.put(member.name(), () -> member));
    }
  }
}
