package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.formula.Expression;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Summary;
import evovol.model.features.DefaultFeatures;
import evovol.stats.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The days to fit on, of all markets, one market after another. The response is ln volatility less
 * the market's recent level. An input that is unknown on a row stands at its mean over the others,
 * so an event whose dates start late has its usual frequency before then.
 */
final class PanelWindow {
  static final int FEWEST_ROWS = 20;

  /** A day of no variance at all counts as this far below the level. */
  private static final double LEAST_RESPONSE = -4;

  final Target target;
  final DefaultFeatures features;
  final List<MarketWindow> markets;
  final InputTable table;
  final double[] response;
  final double[] outcomes;

  /** The recent level on the target's scale. */
  final double[] levels;

  /** The place of each row's date among the window's dates. */
  final int[] days;

  final int dates;

  private final int[] starts;
  private final Map<String, Double> means = new HashMap<>();

  PanelWindow(Target target, DefaultFeatures features, List<MarketWindow> markets) {
    this.target = target;
    this.features = features;
    this.markets = markets;
    starts = new int[markets.size() + 1];
    for (int m = 0; m < markets.size(); m++) {
      starts[m + 1] = starts[m] + markets.get(m).size();
    }
    requireRows(size());
    outcomes = markets.stream().flatMapToDouble(m -> Arrays.stream(m.outcomes())).toArray();
    if (Arrays.stream(outcomes).noneMatch(target.scale()::admits)) {
      throw new FitFailedException("the target is zero on every day");
    }
    levels = stacked(features.glossary().input(DefaultFeatures.LEVEL));
    response = new double[size()];
    Arrays.setAll(response, this::excess);
    days = dayRanks();
    dates = Arrays.stream(days).max().orElseThrow() + 1;
    table = new InputTable(varyingColumns(), size());
    if (table.columns().isEmpty()) {
      throw new FitFailedException("no input varies in the window");
    }
  }

  static void requireRows(int rows) {
    if (rows < FEWEST_ROWS) {
      throw new FitFailedException(
          "the window has %s usable days, and the model needs %s".formatted(rows, FEWEST_ROWS));
    }
  }

  int size() {
    return starts[markets.size()];
  }

  /** The first row of a market; for the count of markets, the size. */
  int start(int market) {
    return starts[market];
  }

  int[] rowsOf(int market) {
    return IntStream.range(starts[market], starts[market + 1]).toArray();
  }

  /** The values of a new input, in those markets that have the input from which it is made. */
  double[] trial(String definition, String source) {
    features.glossary().define(definition, definition);
    Feature input = features.glossary().input(definition);
    double[] column = gaps();
    for (int m = 0; m < markets.size(); m++) {
      if (markets.get(m).inputs().containsKey(source)) {
        markets.get(m).copy(markets.get(m).history().trial(input), column, starts[m]);
      }
    }
    fillWithMean(column);
    return column;
  }

  /** Adds such an input under the name of its definition, unless it does not vary. */
  boolean derive(String definition, String source) {
    double[] column = trial(definition, source);
    if (!varies(column)) {
      return false;
    }
    for (MarketWindow market : markets) {
      if (market.inputs().containsKey(source)) {
        market.inputs().put(definition, features.glossary().input(definition));
      }
    }
    means.put(definition, Moments.mean(column));
    table.columns().put(definition, column);
    return true;
  }

  /** A term for one market: each input that it lacks is replaced by its mean. */
  Expression suited(Expression term, int market) {
    Map<String, Feature> supplied = markets.get(market).inputs();
    return term.mapLeaves(
        leaf ->
            leaf instanceof Expression.Variable input && !supplied.containsKey(input.name())
                ? Expression.constant(Objects.requireNonNull(means.get(input.name())))
                : leaf);
  }

  Summary.Builder summary(int market) {
    MarketWindow own = markets.get(market);
    List<String> leftOut = new ArrayList<>(own.leftOut());
    own.inputs().keySet().stream().filter(name -> !means.containsKey(name)).forEach(leftOut::add);
    // A market with no rows gets the formula that the others share, which rests on all their rows.
    return Summary.of(own.size() == 0 ? size() : own.size(), own.dropped()).leftOut(leftOut);
  }

  private double excess(int row) {
    return switch (target.scale()) {
      case VOLATILITY -> Math.max(LEAST_RESPONSE, FastMath.log(outcomes[row] / levels[row]));
      case VARIANCE -> Math.max(LEAST_RESPONSE, FastMath.log(outcomes[row] / levels[row]) / 2);
      case LOG -> (outcomes[row] - levels[row]) / 2;
    };
  }

  private double[] stacked(Feature feature) {
    double[] column = new double[size()];
    for (int m = 0; m < markets.size(); m++) {
      markets.get(m).copy(feature, column, starts[m]);
    }
    return column;
  }

  private int[] dayRanks() {
    long[] dates =
        markets.stream()
            .flatMapToLong(
                m ->
                    Arrays.stream(m.origins()).mapToLong(row -> m.history().date(row).toEpochDay()))
            .toArray();
    long[] calendar = Arrays.stream(dates).sorted().distinct().toArray();
    return Arrays.stream(dates).mapToInt(date -> Arrays.binarySearch(calendar, date)).toArray();
  }

  private Map<String, double[]> varyingColumns() {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int m = 0; m < markets.size(); m++) {
      for (Feature input : markets.get(m).inputs().values()) {
        markets.get(m).copy(input, columns.computeIfAbsent(input.name(), x -> gaps()), starts[m]);
      }
    }
    // A window without a jump still has a slope for one, from the prior.
    columns
        .entrySet()
        .removeIf(
            column ->
                !varies(column.getValue())
                    && !(column.getKey().equals(DefaultFeatures.JUMP)
                        && column.getValue()[0] == 0));
    columns.forEach((name, column) -> means.put(name, fillWithMean(column)));
    return columns;
  }

  private double[] gaps() {
    double[] column = new double[size()];
    Arrays.fill(column, Double.NaN);
    return column;
  }

  /** Differences of logs that should be equal still differ in their last bits. */
  private static boolean varies(double[] column) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : column) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    return most - least > 1e-13 * Math.max(1, Math.abs(most));
  }

  private static double fillWithMean(double[] column) {
    double sum = 0;
    int known = 0;
    for (double value : column) {
      if (!Double.isNaN(value)) {
        sum += value;
        known++;
      }
    }
    double mean = sum / known;
    for (int row = 0; known < column.length && row < column.length; row++) {
      column[row] = Double.isNaN(column[row]) ? mean : column[row];
    }
    return mean;
  }
}
