package evovol.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.file.InputFile;
import evovol.market.Market;
import evovol.market.RangeProxy;
import evovol.market.Target;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One market as the models get it, and how it was read.
 *
 * @param market the file's columns, and those of the schedule, the open and the peers
 * @param files those that it came from, its own first
 * @param notes on reading them
 * @param used the columns that the target, the scores or some model reads
 */
public record LoadedMarket(
    String name,
    Market market,
    Target target,
    MarketFile.Reading reading,
    List<InputFile> files,
    List<String> notes,
    Set<String> used) {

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
      read.addAll(entry.model().needs());
      entry
          .model()
          .inputs(wider.history(0, 0), target)
          .forEach(input -> read.addAll(input.columns()));
    }
    read.retainAll(wider.columns());
    return new LoadedMarket(name, wider, target, reading, files, notes, read);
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
    return new LoadedMarket(name, scaled, target, reading, files, notes, used);
  }

  public String file() {
    return files.get(0).name();
  }

  /** The rows on which an input is missing that the row before had. */
  public List<Integer> deaths(Feature input, int first, int end) {
    Series series = market.history().series(input);
    List<Integer> rows = new ArrayList<>();
    for (int row = first; row < end; row++) {
      if (Double.isNaN(series.get(row)) && !Double.isNaN(series.get(row - 1))) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** The notes on reading, and a warning for each of these rows on which a column ends. */
  public List<String> warnings(int first, int end) {
    List<String> warnings = new ArrayList<>(notes);
    if (reading.simulated()) {
      warnings.add(0, "The data are simulated. They say nothing about any real market.");
    }
    warnings.addAll(reading.notes().on(used));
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
    return warnings;
  }
}
