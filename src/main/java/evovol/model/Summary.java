package evovol.model;

import evovol.market.Design;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one fit found. It is plain data, which passes through JSON unchanged; maps keep their order.
 *
 * @param rows target days fitted
 * @param droppedRows target days lost to gaps
 * @param leftOut inputs that the window could not supply
 * @param statistics other figures by name, such as logLikelihood, r2 and aic; the fit command
 *     prints each as a field
 * @param horizons the lag structure, where the fit chose it
 * @param state what {@link Restorable#restore} needs besides the coefficients
 */
public record Summary(
    int rows,
    int droppedRows,
    List<String> leftOut,
    Map<String, Coefficient> coefficients,
    Map<String, Double> statistics,
    boolean converged,
    List<String> onBound,
    List<Integer> horizons,
    @Nullable Evolved evolved,
    Map<String, List<Double>> state) {

  /** An estimate and its errors, which are NaN where the method gives none. */
  public record Coefficient(double estimate, double standardError, double neweyWestError) {
    public static Coefficient of(double estimate, double standardError) {
      return new Coefficient(estimate, standardError, Double.NaN);
    }
  }

  /** A coefficient that the model must have. */
  public double estimate(String name) {
    Coefficient coefficient = coefficients.get(name);
    if (coefficient == null) {
      throw new IllegalArgumentException("It lacks the coefficient " + name + ".");
    }
    return coefficient.estimate;
  }

  /** A part of the state, which must have at least so many numbers. */
  public double[] state(String name, int fewest) {
    List<Double> values = state.getOrDefault(name, List.of());
    if (values.size() < fewest) {
      throw new IllegalArgumentException("It lacks values of " + name + ".");
    }
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Without the coefficients and statistics, which would fill the heap under daily refits. */
  public Summary brief() {
    // The statistics of a choice of horizons are published for every refit.
    if (!horizons.isEmpty()) {
      return this;
    }
    Builder brief = of(rows, droppedRows).leftOut(leftOut).optimum(converged, onBound);
    brief.evolved = evolved;
    return brief.build();
  }

  /** That of a fit with nothing to report but how many rows it had. */
  public static Summary plain(int rows) {
    return of(rows, 0).build();
  }

  public static Builder of(Design design) {
    return of(design.size(), design.dropped()).leftOut(design.leftOut());
  }

  public static Builder of(int rows, int droppedRows) {
    return new Builder(rows, droppedRows);
  }

  /** Collects the parts that a model has. */
  public static final class Builder {
    private final int rows;
    private final int droppedRows;
    private final List<String> leftOut = new ArrayList<>();
    private final Map<String, Coefficient> coefficients = new LinkedHashMap<>();
    private final Map<String, Double> statistics = new LinkedHashMap<>();
    private final Map<String, List<Double>> state = new LinkedHashMap<>();
    private boolean converged = true;
    private List<String> onBound = List.of();
    private List<Integer> horizons = List.of();
    private @Nullable Evolved evolved;

    private Builder(int rows, int droppedRows) {
      this.rows = rows;
      this.droppedRows = droppedRows;
    }

    public Builder leftOut(List<String> names) {
      leftOut.addAll(names);
      return this;
    }

    public Builder coefficient(String name, Coefficient coefficient) {
      coefficients.put(name, coefficient);
      return this;
    }

    /** A coefficient that has no standard error. */
    public Builder estimate(String name, double value) {
      return coefficient(name, Coefficient.of(value, Double.NaN));
    }

    /** A figure that the fit does not determine is not listed. */
    public Builder statistic(String name, double value) {
      if (Double.isFinite(value)) {
        statistics.put(name, value);
      }
      return this;
    }

    public Builder state(String name, double... values) {
      state.put(name, Arrays.stream(values).boxed().toList());
      return this;
    }

    /** Whether an optimiser converged, and the coefficients that ended on a bound. */
    public Builder optimum(boolean didConverge, List<String> bounded) {
      converged = didConverge;
      onBound = List.copyOf(bounded);
      return this;
    }

    public Builder horizons(List<Integer> chosen) {
      horizons = List.copyOf(chosen);
      return this;
    }

    public Builder evolved(Evolved formula) {
      evolved = formula;
      return statistic(
          Evolved.TOTAL_NODES, Evolved.totalNodes(formula.formula(), formula.inputs()));
    }

    public Summary build() {
      return new Summary(
          rows,
          droppedRows,
          List.copyOf(leftOut),
          Collections.unmodifiableMap(new LinkedHashMap<>(coefficients)),
          Collections.unmodifiableMap(new LinkedHashMap<>(statistics)),
          converged,
          onBound,
          horizons,
          evolved,
          Collections.unmodifiableMap(new LinkedHashMap<>(state)));
    }
  }
}
