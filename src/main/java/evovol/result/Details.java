package evovol.result;

import evovol.market.Market;
import evovol.market.Role;
import evovol.market.Target;
import evovol.risk.RiskForecasts;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is too long to publish, field for field as in details.json. Each array but those of risk and
 * series has a value for each row of forecasts.csv.
 *
 * @param windows the losses from each scheduled refit to the next, unless refits are daily
 * @param next the forecast of each model's last fit beyond the last row, if the test ends there
 * @param risk every VaR that was backtested; absent if none was, and from earlier releases' files
 * @param series absent when the forecasts were made elsewhere, and from earlier releases' files
 */
public record Details(
    int format,
    double @Nullable [] returns,
    Map<String, Model> models,
    List<Result.Slice> windows,
    @Nullable NextForecast next,
    @Nullable List<Periods> risk,
    @Nullable Series series) {

  /** With nothing in it, for forecasts that were made elsewhere. */
  public static final Details NONE =
      new Details(Result.FORMAT, null, Map.of(), List.of(), null, null, null);

  /**
   * Every row of a market, in the test or not.
   *
   * @param target each row's own value on the target's scale, whatever the horizon
   * @param columns those that have a role, and the user's further inputs
   */
  public record Series(List<String> dates, double[] target, Map<String, double[]> columns) {
    public Series {
      if (dates.isEmpty()
          || Stream.concat(Stream.of(target), columns.values().stream())
              .anyMatch(values -> values.length != dates.size())) {
        throw new IllegalArgumentException("Each series needs a value for each date.");
      }
    }

    public static Series of(Market market, Target target) {
      Map<String, double[]> all = market.data().columns();
      Map<String, double[]> columns = new LinkedHashMap<>();
      Stream.of(
              Stream.of(target.column()),
              Arrays.stream(Role.values()).map(Role::key),
              market.data().extras().stream())
          .flatMap(names -> names)
          .filter(all::containsKey)
          .forEach(name -> columns.put(name, all.get(name)));
      return new Series(
          IntStream.range(0, market.size()).mapToObj(market::label).toList(),
          Arrays.stream(Objects.requireNonNull(all.get(target.column()))).map(target::of).toArray(),
          columns);
    }
  }

  /** The same with these VaRs. Those of the same periods and returns share them. */
  Details with(List<RiskForecasts> all) {
    Map<List<Object>, Periods> shared = new LinkedHashMap<>();
    for (RiskForecasts one : all) {
      shared
          .computeIfAbsent(
              List.of(one.days(), one.dates(), DoubleBuffer.wrap(one.returns())),
              key -> new Periods(one.days(), one.dates(), one.returns(), new ArrayList<>()))
          .lines()
          .add(new ValueAtRisk(one.model(), one.probability(), one.valueAtRisk()));
    }
    return new Details(
        format, returns, models, windows, next, List.copyOf(shared.values()), series);
  }

  /** Periods of so many rows, by their last days, with their returns and the VaRs of those. */
  public record Periods(int days, List<String> dates, double[] returns, List<ValueAtRisk> lines) {
    public Periods {
      if (returns.length != dates.size()
          || lines.stream().anyMatch(line -> line.values().length != dates.size())) {
        throw new IllegalArgumentException("Each period needs a return and each VaR.");
      }
    }
  }

  /** One model's VaR at one probability, for each period. */
  public record ValueAtRisk(String model, double probability, double[] values) {}

  /**
   * One model's days and fits.
   *
   * @param refits only those with a formula, an input left out, or a fault
   */
  public record Model(double @Nullable [] valueAtRisk, List<Refit> refits, @Nullable Terms terms) {}

  /**
   * What the terms of the last refit's best formula do to its forecast, the largest first.
   *
   * @param relative whether effects are shares of the forecast, or else on the target's scale
   */
  public record Terms(boolean relative, List<Effect> effects) {}

  /** A term's effect: its 5th and 95th percentiles over the test days, and that on the last. */
  public record Effect(String term, double low, double high, double last) {}

  /** One refit, named by the first day that it forecast. */
  public record Refit(
      String from,
      int days,
      boolean forced,
      List<String> leftOut,
      boolean converged,
      List<String> onBound,
      List<String> failures,
      List<Run> runs) {}

  /** One run's winner. Its definitions are only those that the latest formulas do not share. */
  public record Run(
      String formula,
      @Nullable Map<String, String> definitions,
      List<String> inputs,
      double trainingRmse,
      List<Double> convergence) {}
}
