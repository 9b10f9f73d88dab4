package evovol.experiment;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.load.MarketSource;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One market, read and found fit for an experiment's models. */
final class Sample {
  /** A forecast that cannot be used is replaced by the target's mean over this many last days. */
  static final int FALLBACK_DAYS = 22;

  final ExperimentConfig experiment;
  final MarketSource.Loaded loaded;
  final Market market;
  final Target target;

  Sample(ExperimentConfig experiment, MarketSource source) {
    this(experiment, source.reader().get());
    refuseMissingColumns();
    refuseLogOfZero();
    experiment.scoring.periods().stream()
        .flatMap(range -> Stream.concat(range.from().stream(), range.to().stream()))
        .forEach(day -> day.in(market.data().dated()));
  }

  private Sample(ExperimentConfig experiment, MarketSource.Loaded loaded) {
    this(experiment, loaded, loaded.reading().market());
  }

  private Sample(ExperimentConfig experiment, MarketSource.Loaded loaded, Market market) {
    this.experiment = experiment;
    this.loaded = loaded;
    this.market = market;
    this.target = experiment.protocol.target(market);
  }

  /** The same sample with the range proxy, if it is used, scaled on these rows. */
  Sample calibratedOn(int first, int end) {
    if (!columnsUsed().contains(RangeProxy.COLUMN)
        || loaded.reading().headings().containsKey(RangeProxy.COLUMN)) {
      return this;
    }
    return new Sample(experiment, loaded, RangeProxy.calibrate(market, market.history(first, end)));
  }

  String file() {
    return loaded.files().get(0).name();
  }

  String span() {
    return "%s runs from %s to %s"
        .formatted(file(), market.label(0), market.label(market.size() - 1));
  }

  /** The first row that may be a target. */
  int trainFrom() {
    return experiment.protocol.trainFrom().map(day -> day.firstRow(market)).orElse(0);
  }

  /** A column's outcomes on the target's scale for some rows; NaN where it has a gap. */
  double[] outcomes(String column, int first, int end) {
    double[] variances = market.history().unfilled(column).from(0);
    int span = target.mean() ? target.horizon() : 1;
    return IntStream.range(first, end)
        .mapToDouble(
            row -> {
              double sum = 0;
              for (int t = row - span + 1; t <= row; t++) {
                sum += target.of(variances[t]);
              }
              return sum / span;
            })
        .toArray();
  }

  /** What stands in for a forecast made from so many rows. */
  double fallback(int known) {
    return market.history(0, known).series(target.daily()).mean(Math.min(FALLBACK_DAYS, known));
  }

  List<Feature> inputs(Model model) {
    return model.inputs(market.history(0, 0), target);
  }

  /** Whether an input that the last row had is missing once so many rows are known. */
  boolean dies(Feature input, int known) {
    var series = market.history(0, known).series(input);
    return Double.isNaN(series.last()) && !Double.isNaN(series.back(1));
  }

  /**
   * The notes on reading, and a warning for each day from {@code known} rows on that ends a column.
   */
  List<String> warnings(int known, int lastKnown) {
    List<String> warnings = new ArrayList<>(loaded.notes());
    if (loaded.reading().simulated()) {
      warnings.add(0, "The data are simulated. They say nothing about any real market.");
    }
    Set<String> used = columnsUsed();
    warnings.addAll(loaded.reading().notes().on(used));
    Map<String, List<String>> deaths = new TreeMap<>();
    for (String column : used) {
      int[] rows =
          IntStream.rangeClosed(known, lastKnown)
              .filter(n -> dies(Feature.of(column), n))
              .toArray();
      if (rows.length > 0) {
        String when =
            market.label(rows[0] - 1)
                + (rows.length > 1 ? ", and " + (rows.length - 1) + " more times" : "");
        deaths.computeIfAbsent(when, key -> new ArrayList<>()).add(column);
      }
    }
    deaths.forEach(
        (when, columns) ->
            warnings.add(
                "%s: missing for the sixth row running on %s. Models were refitted without the inputs made from them."
                    .formatted(String.join(", ", columns), when)));
    return warnings;
  }

  Result.Data describe() {
    History all = market.history();
    Map<String, Integer> gaps = new TreeMap<>();
    for (String column : loaded.reading().headings().keySet()) {
      int count =
          (int)
              IntStream.range(0, all.size())
                  .filter(t -> Double.isNaN(all.unfilled(column).get(t)))
                  .count();
      if (count > 0) {
        gaps.put(column, count);
      }
    }
    return new Result.Data(
        market.size(),
        market.label(0),
        market.label(market.size() - 1),
        all.percent() ? "percent" : "decimal",
        all.daysPerYear(),
        loaded.reading().simulated(),
        loaded.reading().headings(),
        gaps);
  }

  private Set<String> columnsUsed() {
    Set<String> used = new LinkedHashSet<>(List.of(target.column()));
    used.addAll(experiment.scoring.proxies());
    for (ModelSet.ModelEntry entrant : experiment.lineup.entrants()) {
      Model model = entrant.spec().model();
      used.addAll(model.needs());
      inputs(model).forEach(input -> used.addAll(input.columns()));
    }
    used.retainAll(market.columns());
    return used;
  }

  private void refuseMissingColumns() {
    List<String> faults = new ArrayList<>();
    for (ModelSet.ModelEntry entrant : experiment.lineup.entrants()) {
      entrant.spec().model().needs().stream()
          .filter(column -> !market.columns().contains(column))
          .forEach(
              column -> faults.add("The model " + entrant.name() + " needs " + lacking(column)));
    }
    experiment.scoring.proxies().stream()
        .filter(column -> !market.columns().contains(column))
        .forEach(
            column ->
                faults.add(experiment.keys.fault("score.proxies", "it needs " + lacking(column))));
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
  }

  private String lacking(String column) {
    String remedy =
        switch (column) {
          case "jump" -> "Name it with data.jump, or bipower variation (bv) with data.bv.";
          case "return" -> "Name it with data.return, or closing prices with data.close.";
          case RangeProxy.COLUMN -> "It is made from high, low and close.";
          default ->
              Role.named(column).isPresent()
                  ? "Name it with data." + column + ", or do without."
                  : "Check the name, or do without.";
        };
    return "the column %s, which %s lacks. %s".formatted(column, file(), remedy);
  }

  /** Only a squared return that stands in for the variance can be zero. */
  private void refuseLogOfZero() {
    double[] variances = market.history().unfilled(target.column()).from(0);
    for (int row = 0; target.scale() == Scale.LOG && row < variances.length; row++) {
      if (variances[row] == 0) {
        throw new BadInputException(
            experiment.keys.fault(
                "target.scale",
                "the variance of %s is zero on %s. Choose another scale."
                    .formatted(file(), market.label(row))));
      }
    }
  }
}
