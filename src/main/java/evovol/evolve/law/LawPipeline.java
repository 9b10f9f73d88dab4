package evovol.evolve.law;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Individual;
import ec.util.Parameter;
import evovol.formula.Expression;
import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Makes one child of a selected law, in the way that its parameter {@code change} names. If it
 * finds no child that is new and keeps the rules, it gives the parent.
 */
public final class LawPipeline extends BreedingPipeline {
  private static final long serialVersionUID = 1L;

  /** The ways to make a child. The first five choose it from a {@link Brood}. */
  private enum Change {
    /** A random term is added to a node, or multiplies it. */
    GROW,
    /** A term is added inside a log of volatility. */
    DEEPEN,
    /** A term gives way to a mutant of itself. */
    REVISE,
    /** A term is dropped. */
    PRUNE,
    /** A term of another selected law is added, or takes the place of one. */
    CROSS,
    /** Some means give way to previous. */
    FEED_BACK,
    /** Any node is changed at random. */
    MUTATE,
    /** The child has no parent. */
    RESTART
  }

  private Change change = Change.GROW;

  @Override
  public void setup(EvolutionState state, Parameter base) {
    super.setup(state, base);
    Parameter key = base.push("change");
    String stated = String.valueOf(state.parameters.getString(key, null));
    List<String> known = Stream.of(Change.values()).map(Parameters::spelling).toList();
    if (!known.contains(stated)) {
      throw new IllegalArgumentException(
          "It must be one of %s.\nPARAMETER: %s".formatted(String.join(", ", known), key));
    }
    change = Change.values()[known.indexOf(stated)];
  }

  @Override
  public int produce(
      int min,
      int max,
      int start,
      int subpopulation,
      Individual[] children,
      EvolutionState state,
      int thread) {
    if (change == Change.RESTART) {
      children[start] =
          state.population.subpops[subpopulation].species.newIndividual(state, thread);
      return 1;
    }
    LawState search = LawState.of(state);
    Supplier<LawIndividual> selection =
        () -> {
          sources[0].produce(1, 1, start, subpopulation, children, state, thread);
          return (LawIndividual) children[start];
        };
    LawIndividual parent = selection.get();
    Variation variation = new Variation(search, parent.fit, state.random[thread]);
    Stream<Expression> formulas =
        switch (change) {
          case GROW -> variation.grown();
          case DEEPEN -> variation.deepened();
          case REVISE -> variation.revised();
          case PRUNE -> variation.pruned();
          case CROSS -> variation.crossed(() -> selection.get().fit.law());
          case FEED_BACK -> variation.withFeedback();
          default -> variation.mutants();
        };
    children[start] =
        formulas
            .map(search::newLaw)
            .filter(Optional::isPresent)
            .findFirst()
            .map(Optional::get)
            .orElse(parent);
    return 1;
  }

  @Override
  public int typicalIndsProduced() {
    return 1;
  }

  @Override
  public int numSources() {
    return 1;
  }

  @Override
  public Parameter defaultBase() {
    return new Parameter("law").push("breed");
  }
}
