package evovol.evolve;

import ec.BreedingPipeline;
import ec.EvolutionState;
import ec.Species;
import ec.util.Parameter;

/** A species whose individuals never change, and so are not cloned from ECJ's prototypes. */
public abstract class ImmutableSpecies extends Species {
  private static final long serialVersionUID = 1L;

  /** With no prototypes, only the pipeline needs setting up. */
  @Override
  public final void setup(EvolutionState state, Parameter base) {
    Parameter pipe = base.push(P_PIPE);
    pipe_prototype =
        (BreedingPipeline)
            state.parameters.getInstanceForParameter(pipe, null, BreedingPipeline.class);
    pipe_prototype.setup(state, pipe);
  }
}
