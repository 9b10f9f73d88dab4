package evovol.evolve;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Individual;
import ec.Species;
import ec.util.Parameter;
import evovol.formula.Expression;
import java.util.List;

/** Supplies the first generation: the seed formulas, then random trees. */
public final class TreeSpecies extends Species {
  static final Parameter BASE = new Parameter("tree");
  private static final long serialVersionUID = 1L;

  private int seeded;

  /** Trees are never cloned from a prototype, so only the pipeline needs setting up. */
  @Override
  public void setup(EvolutionState state, Parameter base) {
    Parameter pipe = base.push(P_PIPE);
    pipe_prototype =
        (BreedingPipeline)
            state.parameters.getInstanceForParameter(pipe, null, BreedingPipeline.class);
    pipe_prototype.setup(state, pipe);
  }

  @Override
  public Individual newIndividual(EvolutionState state, int thread) {
    Interrupts.check();
    SearchState search = SearchState.of(state);
    List<Expression> seeds = search.settings.seeds();
    int[] genes =
        seeded < seeds.size() ? search.genome.encode(seeds.get(seeded++)) : search.builder.ramped();
    return new Tree(search.genome, genes);
  }

  @Override
  public Parameter defaultBase() {
    return BASE.push("species");
  }
}
