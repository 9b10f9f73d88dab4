package evovol.evolve.law;

import evovol.evolve.SizeArchive;
import evovol.formula.Expression;
import evovol.formula.Expression.Variable;
import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * What one search for a law found.
 *
 * @param chosen the law, with its constants fitted to the held-out rows too
 * @param front for each size, the law that beats all smaller ones on the searched rows
 * @param responses the chosen law's, as {@link Responses} defines them
 * @param convergence the least loss after each generation
 * @param bred all candidates
 * @param fitted those of them that were fitted in full
 */
public record LawSearch(
    Found chosen,
    List<Found> front,
    Map<String, List<Double>> responses,
    List<Double> convergence,
    long bred,
    long fitted) {
  /** The best so many laws each lose any terms that the held-out rows do not bear out. */
  private static final int FINALISTS = 8;

  private static final int FINAL_STEPS = 40;
  private static final double FINAL_TOLERANCE = 1e-7;

  /**
   * One law.
   *
   * @param times prints it in the columns' own units, with its value multiplied by a factor
   * @param inputs the names of those that it uses
   * @param values on each row of each market
   */
  public record Found(
      DoubleFunction<PrintedLaw> times, List<String> inputs, List<double[]> values) {
    public PrintedLaw law() {
      return times.apply(1);
    }
  }

  public static LawSearch run(LawSettings settings, LawProblem problem, long seed) {
    LawState state = new LawState(settings, problem, seed, Kernels.best());
    state.runToEnd();
    List<LawIndividual> survivors =
        state.archive.survivors().stream()
            .filter(law -> fits(law, state))
            .map(law -> problem.volatility() ? law : refitted(law, state))
            .sorted(
                Comparator.comparingLong(LawIndividual::size)
                    .thenComparingDouble(LawIndividual::loss))
            .toList();
    SizeArchive<LawIndividual> bySize = new SizeArchive<>(LawIndividual::loss, 1, 0);
    survivors.forEach(law -> bySize.add(law, law.size()));
    Comparator<LawIndividual> choice =
        Comparator.comparingDouble(law -> criterion(law, problem.nodePrice()));
    LawIndividual best =
        survivors.stream()
            .sorted(choice)
            .limit(FINALISTS)
            .map(law -> pruned(law, state, choice))
            .min(choice)
            .orElseThrow();
    LawIndividual chosen = refitted(best, state);
    return new LawSearch(
        found(chosen, state),
        bySize.front().stream().map(law -> found(law, state)).toList(),
        Responses.of(chosen.fit.law(), problem.markets(), state.types, state.table),
        state.convergence,
        state.bred,
        state.fitted);
  }

  private static LawIndividual pruned(
      LawIndividual law, LawState state, Comparator<LawIndividual> choice) {
    return new Variation(state, law.fit, state.random[0])
        .pruned().toList().stream()
            .filter(state.types::admits)
            .flatMap(
                shorter ->
                    state
                        .safe(
                            state.fit(new Law(shorter), Double.POSITIVE_INFINITY).law(), state.loss)
                        .stream())
            .filter(
                shorter ->
                    shorter.size() < law.size()
                        && fits(shorter, state)
                        && choice.compare(shorter, law) < 0)
            .min(choice)
            .map(shorter -> pruned(shorter, state, choice))
            .orElse(law);
  }

  /**
   * The held-out rows, if there are any, count as much as all the others. Only the loss on the
   * others is flattered by the search, so only that is charged for the law's size and bends.
   */
  private static double criterion(LawIndividual law, double nodePrice) {
    double searched = StrictMath.log(law.loss()) + nodePrice * law.size();
    return Double.isNaN(law.heldOutLoss) ? searched : searched + StrictMath.log(law.heldOutLoss);
  }

  /**
   * The law with its constants fitted to all rows, unless that would make it unsafe or too large.
   */
  private static LawIndividual refitted(LawIndividual law, LawState state) {
    Set<LawSeries.Part> all = Set.of(LawSeries.Part.SEARCHED, LawSeries.Part.HELD_OUT);
    LawLoss loss = new LawLoss(state.problem, all, state.types, state.table.lanes());
    LawFit fit =
        LawFit.of(
            law.fit.law(),
            state.table,
            loss,
            FINAL_STEPS,
            FINAL_TOLERANCE,
            Double.POSITIVE_INFINITY);
    return state.safe(fit.law(), loss).filter(safe -> fits(safe, state)).orElse(law);
  }

  private static Found found(LawIndividual individual, LawState state) {
    Law law = individual.fit.law();
    LawTypes types = state.types;
    UnaryOperator<Expression> wrapping = state.problem.wrapping();
    float[] output = new LawValues(law, state.table).output;
    List<double[]> values = new ArrayList<>();
    for (int market = 0; market < state.problem.markets().size(); market++) {
      values.add(
          MathArrays.scale(types.previous.scale(), state.table.lanes().rowsOf(market, output)));
    }
    return new Found(factor -> printed(law, types, wrapping, factor), law.root.variables(), values);
  }

  /** In the columns' own units a constant may have another sign, and so a law a symbol more. */
  private static boolean fits(LawIndividual law, LawState state) {
    return printed(law.fit.law(), state.types, state.problem.wrapping(), 1).size()
        <= state.settings.nodes();
  }

  private static PrintedLaw printed(
      Law law, LawTypes types, UnaryOperator<Expression> wrapping, double factor) {
    ToDoubleFunction<Variable> scales =
        name -> types.terminal(name).scale() * (LawSyntax.isRecurrent(name) ? factor : 1);
    return PrintedLaw.of(UnitChange.of(law, scales).orElseThrow(), types, wrapping);
  }
}
