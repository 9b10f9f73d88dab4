package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import evovol.params.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Small problems, and random laws of them, for the tests and the benchmark of the evaluator. */
final class LawSamples {
  static final List<LawInput> INPUTS =
      List.of(
          new LawInput(Expression.variable("rv"), 2, Sign.POSITIVE),
          new LawInput(Expression.variable("r"), 1, Sign.ANY),
          new LawInput(Expression.variable("volume"), LawInput.OWN_UNIT, Sign.POSITIVE),
          new LawInput(Expression.variable("news"), 0, Sign.ANY));

  private LawSamples() {}

  /** Markets of these lengths, with a persistent variance. */
  static LawProblem problem(int... lengths) {
    return problem(Sign.POSITIVE, lengths);
  }

  static LawProblem problem(Sign output, int... lengths) {
    Random random = new Random(3);
    List<LawSeries> markets = new ArrayList<>();
    for (int rows : lengths) {
      double[][] columns = new double[INPUTS.size()][rows];
      double[] outcome = new double[rows];
      double[] level = new double[rows];
      double variance = 1e-4;
      for (int t = 0; t < rows; t++) {
        level[t] = Math.sqrt(252 * variance);
        columns[0][t] = variance * Math.exp(0.3 * random.nextGaussian());
        columns[1][t] = Math.sqrt(variance) * random.nextGaussian();
        columns[2][t] = 1e6 * Math.exp(0.3 * random.nextGaussian());
        columns[3][t] = 5 + random.nextGaussian();
        variance =
            5e-6
                + 0.6 * variance
                + 0.3 * columns[0][t]
                + 0.1 * Math.pow(Math.min(0, columns[1][t]), 2);
        outcome[t] = Math.sqrt(252 * variance) * Math.exp(0.15 * random.nextGaussian());
      }
      LawSeries.Part[] parts = new LawSeries.Part[rows];
      Arrays.setAll(
          parts,
          t ->
              t < 60
                  ? LawSeries.Part.UNSCORED
                  : t % 5 == 0 ? LawSeries.Part.HELD_OUT : LawSeries.Part.SEARCHED);
      markets.add(new LawSeries(columns, outcome, level, parts));
    }
    return new LawProblem(
        INPUTS,
        new LawInput(LawSyntax.PREVIOUS, 1, output),
        UnaryOperator.identity(),
        markets,
        1e-3,
        0.01);
  }

  static LawSettings settings(String... keys) {
    return LawKeys.read(Parameters.of(keys));
  }

  static LawState state(LawProblem problem, Kernels kernels) {
    LawState state = new LawState(settings(), problem, 1, kernels);
    state.generation = state.settings.generations();
    return state;
  }

  static Law law(String text) {
    return new Law(Expression.parse(text, List.of(LawSyntax.EMA, LawSyntax.LAG)));
  }

  /** Random laws of up to the default size, fitted and safe. */
  static List<Law> randomLaws(LawState state, int count) {
    return Stream.generate(() -> (LawIndividual) new LawSpecies().newIndividual(state, 0))
        .flatMap(
            child ->
                state
                    .safe(state.fit(child.fit.law(), Double.POSITIVE_INFINITY).law(), state.loss)
                    .stream())
        .filter(child -> Double.isFinite(child.loss()))
        .map(child -> child.fit.law())
        .limit(count)
        .toList();
  }
}
