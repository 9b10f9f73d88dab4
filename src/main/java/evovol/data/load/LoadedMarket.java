package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.file.InputFile;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.RangeProxy;
import evovol.market.Schedule;
import evovol.market.Target;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One market as the models get it, and how it was read.
 *
 * @param market the file's columns, and those of the schedule, the open and the peers
 * @param schedule its sessions and events, beyond the last row too
 * @param files those that it came from, its own first
 * @param notes on reading them
 * @param used the columns that the target, the scores or some model reads
 * @param staleInputs those that have stopped before the last row, each with its last day
 * @param stopped a warning, if the market's rows end before those of the others
 * @param doubts a note, if doubtful values are used as they stand
 */
public record LoadedMarket(
    String name,
    Market market,
    Target target,
    Schedule schedule,
    MarketFile.Reading reading,
    List<InputFile> files,
    List<String> notes,
    Set<String> used,
    Map<String, String> staleInputs,
    Optional<String> stopped,
    Optional<String> doubts) {

  /** The same with more columns, of which the models may use some. */
  LoadedMarket with(ExperimentConfig config, Map<String, double[]> columns) {
    Market wider = market;
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      if (market.columns().contains(column.getKey())) {
        throw new BadInputException(
            "%s has a column %s, and these settings make one of that name. Rename yours."
                .formatted(file(), column.getKey()));
      }
      wider = wider.with(column.getKey(), column.getValue());
    }
    Set<String> read = new LinkedHashSet<>(List.of(target.column()));
    read.addAll(config.scoring().proxies());
    for (ModelEntry entry : config.models().entries()) {
      read.addAll(columnsRead(entry, wider));
    }
    read.retainAll(wider.columns());
    Map<String, String> stale = new TreeMap<>();
    Staleness.ofInputs(reading.market(), target, read)
        .forEach((column, row) -> stale.put(column, market.label(row)));
    return new LoadedMarket(
        name, wider, target, schedule, reading, files, notes, read, stale, stopped, doubts);
  }

  private Set<String> columnsRead(ModelEntry entry, Market from) {
    Set<String> read = new LinkedHashSet<>(entry.model().needs());
    entry.model().inputs(from.history(0, 0), target).forEach(input -> read.addAll(input.columns()));
    return read;
  }

  private LoadedMarket with(
      Market other, Set<String> read, Optional<String> warning, Optional<String> note) {
    return new LoadedMarket(
        name, other, target, schedule, reading, files, notes, read, staleInputs, warning, note);
  }

  /** The same, with a note on how little its doubtful values matter. */
  public LoadedMarket noting(String note) {
    return with(market, used, stopped, Optional.of(note));
  }

  /** The same, marked as having stopped before the others if there is a warning of that. */
  public LoadedMarket marked(Optional<String> warning) {
    return with(market, used, warning, doubts);
  }

  /**
   * The same without its stale inputs, for a forecast after the last row.
   *
   * @throws BadInputException if some model cannot do without one
   */
  public LoadedMarket withoutStaleInputs(ExperimentConfig config) {
    for (String column : staleInputs.keySet()) {
      History lacking = market.without(Set.of(column)).history(0, 0);
      for (ModelEntry entry : config.models().entries()) {
        if (entry.model().needs().contains(column)
            || !entry.model().objections(lacking, target, file()).isEmpty()) {
          throw new BadInputException(
              "%s: %s The model %s cannot do without it. Bring it up to date, or choose another model."
                  .formatted(file(), staleness(column), entry.name()));
        }
      }
    }
    Set<String> left = new LinkedHashSet<>(used);
    left.removeAll(staleInputs.keySet());
    return staleInputs.isEmpty()
        ? this
        : with(market.without(staleInputs.keySet()), left, stopped, doubts);
  }

  /** Whether a model's forecast after the last row would take an old value for that row's. */
  public boolean readsStaleInput(ModelEntry entry) {
    return !staleInputs.isEmpty()
        && columnsRead(entry, market).stream()
            .filter(staleInputs::containsKey)
            .anyMatch(column -> !Double.isNaN(market.history().column(column).last()));
  }

  private String staleness(String column) {
    String heading = reading.headings().getOrDefault(column, column);
    String named = heading.equals(column) ? column : column + " (" + heading + ")";
    return "%s is stale: its last value is of %s, but the market's rows go on to %s."
        .formatted(named, staleInputs.get(column), market.label(market.size() - 1));
  }

  /** The date of the session that is due so many after the last row. */
  public String dayAhead(int sessions) {
    return market.data().label(schedule.after(market.lastDay(), sessions).day());
  }

  /** Whether something uses the range proxy, which must be scaled before the first fit. */
  boolean needsCalibration() {
    return used.contains(RangeProxy.COLUMN) && !reading.headings().containsKey(RangeProxy.COLUMN);
  }

  /** The same market with the range proxy, if it is used, scaled on these rows. */
  public LoadedMarket calibratedOn(int first, int end) {
    if (!needsCalibration()) {
      return this;
    }
    Market scaled = RangeProxy.calibrate(market, market.history(first, end));
    return with(scaled, used, stopped, doubts);
  }

  public String file() {
    return files.get(0).name();
  }

  /** The rows on which an input is missing that the row before had. */
  public List<Integer> deaths(Feature input, int first, int end) {
    Series series = market.history().series(input);
    return IntStream.range(first, end)
        .filter(row -> Double.isNaN(series.get(row)) && !Double.isNaN(series.get(row - 1)))
        .boxed()
        .toList();
  }

  /** The notes on reading, and a warning for each of these rows on which a column ends. */
  public List<String> warnings(int first, int end) {
    List<String> warnings = new ArrayList<>(notes);
    if (reading.simulated()) {
      warnings.add(0, "The data are simulated. They say nothing about any real market.");
    }
    warnings.addAll(reading.notes().on(used));
    doubts.ifPresent(warnings::add);
    Map<String, List<String>> ended = new TreeMap<>();
    for (String column : used) {
      List<Integer> rows = deaths(Feature.of(column), first, end);
      if (!rows.isEmpty()) {
        String when =
            market.label(rows.get(0))
                + (rows.size() > 1 ? ", and " + (rows.size() - 1) + " more times" : "");
        ended.computeIfAbsent(when, key -> new ArrayList<>()).add(column);
      }
    }
    ended.forEach(
        (when, columns) ->
            warnings.add(
                "%s: missing for the sixth row running on %s. Models were refitted without the inputs made from them."
                    .formatted(String.join(", ", columns), when)));
    for (String column : staleInputs.keySet()) {
      warnings.add(staleness(column) + " No forecast beyond the last row uses it.");
    }
    stopped.ifPresent(warnings::add);
    return warnings;
  }
}
