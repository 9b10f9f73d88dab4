package evovol.regress;

import evovol.error.BadInputException;
import evovol.evolve.law.LawInput;
import evovol.evolve.law.LawKeys;
import evovol.evolve.law.LawProblem;
import evovol.evolve.law.LawSearch;
import evovol.evolve.law.LawSeries;
import evovol.evolve.law.LawSettings;
import evovol.evolve.law.LawSyntax;
import evovol.evolve.law.Sign;
import evovol.feature.Rule;
import evovol.feature.SeriesFormula;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Simplifier;
import evovol.params.Parameters;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The search of gp-law for any table whose rows are in order: {@code regress -p series=true}. */
public record SeriesRegression(LawSettings search, double holdout, long seed) {
  private static final int FEWEST_ROWS = 10;

  /** A twentieth of the rows, within these bounds, warms the memories up and is not fitted. */
  private static final int SHORTEST_WARM_UP = 3;

  private static final int LONGEST_WARM_UP = 30;

  /** What a node must save, in units of what one constant saves by chance. */
  private static final double NODE_PRICE = 3;

  /** A product or a curve costs this many nodes more than it has. */
  private static final double BEND_NODES = 3;

  private static final int POLISHING_STEPS = 10;

  /** Its settings, if the keys ask for it. */
  public static Optional<SeriesRegression> of(Parameters keys) {
    String meaning = "whether rows are in order, so that a formula may use lag, ema and previous";
    if (!keys.stated("series") || !keys.flag("series", false, meaning)) {
      return Optional.empty();
    }
    return Optional.of(
        new SeriesRegression(
            LawKeys.read(keys),
            keys.number(
                "holdout", 0.25, 0, 0.9, "the share of the rows, the last, that is held out"),
            keys.longInteger("seed", 1, "the seed of the search")));
  }

  /**
   * Searches a table in which a missing value is NaN.
   *
   * @param columns the inputs and the target, by name
   */
  public Regressed fit(Map<String, double[]> columns, String target) {
    if (columns.containsKey(Rule.Recurrence.PREVIOUS)) {
      throw new BadInputException(
          "A column is called previous, which in a series means the formula's own last value. Rename it.");
    }
    double[] y = Objects.requireNonNull(columns.get(target));
    int end = y.length - (int) Math.round(holdout * y.length);
    int warmUp = Math.max(SHORTEST_WARM_UP, Math.min(LONGEST_WARM_UP, end / 20));
    // A row after a gap would have a stand-in for its first lag.
    IntPredicate whole =
        row ->
            columns.values().stream()
                .noneMatch(column -> Double.isNaN(column[row] + column[Math.max(0, row - 1)]));
    int[] fitted = IntStream.range(warmUp, end).filter(whole).toArray();
    if (fitted.length < FEWEST_ROWS) {
      throw new BadInputException(
          "Of %s rows, %s are left to fit, but a series needs %s. Give more, or lower holdout."
              .formatted(y.length, fitted.length, FEWEST_ROWS));
    }
    LawSearch found = LawSearch.run(search, problem(columns, target, end, fitted), seed);
    Function<Expression, double[]> values =
        formula -> Vectors.pick(SeriesFormula.values(formula.text(), columns, y.length), fitted);
    // The search works in float, so the constants are fitted again in double.
    double[] outcomes = Vectors.pick(y, fitted);
    ConstantFit fit =
        ConstantFit.byDifferences(found.chosen().law().spelledOut(), values, outcomes);
    fit.converge(POLISHING_STEPS);
    Expression best = Simplifier.simplify(ConstantRounding.of(fit, outcomes));
    List<Expression> others = found.front().stream().map(law -> law.law().spelledOut()).toList();
    return new Regressed(
        best,
        Regressed.front(best, others, formula -> Vectors.rmse(values.apply(formula), outcomes)),
        fitted,
        IntStream.range(end, y.length).filter(whole).toArray(),
        found.bred(),
        found.fitted());
  }

  /** The search sees no row from the first that is held out. */
  private static LawProblem problem(
      Map<String, double[]> columns, String target, int end, int[] fitted) {
    double[] y =
        LawSeries.withoutGaps(Arrays.copyOf(Objects.requireNonNull(columns.get(target)), end));
    double[] lagged = new double[end];
    Arrays.setAll(lagged, row -> y[Math.max(0, row - 1)]);
    List<LawInput> inputs = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    columns.forEach(
        (name, column) -> {
          boolean own = name.equals(target);
          Expression source = Expression.variable(name);
          inputs.add(
              new LawInput(
                  own ? Expression.call(LawSyntax.LAG, source, Expression.constant(1)) : source,
                  0,
                  Sign.POSITIVE));
          values.add(own ? lagged : LawSeries.withoutGaps(Arrays.copyOf(column, end)));
        });
    LawSeries.Part[] parts = new LawSeries.Part[end];
    Arrays.fill(parts, LawSeries.Part.UNSCORED);
    Arrays.stream(fitted).forEach(row -> parts[row] = LawSeries.Part.SEARCHED);
    return new LawProblem(
        inputs,
        new LawInput(LawSyntax.PREVIOUS, 0, Sign.ANY),
        UnaryOperator.identity(),
        List.of(new LawSeries(values.toArray(double[][]::new), y, lagged, parts)),
        NODE_PRICE / fitted.length,
        BEND_NODES * NODE_PRICE / fitted.length);
  }
}
