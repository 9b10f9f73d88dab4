package evovol.score;

import evovol.data.check.ForecastCheck;
import evovol.error.BadInputException;
import evovol.market.Scale;
import evovol.table.Column;
import evovol.table.CsvWriter;
import evovol.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Anyone's forecasts, from a table with a column of actual values and a column for each model. */
public final class ForecastFile {
  /** The headers that pandas, R and spreadsheets give to row numbers. */
  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)unnamed: \\d+|\\.\\.\\.\\d+|x(\\.\\d+)?|level_0|index|id|row|date|day|t");

  private final TableRows market;
  private final Table table;
  private final List<Column> others;
  private final List<String> warnings;

  /**
   * Takes one market's rows.
   *
   * @param returns a column that holds no forecasts
   * @param warnings gains what reading skipped, assumed or doubted
   */
  public ForecastFile(TableRows market, Optional<Column> returns, List<String> warnings) {
    this.warnings = warnings;
    this.market = market;
    this.table = market.table();
    this.others = Stream.concat(returns.stream(), market.symbol().stream()).toList();
  }

  /**
   * The days on which the actual value and every forecast are known.
   *
   * @param models the columns to score, the baseline first; if empty, every column of forecasts
   */
  public Forecasts read(
      String actualName, List<String> models, Scale scale, int horizon, ForecastCheck.Dated dated) {
    Column actual = table.require("--actual", actualName);
    List<Column> chosen =
        models.isEmpty()
            ? table.columns().stream()
                .filter(c -> !c.equals(actual) && !others.contains(c) && holdsForecasts(c))
                .toList()
            : models.stream().map(name -> table.require("--models", name)).toList();
    if (chosen.isEmpty() || chosen.size() > Scorecard.MOST_MODELS) {
      throw fault(
          "it has %s columns of forecasts beside %s, but needs from 1 to %s."
              .formatted(chosen.size(), actual.name(), Scorecard.MOST_MODELS));
    }
    Map<String, double[]> byModel = new LinkedHashMap<>();
    for (Column model : chosen) {
      if (!model.equals(actual) && model.name().matches("date|actual")) {
        throw fault(
            "a model cannot be named %s. Rename it, or set --models.".formatted(model.name()));
      }
      if (model.equals(actual) || byModel.put(model.name(), market.numbers(model)) != null) {
        throw fault(
            "%s is named twice. Give each column its own name, once.".formatted(model.name()));
      }
    }
    market.requireOneADay("Give each model its own column. For many markets, set --symbol.");
    List<String> days = market.labels();
    if (horizon < 1 || horizon >= Math.max(2, days.size())) {
      throw new BadInputException(
          "--horizon is %s, but must be at least 1 and less than the %s days of %s."
              .formatted(horizon, days.size(), table.name()));
    }
    double[] outcomes = actuals(actual, scale);
    ForecastCheck check =
        new ForecastCheck(ForecastCheck.volatilities(outcomes, scale), horizon, dated, "--dated ");
    byModel.replaceAll(
        (model, values) -> {
          String subject = table.name() + ": " + model;
          double[] own = ForecastCheck.volatilities(values, scale);
          check.requireUnit(subject, own, warnings::add);
          return ForecastCheck.moved(values, check.rowsAhead(subject, own, warnings::add));
        });
    Forecasts forecasts = complete(days, actual.name(), outcomes, byModel, scale);
    forecasts.models().forEach(model -> doubt(forecasts, model));
    return forecasts;
  }

  private boolean holdsForecasts(Column column) {
    String name = column.name();
    if (name.equals(table.dialect().date()) || name.equals(table.dialect().time())) {
      return false;
    }
    boolean unnamed = name.equals(Integer.toString(table.columns().indexOf(column) + 1));
    String why = null;
    if (!column.numeric()) {
      why = "holds text";
    } else if (Arrays.stream(column.numbers()).allMatch(Double::isNaN)) {
      why = "is empty";
    } else if ((unnamed || INDEX.matcher(name).matches()) && countsRows(column.numbers())) {
      why = "holds row numbers";
    }
    if (why != null) {
      warn("column %s %s, so it is not scored.".formatted(name, why));
    }
    return why == null;
  }

  private static boolean countsRows(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value))
        && Arrays.stream(values).distinct().count() == values.length;
  }

  private double[] actuals(Column column, Scale scale) {
    double[] actual = market.numbers(column);
    for (int row = 0; row < actual.length; row++) {
      if (actual[row] < 0 && scale != Scale.LOG) {
        throw market.fault(
            row,
            "%s is %s, but a volatility or variance cannot be negative. For logarithms, pass --scale log.",
            column.name(),
            CsvWriter.digits(actual[row]));
      }
    }
    return actual;
  }

  private Forecasts complete(
      List<String> days, String name, double[] actual, Map<String, double[]> byModel, Scale scale) {
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of(name, actual));
    columns.putAll(byModel);
    Forecasts kept =
        new Forecasts(days, actual, byModel, scale)
            .where(row -> columns.values().stream().noneMatch(c -> Double.isNaN(c[row])));
    List<String> gaps = new ArrayList<>();
    columns.forEach(
        (column, values) -> {
          long missing = Arrays.stream(values).filter(Double::isNaN).count();
          if (missing > 0) {
            gaps.add(column + " lacks " + missing);
          }
        });
    String lacking = gaps.isEmpty() ? "" : " (" + String.join(", ", gaps) + ")";
    if (kept.days().size() < 2) {
      throw fault(
          "%s of %s rows have every value%s, but a comparison needs at least 2."
              .formatted(kept.days().size(), days.size(), lacking));
    }
    if (!gaps.isEmpty()) {
      warn(
          "%s of %s rows are left out, so that every model is scored on the same days%s."
              .formatted(days.size() - kept.days().size(), days.size(), lacking));
    }
    return kept;
  }

  /** Warns of forecasts that are not positive, or are copies of the outcome. */
  private void doubt(Forecasts forecasts, String model) {
    double[] actual = forecasts.actual();
    double[] forecast = forecasts.of(model);
    long unsigned = Arrays.stream(forecast).filter(value -> value <= 0).count();
    if (unsigned > 0 && forecasts.scale() != Scale.LOG) {
      warn(
          "%s is not positive on %s of %s days, so it has no QLIKE. Its other losses stand."
              .formatted(model, unsigned, forecast.length));
    }
    if (Arrays.equals(actual, forecast)) {
      warn("%s equals the actual value on every day. Was it made before the day?".formatted(model));
    }
  }

  private void warn(String sentence) {
    warnings.add(table.name() + ": " + sentence);
  }

  private BadInputException fault(String sentence) {
    return new BadInputException(table.name() + ": " + sentence);
  }
}
