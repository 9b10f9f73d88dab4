package evovol.market;

import evovol.feature.Feature;
import evovol.feature.FeatureValues;
import evovol.feature.Series;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * The rows of a market that are known at some moment, with no way to reach a later one. Row numbers
 * start at the market's first row, so they mean the same in every history of it.
 */
public final class History {
  private final MarketData data;
  private final FeatureValues features;
  private final Map<String, Double[]> memos;
  private final int firstTarget;
  private final int size;
  private final BiFunction<Feature, Series, Series> view;

  /** Every row of a market. The histories that are cut from it share its features and memos. */
  History(MarketData data) {
    this.data = data;
    features = new FeatureValues(data.days(), data.dated(), data.columns());
    memos = new ConcurrentHashMap<>();
    firstTarget = 0;
    size = data.days().length;
    view = (feature, series) -> series;
  }

  private History(
      History market, int firstTarget, int size, BiFunction<Feature, Series, Series> view) {
    data = market.data;
    features = market.features;
    memos = market.memos;
    this.firstTarget = firstTarget;
    this.size = size;
    this.view = view;
  }

  History cut(int first, int end) {
    return new History(this, first, Objects.checkIndex(end, size + 1), (feature, series) -> series);
  }

  /** The number of known rows. */
  public int size() {
    return size;
  }

  /** The window to fit on is the rows from this one to the last. Lags may reach further back. */
  public int firstTarget() {
    return firstTarget;
  }

  /** What was known earlier: the rows before {@code end}. */
  public History before(int end) {
    return cut(Math.min(firstTarget, end), end);
  }

  /** The same rows with another start of the window. */
  public History from(int row) {
    return new History(this, Objects.checkIndex(row, size + 1), size, view);
  }

  /**
   * The same rows, with each {@link #series} passed through a function that may note or replace it.
   * Those {@link #before} this one are not affected.
   */
  public History through(BiFunction<Feature, Series, Series> function) {
    return new History(this, firstTarget, size, function);
  }

  /** Gives any history of this market as it would be with a column multiplied by a factor. */
  public UnaryOperator<History> scaling(String column, double factor) {
    Consumer<Map<String, double[]>> scale =
        all -> all.computeIfPresent(column, (name, values) -> MathArrays.scale(factor, values));
    History scaled = new History(data.with(data.days(), scale));
    return known -> new History(scaled, known.firstTarget, known.size, known.view);
  }

  public boolean has(String column) {
    return data.columns().containsKey(column);
  }

  /** The name of every column, in order. */
  public List<String> columns() {
    return data.columns().keySet().stream().sorted().toList();
  }

  /** The columns that the user named as further inputs. */
  public List<String> extras() {
    return data.extras();
  }

  /** A column with each gap filled from the last value for up to five rows, and NaN after that. */
  public Series column(String name) {
    return series(Feature.of(name));
  }

  /** A column with its gaps left as NaN. Like {@link #column}, all NaN if there is none. */
  public Series unfilled(String name) {
    return features.unfilled(name, size);
  }

  /** A feature on every known row. Each value is worked out once, for all models and refits. */
  public Series series(Feature feature) {
    return view.apply(feature, features.series(feature, size));
  }

  /** The same values as {@link #series}, but not kept: a search tries too many features. */
  public Series trial(Feature feature) {
    return view.apply(feature, features.trial(feature, size));
  }

  /**
   * A costly function of the rows up to each day from {@code first} on; NaN before the first row.
   * Each value is worked out once, for all models and refits.
   *
   * @param key states everything else that the function depends on
   */
  public double[] memo(String key, int first, ToDoubleFunction<History> function) {
    // Two threads may work out the same row at once; they get the same bits.
    Double[] kept = memos.computeIfAbsent(key, unused -> new Double[data.days().length]);
    double[] values = new double[size - first];
    for (int row = first; row < size; row++) {
      Double value = row < 0 ? Double.valueOf(Double.NaN) : kept[row];
      if (value == null) {
        value = function.applyAsDouble(from(0).before(row + 1));
        kept[row] = value;
      }
      values[row - first] = value;
    }
    return values;
  }

  /**
   * The intercept and slopes of a feature on others {@code lead} rows earlier, from a row to the
   * last. It is empty where {@link RollingLeastSquares#fit} is.
   */
  public Optional<double[]> regress(Feature response, int lead, List<Feature> inputs, int first) {
    return features.regression(response, lead, inputs).fit(first, size);
  }

  /** Whether variances are in percent squared, and returns and implied volatility in percent. */
  public boolean percent() {
    return data.percent();
  }

  /** The days in a year of this market, over which implied volatility is quoted. */
  public int daysPerYear() {
    return data.daysPerYear();
  }

  public boolean dated() {
    return data.dated();
  }

  /** The ISO date of a known row, or its number from 1 when the market has no dates. */
  public String label(int row) {
    return data.label(data.days()[Objects.checkIndex(row, size)]);
  }

  /** The date of a known row. Without dates, rows count as successive days. */
  public LocalDate date(int row) {
    return LocalDate.ofEpochDay(data.days()[Objects.checkIndex(row, size)]);
  }
}
