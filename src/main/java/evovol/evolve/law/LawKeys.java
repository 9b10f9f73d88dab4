package evovol.evolve.law;

import evovol.evolve.EcjKeys;
import evovol.evolve.EcjSettings;
import evovol.formula.Expression;
import evovol.formula.kernel.Kernels;
import evovol.params.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The parameters by which users set a search for a law, the same for gp-law and for regress. */
public final class LawKeys {
  private static final int FEWEST_NODES = 8;
  private static final int MOST_NODES = 400;

  private LawKeys() {}

  public static LawSettings read(Parameters keys) {
    LawSettings settings =
        new LawSettings(
            keys.integer(
                "nodes",
                80,
                FEWEST_NODES,
                MOST_NODES,
                "the most nodes in the law, with all its definitions"),
            keys.choice(
                "search",
                LawSettings.Method.EVOLVE,
                "random makes as many candidates, with no parents"),
            EcjKeys.integer(
                keys, "population", 50, 2, 100_000, "children that are fitted in a generation"),
            EcjKeys.integer(
                keys,
                "generations",
                80,
                1,
                1_000_000,
                "generations, the random first one included"),
            keys.integer("brood", 24, 1, 1000, "candidates from which each child is chosen"),
            keys.integer("tournament", 5, 1, 1000, "survivors drawn to choose one parent"),
            EcjSettings.NONE);
    return settings.with(
        EcjKeys.read(keys, ecj -> new LawState(settings.with(ecj), toy(), 1, Kernels.loops())));
  }

  private static LawProblem toy() {
    double[] x = {1, 2, 3, 4, 5, 6};
    double[] y = {1, 4, 2, 8, 5, 7};
    LawSeries.Part[] parts = new LawSeries.Part[x.length];
    Arrays.fill(parts, LawSeries.Part.SEARCHED);
    return new LawProblem(
        List.of(new LawInput(Expression.variable("x"), 0, Sign.ANY)),
        new LawInput(LawSyntax.PREVIOUS, 0, Sign.ANY),
        UnaryOperator.identity(),
        List.of(new LawSeries(new double[][] {x}, y, y, parts)),
        0.01,
        0.03);
  }
}
