package evovol.risk;

import evovol.data.check.ForecastCheck;
import evovol.error.BadInputException;
import evovol.risk.RiskForecasts.Period;
import evovol.risk.RiskForecasts.SeriesKey;
import evovol.score.TableRows;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import evovol.table.Column;
import evovol.table.CsvWriter;
import evovol.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;

/**
 * Anyone's VaR and ES, from a table laid out as risk.csv is. Only return and var must be there;
 * date, model, days, probability and es may be left out.
 */
public final class RiskFile {
  private static final String VAR = "var";
  private static final int MOST_DAYS = 1000;

  /** Returns of successive days are never as alike as this, unless their periods overlap. */
  private static final double OVERLAPPING = 0.4;

  private static final int FEWEST_TO_JUDGE = 100;

  private final TableRows market;
  private final Table table;
  private final Column returns;
  private final ForecastCheck.Dated dated;
  private final Set<String> warnings;

  /** The warnings gain what reading skipped, assumed or doubted. */
  public RiskFile(
      TableRows market, String returnsHeading, ForecastCheck.Dated dated, Set<String> warnings) {
    this.warnings = warnings;
    this.dated = dated;
    this.market = market;
    this.table = market.table();
    this.returns = table.require("--returns", returnsHeading);
  }

  /** Whether a table holds VaRs, and not forecasts of volatility with their outcomes. */
  public static boolean isOne(Table table, String actualHeading) {
    return table.column(VAR).isPresent() && table.column(actualHeading).isEmpty();
  }

  /**
   * The backtests of each model, for each length of period and probability.
   *
   * @param models those to test; if empty, all
   * @param days what the rows cover, if no column says
   * @param probability likewise
   */
  public Map<String, List<RiskBacktest>> backtests(
      List<String> models, int days, Optional<Double> probability) {
    if (table.column("probability").isEmpty() && probability.isEmpty()) {
      warn(
          "no column gives the probability, so this is taken as a 1% VaR. Else set --probability.");
    }
    double[] lengths =
        setting(
            "days",
            days,
            d -> d >= 1 && d <= MOST_DAYS && d == Math.rint(d),
            "a whole number from 1 to " + MOST_DAYS);
    double[] chances =
        setting(
            "probability",
            probability.orElse(0.01),
            p -> p > 0 && p < 0.5,
            "the chance of a breach, such as 0.01 for a 99% VaR");
    Optional<Column> names = table.column("model");
    Map<SeriesKey, List<Integer>> places = new LinkedHashMap<>();
    for (int i = 0; i < lengths.length; i++) {
      int row = market.rows()[i];
      SeriesKey key =
          new SeriesKey(names.map(c -> c.text(row)).orElse(VAR), (int) lengths[i], chances[i]);
      if (key.model().isEmpty()) {
        throw market.fault(i, "model is empty. Name the model of every row.");
      }
      places.computeIfAbsent(key, k -> new ArrayList<>()).add(i);
    }
    List<String> present = places.keySet().stream().map(SeriesKey::model).distinct().toList();
    for (String model : models) {
      if (!present.contains(model)) {
        throw new BadInputException(
            "--models names %s, but %s has only %s."
                .formatted(model, table.name(), String.join(", ", present)));
      }
    }
    places.keySet().removeIf(key -> !models.isEmpty() && !models.contains(key.model()));
    List<RiskForecasts> all = new ArrayList<>();
    places.forEach((key, own) -> all.add(series(key, market.pick(own))));
    if (all.stream().allMatch(series -> series.known().length == 0)) {
      throw new BadInputException(table.name() + ": no row has both a return and a var.");
    }
    Map<String, List<RiskBacktest>> tests = new LinkedHashMap<>();
    for (RiskForecasts own : all) {
      List<RiskForecasts> rivals =
          all.stream()
              .filter(r -> r.days() == own.days() && r.probability() == own.probability())
              .toList();
      tests
          .computeIfAbsent(own.model(), name -> new ArrayList<>())
          .add(backtest(withRivalsDates(own, rivals), rivals));
    }
    return tests;
  }

  private double[] setting(String heading, double usual, DoublePredicate valid, String rule) {
    double[] values = numbersOr(market, heading, usual);
    for (int i = 0; i < values.length; i++) {
      if (!valid.test(values[i])) {
        String value = Double.isNaN(values[i]) ? "empty" : CsvWriter.digits(values[i]);
        throw market.fault(i, "%s is %s, but must be %s.", heading, value, rule);
      }
    }
    return values;
  }

  private double[] numbersOr(TableRows rows, String heading, double usual) {
    return table
        .column(heading)
        .map(rows::numbers)
        .orElse(Vectors.filled(rows.rows().length, usual));
  }

  private RiskForecasts series(SeriesKey key, TableRows rows) {
    rows.requireOneADay("Tell the rows apart with the columns model, days and probability.");
    double[] valueAtRisk = asLosses(rows, VAR);
    double[] shortfall = asLosses(rows, "es");
    for (int i = 0; i < shortfall.length; i++) {
      if (shortfall[i] < valueAtRisk[i]) {
        throw rows.fault(i, "es is a smaller loss than var, which it cannot be. Are they swapped?");
      }
    }
    double[] outcomes = rows.numbers(returns);
    String subject =
        table.name() + ": " + (key.model().equals(VAR) ? VAR : "the VaR of " + key.model());
    ForecastCheck check =
        new ForecastCheck(
            Arrays.stream(outcomes).map(Math::abs).toArray(), key.days(), dated, "--dated ");
    check.requireUnitOfRisk(subject, valueAtRisk, key.probability(), warnings::add);
    check.requireUnitOfRisk(table.name() + ": es", shortfall, key.probability(), warnings::add);
    int ahead = check.rowsAhead(subject, valueAtRisk, warnings::add);
    RiskForecasts series =
        new RiskForecasts(
            key.model(),
            key.days(),
            key.probability(),
            rows.labels(),
            outcomes,
            ForecastCheck.moved(valueAtRisk, ahead),
            ForecastCheck.moved(shortfall, ahead));
    doubtOverlap(series);
    return series;
  }

  private double[] asLosses(TableRows rows, String heading) {
    double[] values = numbersOr(rows, heading, Double.NaN);
    if (Arrays.stream(values).filter(x -> x < 0).count()
        > Arrays.stream(values).filter(x -> x > 0).count()) {
      warn(heading + " is negative, so it is read as a return, and its size as the loss.");
      return Arrays.stream(values).map(x -> -x).toArray();
    }
    return values;
  }

  private void doubtOverlap(RiskForecasts series) {
    double[] known = Vectors.pick(series.returns(), series.known());
    if (known.length < FEWEST_TO_JUDGE) {
      return;
    }
    double likeness = Moments.autocorrelations(known, 1)[0];
    if (series.days() == 1 && likeness > OVERLAPPING) {
      warn(
          "the returns seem to overlap, which would make the tests too harsh. Give their days with --horizon or a column days.");
    } else if (series.days() > 1 && likeness < OVERLAPPING / 2) {
      warn(
          "the returns of %s days seem not to overlap, which would make the tests too lenient. Test such periods as of 1 day."
              .formatted(series.days()));
    }
  }

  /** A period that a rival has, between a model's first and last, is one that it has no VaR for. */
  private RiskForecasts withRivalsDates(RiskForecasts own, List<RiskForecasts> rivals) {
    if (!table.dated()) {
      return own;
    }
    NavigableMap<String, Period> byDate = new TreeMap<>();
    for (int t = 0; t < own.dates().size(); t++) {
      String date = own.dates().get(t);
      byDate.put(
          date, new Period(date, own.returns()[t], own.valueAtRisk()[t], own.shortfall()[t]));
    }
    for (RiskForecasts rival : rivals) {
      for (int t : rival.known()) {
        String date = rival.dates().get(t);
        if (byDate.lowerKey(date) != null && byDate.higherKey(date) != null) {
          byDate.putIfAbsent(date, new Period(date, rival.returns()[t], Double.NaN, Double.NaN));
        }
      }
    }
    return RiskForecasts.of(
        new SeriesKey(own.model(), own.days(), own.probability()), byDate.values());
  }

  /** A model is tested on all its own periods. Only joint losses need the same ones. */
  private RiskBacktest backtest(RiskForecasts own, List<RiskForecasts> rivals) {
    Set<String> dates = new HashSet<>(own.dates());
    for (RiskForecasts rival : rivals) {
      dates.retainAll(
          Arrays.stream(rival.known()).mapToObj(rival.dates()::get).collect(Collectors.toSet()));
    }
    int[] known = own.known();
    int[] shared = Arrays.stream(known).filter(t -> dates.contains(own.dates().get(t))).toArray();
    if (shared.length < known.length) {
      warn(
          "the joint loss of %s is on the %s of its %s periods that every model has."
              .formatted(own.model(), shared.length, known.length));
    }
    if (known.length < own.dates().size()) {
      warn(
          "%s lacks a return or a VaR for %s of %s periods. After its first VaR, the traffic light counts a missing one as a breach."
              .formatted(own.model(), own.dates().size() - known.length, own.dates().size()));
    }
    return RiskBacktest.of(own, shared);
  }

  private void warn(String sentence) {
    warnings.add(table.name() + ": " + sentence);
  }
}
