package evovol.feature;

import evovol.stats.RollingLeastSquares;
import java.lang.ref.WeakReference;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The features of one market, each worked out once for all models and refits. Each row's value
 * rests on that row and earlier ones alone. A feature that is only a part of others is kept just
 * until the next garbage collection, as such parts would be most of a wide panel's memory.
 */
public final class FeatureValues {
  private final long[] days;
  private final boolean dated;
  private final Map<String, double[]> columns;
  private final Map<List<Object>, RollingLeastSquares> regressions = new ConcurrentHashMap<>();
  private final Map<String, Slot> byDefinition = new ConcurrentHashMap<>();

  public FeatureValues(long[] days, boolean dated, Map<String, double[]> columns) {
    this.days = days;
    this.dated = dated;
    this.columns = columns;
  }

  /** A feature on the first so many rows. */
  public Series series(Feature feature, int rows) {
    return new Series(slot(feature).kept(), rows);
  }

  /** The same, but neither it nor any new part of it is kept. */
  public Series trial(Feature feature, int rows) {
    return new Series(unkept(feature), rows);
  }

  /** A column with its gaps left as NaN; all NaN if there is no such column. */
  public Series unfilled(String column, int rows) {
    double[] values = columns.get(column);
    return values == null ? series(Feature.of(column), rows) : new Series(values, rows);
  }

  /** The regression of a feature on others so many rows earlier, for any window of its rows. */
  public RollingLeastSquares regression(Feature response, int lead, List<Feature> inputs) {
    return regressions.computeIfAbsent(
        List.of(response, lead, inputs),
        equation -> {
          int rows = days.length;
          List<double[]> table = new ArrayList<>();
          inputs.forEach(input -> table.add(Arrays.copyOf(series(input, rows).from(-lead), rows)));
          table.add(slot(response).kept());
          return new RollingLeastSquares(table);
        });
  }

  private double[] part(Feature feature) {
    return slot(feature).values();
  }

  private Slot slot(Feature feature) {
    Slot slot = byDefinition.get(feature.definition());
    if (slot == null) {
      slot = byDefinition.computeIfAbsent(feature.definition(), text -> new Slot(feature));
    }
    return slot;
  }

  private double[] unkept(Feature feature) {
    return feature.rule() instanceof Rule.Column || byDefinition.containsKey(feature.definition())
        ? part(feature)
        : compute(feature, this::unkept);
  }

  /** A thread that wants values which another is working out waits for them. */
  private final class Slot {
    private final Feature feature;
    private volatile @Nullable SharedColumn kept;
    private WeakReference<double @Nullable []> recent = new WeakReference<>(null);

    Slot(Feature feature) {
      this.feature = feature;
    }

    double[] kept() {
      SharedColumn known = kept;
      return known != null ? known.values : keep();
    }

    private synchronized double[] keep() {
      SharedColumn shared = SharedColumn.of(values());
      recent = new WeakReference<>(shared.values);
      kept = shared;
      return shared.values;
    }

    synchronized double[] values() {
      double[] known = recent.get();
      if (known == null) {
        known = compute(feature, FeatureValues.this::part);
        recent = new WeakReference<>(known);
      }
      return known;
    }
  }

  private double[] compute(Feature feature, Function<Feature, double[]> valuesOf) {
    if (feature.rule() instanceof Rule.Column column) {
      double[] values = columns.get(column.name());
      return eachRow(row -> values == null ? Double.NaN : Gaps.filled(values, row));
    }
    return settled(feature, raw(feature.rule(), feature.sources().stream().map(valuesOf).toList()));
  }

  private double[] raw(Rule rule, List<double[]> sources) {
    if (rule instanceof Rule.Arithmetic arithmetic) {
      List<String> names = rule.sources();
      return arithmetic.formula().evaluate(name -> sources.get(names.indexOf(name)), days.length);
    }
    if (rule instanceof Rule.Recurrence recurrence) {
      return new PreviousValues(recurrence).of(sources, days.length);
    }
    if (rule instanceof Rule.Past past) {
      return past.function().of(sources.get(0), past.rows(), this::dates);
    }
    if (rule instanceof Rule.Usual usual) {
      return usual.of(sources.get(0), sources.get(1));
    }
    DatePart part = ((Rule.Calendar) rule).part();
    return eachRow(row -> dated ? part.of(LocalDate.ofEpochDay(days[row])) : Double.NaN);
  }

  private double[] eachRow(IntToDoubleFunction value) {
    return IntStream.range(0, days.length).mapToDouble(value).toArray();
  }

  private List<LocalDate> dates() {
    return dated ? Arrays.stream(days).mapToObj(LocalDate::ofEpochDay).toList() : List.of();
  }

  /** Blanks the rows on which a column behind the feature is missing, and fills the other gaps. */
  private double[] settled(Feature feature, double[] raw) {
    boolean[] missing = new boolean[raw.length];
    for (String column : feature.vitalColumns()) {
      double[] values = part(Feature.of(column));
      for (int row = 0; row < raw.length; row++) {
        missing[row] |= Double.isNaN(values[row]);
      }
    }
    double[] settled = new double[raw.length];
    for (int row = 0; row < raw.length; row++) {
      if (missing[row] || row < feature.reach() || !Double.isFinite(raw[row])) {
        raw[row] = Double.NaN;
      }
      settled[row] = missing[row] ? Double.NaN : Gaps.filled(raw, row);
    }
    return settled;
  }
}
