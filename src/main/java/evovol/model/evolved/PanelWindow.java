package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.feature.Series;
import evovol.formula.Expression;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Summary;
import evovol.model.features.DefaultFeatures;
import evovol.model.features.MarketInputs;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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
    Feature level = features.glossary().input(MarketInputs.LEVEL);
    levels = stacked(market -> Optional.of(market.history().series(level))).first(size());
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
  InputTable.Column trial(String definition, String source) {
    features.glossary().define(definition, definition);
    Feature input = features.glossary().input(definition);
    PanelColumn column =
        stacked(
            market ->
                Optional.ofNullable(market.inputs().get(source))
                    .map(unused -> market.history().trial(input)));
    return filled(column, column.first(size()));
  }

  /** Adds such an input under the name of its definition, unless it does not vary. */
  boolean derive(String definition, String source) {
    InputTable.Column column = trial(definition, source);
    double[] values = column.first(size());
    if (!varies(values)) {
      return false;
    }
    for (MarketWindow market : markets) {
      if (market.inputs().containsKey(source)) {
        market.inputs().put(definition, features.glossary().input(definition));
      }
    }
    means.put(definition, Vectors.mean(values));
    table.columns().put(definition, column);
    return true;
  }

  /** A term for one market: each input that it lacks is replaced by its mean. */
  Expression suited(Expression term, int market) {
    Map<String, Feature> supplied = markets.get(market).inputs();
    if (supplied.keySet().containsAll(term.variables())) {
      return term;
    }
    return term.mapVariables(
        input ->
            supplied.containsKey(input.name())
                ? input
                : Expression.constant(Objects.requireNonNull(means.get(input.name()))));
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

  private PanelColumn stacked(Function<MarketWindow, Optional<Series>> series) {
    return new PanelColumn(markets, starts, markets.stream().map(series).toList(), Double.NaN);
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

  private Map<String, InputTable.Column> varyingColumns() {
    Map<String, InputTable.Column> columns = new LinkedHashMap<>();
    for (String name :
        markets.stream().flatMap(market -> market.inputs().keySet().stream()).distinct().toList()) {
      PanelColumn column =
          stacked(
              market ->
                  Optional.ofNullable(market.inputs().get(name)).map(market.history()::series));
      double[] values = column.first(size());
      // A window without a jump still has a slope for one, from the prior.
      if (varies(values) || (name.equals(MarketInputs.JUMP) && values[0] == 0)) {
        means.put(name, Vectors.meanOfFinite(values));
        columns.put(name, filled(column, values));
      }
    }
    return columns;
  }

  /** With its mean on each row on which it is unknown, given its values. */
  private static InputTable.Column filled(PanelColumn column, double[] values) {
    PanelColumn whole =
        Double.isNaN(Vectors.mean(values))
            ? column.filledWith(Vectors.meanOfFinite(values))
            : column;
    return values.length > InputTable.MOST_ROWS_KEPT
        ? whole
        : InputTable.Column.of(whole.first(values.length));
  }

  /** Gaps are passed over. Differences of logs that should be equal differ in their last bits. */
  private static boolean varies(double[] column) {
    double most = StatUtils.max(column);
    return most - StatUtils.min(column) > 1e-13 * Math.max(1, Math.abs(most));
  }
}
