package evovol.evolve;

import ec.EvolutionState;
import ec.select.TournamentSelection;
import ec.util.MersenneTwisterFast;

/** ECJ's tournament, read from a flat array of losses and decided without a branch. */
public final class Tournament extends TournamentSelection {
  private static final long serialVersionUID = 1L;
  private static final int INDEX_BITS = 24;

  @Override
  public int produce(int subpopulation, EvolutionState state, int thread) {
    float[] losses = SearchState.of(state).losses;
    MersenneTwisterFast random = state.random[thread];
    int size = getTournamentSizeToUse(random);
    long best = Long.MAX_VALUE;
    for (int draw = 0; draw < size; draw++) {
      int index = SearchState.below(losses.length, random);
      // A loss is never negative, so its bits sort as it does. The earlier draw wins a tie.
      long entry = (long) Float.floatToRawIntBits(losses[index]) << Integer.SIZE;
      long lead = (entry | (long) draw << INDEX_BITS | index) - best;
      best += lead & lead >> 63;
    }
    return (int) best & ((1 << INDEX_BITS) - 1);
  }
}
