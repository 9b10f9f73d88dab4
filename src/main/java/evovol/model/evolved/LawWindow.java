package evovol.model.evolved;

import evovol.evolve.law.LawInput;
import evovol.evolve.law.LawProblem;
import evovol.evolve.law.LawSeries;
import evovol.evolve.law.Sign;
import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Seed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/**
 * The windows of a panel as a problem for the search of a law, which is always one of volatility.
 */
final class LawWindow {
  /** The rows before the window over which memories warm up, if the market has them. */
  private static final int WARM_UP = 250;

  /** A market's first rows are never scored, as its memories are still empty. */
  private static final int FIRST_SCORED = 10;

  /** A wider panel is searched on a sample of its markets, which bounds the time and the memory. */
  private static final int MOST_ROWS = 100_000;

  /** An outcome counts as at most so many times the recent level, so that no day shapes a law. */
  private static final double MOST_SURPRISE = 4;

  /** It is raised to this share of the level, since a return of zero has no QLIKE. */
  private static final double LEAST_OUTCOME = 0.01;

  /**
   * A day of over this many times that level, as in a flash crash, is not scored, nor are the next.
   */
  private static final double FREAK = 6;

  private static final int FREAK_DAYS = 10;

  /** Every fifth of 25 equal periods is held out in all markets, and so is every fifth market. */
  private static final int PERIODS = 25;

  private static final int HELD_OUT = 5;

  /**
   * What a bend must save: as much as so many nodes, and a share of the loss that does not fall
   * with the rows, since more rows of the same years do not show how it will hold in others.
   */
  private static final double BEND_NODES = 16;

  private static final double LEAST_BEND_PRICE = 0.002;

  /** What a node must save, in units of what one constant saves by chance. */
  private static final double NODE_PRICE = 1.8;

  /** A window with fewer independent rows to search than this is short. */
  private static final double AMPLE_ROWS = 5000;

  /** The most by which the copy of a market with a short window is more volatile. */
  private static final double HIGHEST_COPY = 3;

  final LawProblem problem;
  final List<String> leftOut = new ArrayList<>();

  /** Each searched market's outcomes as they were, before any was capped. */
  private final List<double[]> actuals = new ArrayList<>();

  private final Target target;
  private final List<LawInput> inputs = new ArrayList<>();

  LawWindow(List<History> markets, List<LawInput> offered, Target target, Seed seed) {
    this.target = target;
    List<History> searched = sample(markets, seed);
    PanelWindow.requireRows(searched.stream().mapToInt(this::targetDays).sum());
    for (LawInput input : offered) {
      if (isUsable(input, searched)) {
        inputs.add(input);
      } else {
        leftOut.add(input.name());
      }
    }
    if (inputs.isEmpty()) {
      throw new FitFailedException("no column varies and has values on the last day");
    }
    long first =
        searched.stream().mapToLong(known -> day(known, known.firstTarget())).min().orElseThrow();
    long days =
        1
            + searched.stream().mapToLong(known -> day(known, known.size() - 1)).max().orElseThrow()
            - first;
    List<LawSeries> series = new ArrayList<>();
    for (History known : searched) {
      boolean wholly = series.size() % HELD_OUT == HELD_OUT - 1;
      series.add(
          series(
              known,
              row ->
                  wholly || (day(known, row) - first) * PERIODS / days % HELD_OUT == HELD_OUT / 2));
    }
    long[] rows =
        series.stream()
            .mapToLong(
                market -> Stream.of(market.parts()).filter(LawSeries.Part.SEARCHED::equals).count())
            .toArray();
    if (Arrays.stream(rows).sum() == 0) {
      throw new FitFailedException("the target is zero or missing on every day");
    }
    // Markets move together, so m of them are taken to be worth m^(3/4) independent ones.
    double dates = Arrays.stream(rows).max().orElseThrow();
    double independent = dates * StrictMath.pow(Arrays.stream(rows).sum() / dates, 0.75);
    if (independent < AMPLE_ROWS && isPersistent(series)) {
      double factor = Math.min(HIGHEST_COPY, Math.sqrt(AMPLE_ROWS / independent));
      series.addAll(series.stream().map(market -> moreVolatile(market, factor)).toList());
    }
    // Forecasts h days ahead share the surprises of those days, so h of them count as one.
    double price = NODE_PRICE * target.horizon() / independent;
    problem =
        new LawProblem(
            inputs,
            previous(),
            this::onTargetScale,
            series,
            price,
            BEND_NODES * price + LEAST_BEND_PRICE);
  }

  /** Whether outcomes rise with the recent level, by over two standard errors. Noise does not. */
  private static boolean isPersistent(List<LawSeries> markets) {
    SimpleRegression onLevel = new SimpleRegression();
    for (LawSeries market : markets) {
      for (int row = 0; row < market.parts().length; row++) {
        if (market.parts()[row] != LawSeries.Part.UNSCORED) {
          onLevel.addData(market.level()[row], market.outcome()[row]);
        }
      }
    }
    return onLevel.getSlope() > 2 * onLevel.getSlopeStdErr();
  }

  /**
   * The same market at a higher level. A short window shows so few levels that a law would revert
   * to their mean, and fail when the market leaves them. Beside this copy, it must follow the
   * level.
   */
  private LawSeries moreVolatile(LawSeries market, double factor) {
    double[][] columns = new double[inputs.size()][];
    for (int j = 0; j < columns.length; j++) {
      int degree = inputs.get(j).degree();
      columns[j] =
          MathArrays.scale(
              degree == LawInput.OWN_UNIT ? 1 : StrictMath.pow(factor, degree),
              market.columns()[j]);
    }
    return new LawSeries(
        columns,
        MathArrays.scale(factor, market.outcome()),
        MathArrays.scale(factor, market.level()),
        market.parts());
  }

  /** The markets that have days to fit, in a random order, as far as there is room. */
  private List<History> sample(List<History> markets, Seed seed) {
    List<History> shuffled = new ArrayList<>(markets);
    shuffled.removeIf(known -> targetDays(known) <= 0);
    Collections.shuffle(shuffled, new Random(seed.and("markets").value()));
    int count = 0;
    for (int rows = 0; count < shuffled.size() && rows < MOST_ROWS; count++) {
      rows += targetDays(shuffled.get(count));
    }
    return shuffled.subList(0, count);
  }

  private int targetDays(History known) {
    return known.size() - Math.max(known.firstTarget(), FIRST_SCORED + target.horizon());
  }

  /**
   * Whether every market has it on its last row and on four fifths of its window, and it varies.
   */
  private static boolean isUsable(LawInput input, List<History> markets) {
    Feature feature = RawInputs.feature(input);
    boolean varies = false;
    for (History known : markets) {
      double[] values = known.series(feature).from(known.firstTarget());
      double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
      boolean gappy = 5 * present.length < 4 * values.length && !RawInputs.isEvent(input.name());
      if (gappy || !Double.isFinite(values[values.length - 1])) {
        return false;
      }
      varies |= Arrays.stream(present).anyMatch(value -> value != present[0]);
    }
    // A market that is fitted alone is its own mean.
    return varies
        && (markets.size() > 1
            || !input.name().startsWith(FeatureDefinitions.PEER)
            || input.definitions().isEmpty());
  }

  /** One row for each day on which a forecast is made, beside the outcome that followed. */
  private LawSeries series(History known, IntPredicate heldOut) {
    int horizon = target.horizon();
    int first = Math.max(0, known.firstTarget() - horizon - WARM_UP);
    int rows = known.size() - horizon - first;
    double[] outcome =
        Arrays.stream(known.series(target.outcome()).from(first + horizon))
            .map(this::volatility)
            .toArray();
    double[] level = Arrays.copyOf(known.series(level()).from(first), rows);
    LawSeries.Part[] parts = new LawSeries.Part[rows];
    for (int i = 0; i < rows; i++) {
      int row = first + i + horizon;
      boolean scored =
          i >= FIRST_SCORED
              && row >= known.firstTarget()
              && level[i] > 0
              && Double.isFinite(outcome[i]);
      parts[i] =
          !scored
              ? LawSeries.Part.UNSCORED
              : heldOut.test(row) ? LawSeries.Part.HELD_OUT : LawSeries.Part.SEARCHED;
      level[i] = level[i] > 0 ? volatility(target.of(level[i] * level[i])) : Double.NaN;
    }
    double[][] columns = new double[inputs.size()][];
    for (int j = 0; j < columns.length; j++) {
      double[] column =
          Arrays.copyOf(known.series(RawInputs.feature(inputs.get(j))).from(first), rows);
      boolean event = RawInputs.isEvent(inputs.get(j).name());
      for (int i = 0; i < rows; i++) {
        // Before the first date of an event's file, its days pass for ordinary ones.
        column[i] = event && Double.isNaN(column[i]) ? 0 : column[i];
        parts[i] = Double.isNaN(column[i]) ? LawSeries.Part.UNSCORED : parts[i];
      }
      columns[j] = LawSeries.withoutGaps(column);
    }
    LawSeries.withoutGaps(level);
    actuals.add(outcome.clone());
    for (int i = 0; i < rows; i++) {
      double value = Double.isNaN(outcome[i]) ? level[i] : outcome[i];
      if (value > FREAK * level[i]) {
        Arrays.fill(parts, i, Math.min(rows, i + horizon + FREAK_DAYS), LawSeries.Part.UNSCORED);
      }
      outcome[i] = Math.max(LEAST_OUTCOME * level[i], Math.min(MOST_SURPRISE * level[i], value));
    }
    return new LawSeries(columns, outcome, level, parts);
  }

  /** The RMSE on the target's scale of a law with these values, on one part of the rows. */
  double rmse(List<double[]> values, LawSeries.Part part) {
    return Math.sqrt(
        mean(
            values,
            part::equals,
            (actual, value) -> square(fromVolatility(actual) - fromVolatility(value))));
  }

  /**
   * The factor that makes a law with these values right on average. Which average that is depends
   * on the target: it is the mean of (outcome / value) to some power. For a volatility, RMSE asks
   * for about the first power and QLIKE for the second, and this lies between.
   */
  double calibration(List<double[]> values) {
    Predicate<LawSeries.Part> scored = part -> part != LawSeries.Part.UNSCORED;
    if (target.scale() == Scale.LOG) {
      return StrictMath.exp(
          mean(values, scored, (actual, value) -> StrictMath.log(actual / value)));
    }
    double power = target.scale() == Scale.VOLATILITY ? 1.5 : 2;
    return StrictMath.pow(
        mean(values, scored, (actual, value) -> StrictMath.pow(actual / value, power)), 1 / power);
  }

  private double mean(
      List<double[]> values,
      Predicate<LawSeries.Part> counted,
      DoubleBinaryOperator ofActualAndValue) {
    double sum = 0;
    int rows = 0;
    for (int market = 0; market < actuals.size(); market++) {
      LawSeries.Part[] parts = problem.markets().get(market).parts();
      for (int row = 0; row < parts.length; row++) {
        if (counted.test(parts[row])) {
          sum += ofActualAndValue.applyAsDouble(actuals.get(market)[row], values.get(market)[row]);
          rows++;
        }
      }
    }
    return sum / rows;
  }

  private double fromVolatility(double volatility) {
    return target.scale() == Scale.VOLATILITY ? volatility : target.of(square(volatility));
  }

  private static double square(double x) {
    return x * x;
  }

  /** The daily volatility of about the last month. */
  private Feature level() {
    return FeatureDefinitions.single(
        "level", "ema(sqrt(%s), 22)".formatted(Expression.variable(target.column()).text()));
  }

  /**
   * A value on the target's scale as a volatility, in the unit that {@link #onTargetScale} takes.
   */
  private double volatility(double value) {
    return switch (target.scale()) {
      case VOLATILITY -> value;
      case VARIANCE -> Math.sqrt(value);
      case LOG -> StrictMath.exp(value / 2);
    };
  }

  private LawInput previous() {
    String volatility =
        switch (target.scale()) {
          case VOLATILITY -> "previous";
          case VARIANCE -> "sqrt(previous)";
          case LOG -> "sqrt(exp(previous))";
        };
    return new LawInput(Expression.parse(volatility), 1, Sign.POSITIVE);
  }

  private Expression onTargetScale(Expression volatility) {
    Expression variance = Expression.call(Op.SQUARE, volatility);
    return switch (target.scale()) {
      case VOLATILITY -> volatility;
      case VARIANCE -> variance;
      case LOG -> Expression.call(Op.LN, variance);
    };
  }

  private static long day(History known, int row) {
    return known.date(row).toEpochDay();
  }
}
