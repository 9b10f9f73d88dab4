package evovol.evolve.law;

import ec.EvolutionState;
import evovol.evolve.ConfiguredState;
import evovol.evolve.Interrupts;
import evovol.formula.Expression;
import evovol.formula.Expression.Constant;
import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** ECJ's generational loop for one search for a law, with what its parts share. */
final class LawState extends ConfiguredState {
  private static final long serialVersionUID = 1L;

  /** The limit on size starts here, so that short laws are well searched before they grow. */
  private static final int FIRST_LIMIT = 16;

  /** The share of the generations over which the limit rises. */
  private static final double GROWING = 0.6;

  /**
   * A law may pass the final limit by about a term, so that it can gain one and then drop another.
   */
  private static final int SLACK = 8;

  private static final int FIT_STEPS = 6;

  private static final int MONTH = 22;

  /** In rows. A law that remembers previous for longer is a running total, and drifts away. */
  private static final int LONGEST_FEEDBACK = 100;

  /** A fit ends when a step would save less than this share of a node's price. */
  private static final double FIT_TOLERANCE = 0.2;

  final transient LawSettings settings;
  final transient LawProblem problem;
  final transient LawTypes types;
  final transient LaneTable table;
  final transient Complexity complexity;
  final transient LawLoss loss;
  final transient LawLoss heldOutLoss;
  final transient LawArchive archive = new LawArchive();
  final transient List<Double> convergence = new ArrayList<>();
  private final transient @Nullable StressTest stress;
  private final transient Set<Long> shapes = new HashSet<>();

  /**
   * A law of volatility may lag by a month, and any other as far as leaves no scored row without a
   * value.
   */
  private final int longestLag;

  /** The candidates that were made, and those of them that were fitted. */
  long bred;

  long fitted;

  LawState(LawSettings settings, LawProblem problem, long seed, Kernels kernels) {
    super("/evovol/params/law-search.params", settings.ecj(), seed);
    this.settings = settings;
    this.problem = problem;
    types = new LawTypes(problem);
    table = LaneTable.of(problem.markets(), types, kernels);
    complexity = new Complexity(types, problem.bendPrice());
    loss = new LawLoss(problem, Set.of(LawSeries.Part.SEARCHED), types, table.lanes());
    heldOutLoss = new LawLoss(problem, Set.of(LawSeries.Part.HELD_OUT), types, table.lanes());
    stress = problem.volatility() ? new StressTest(table, types) : null;
    longestLag =
        problem.volatility()
            ? MONTH
            : List.of(problem.markets().get(0).parts()).indexOf(LawSeries.Part.SEARCHED) - 1;
    set("generations", settings.generations());
    set("pop.subpop.0.size", settings.population());
    setTournament(settings.tournament());
    admit(new LawIndividual(new Law(new Constant(1)), 1));
  }

  static LawState of(EvolutionState state) {
    return (LawState) state;
  }

  /** The most nodes that a child of this generation may have. */
  int limit() {
    double grown = Math.min(1, generation / (GROWING * settings.generations()));
    int last = settings.nodes() + SLACK;
    return (int) Math.min(last, FIRST_LIMIT + grown * (last - FIRST_LIMIT));
  }

  private int size(Law law) {
    return PrintedLaw.of(law.root, types, problem.wrapping()).size();
  }

  /**
   * The formula as a law, if it keeps the rules of types, units and size, and is new to the search.
   */
  Optional<LawIndividual> newLaw(Expression formula) {
    long shape = Law.shape(formula);
    if (shapes.contains(shape) || !types.admits(formula) || LawSyntax.reach(formula) > longestLag) {
      return Optional.empty();
    }
    Law law = new Law(formula);
    int size = UnitChange.isPossible(law) ? size(law) : Integer.MAX_VALUE;
    if (size > limit()) {
      return Optional.empty();
    }
    shapes.add(shape);
    return Optional.of(new LawIndividual(law, size));
  }

  /** Fits a law, and keeps it if it is safe and beats its rivals. */
  void admit(LawIndividual child) {
    Law law = child.fit.law();
    double rival =
        archive.toBeat(law.root, child.size()) / StrictMath.exp(complexity.ofLaw(law.root));
    LawFit fit = fit(law, rival);
    if (Double.isInfinite(fit.loss())) {
      // A new term has taken the argument of some log or root below zero.
      fit = fit(Floors.of(new LawValues(law, table), types), rival);
    }
    if (fit.loss() < rival) {
      safe(fit.law(), loss).ifPresent(archive::add);
    }
  }

  /** Fits a law to the searched rows, but gives up if it cannot beat the loss of a rival. */
  LawFit fit(Law law, double rival) {
    Interrupts.check();
    fitted++;
    return LawFit.of(law, table, loss, FIT_STEPS, FIT_TOLERANCE * problem.nodePrice(), rival);
  }

  /** The law with its floors, scored, unless it is unsafe on days unlike those it has seen. */
  Optional<LawIndividual> safe(Law law, LawLoss scoring) {
    LawValues values = new LawValues(law, table);
    if (problem.volatility()
        && (Floors.hasRareKink(values)
            || (LawSyntax.isRecurrent(law.root)
                && !new Sensitivity(values, table.lanes().ones())
                    .forgetsWithin(LONGEST_FEEDBACK)))) {
      return Optional.empty();
    }
    Law floored = Floors.of(values, types);
    if (!types.admits(floored.root)
        || !UnitChange.isPossible(floored)
        || (stress != null && !stress.isPassedBy(floored))) {
      return Optional.empty();
    }
    float[] output = new LawValues(floored, table).output;
    LawFit fit = new LawFit(floored, scoring.of(output));
    return Optional.of(
        new LawIndividual(
            fit,
            heldOutLoss.of(output),
            size(floored),
            problem.nodePrice(),
            complexity.ofLaw(floored.root)));
  }
}
