package evovol.evolve.ga;

import ec.EvolutionState;
import ec.util.Parameter;
import ec.vector.BitVectorIndividual;
import ec.vector.VectorIndividual;

/**
 * Qu and Ji's genome: fields of 2, 4 and 7 bits, each holding a length less one. Every operator
 * leaves the lengths in rising order. It is public only because ECJ creates it by name.
 */
public final class HorizonBits extends BitVectorIndividual {
  static final String LONGEST = "longest-horizon";

  private static final long serialVersionUID = 1L;
  private static final int BITS = 13;
  private static final int[] FIELD_STARTS = {0, 2, 6, BITS};

  private int longest;

  @Override
  public void setup(EvolutionState state, Parameter base) {
    super.setup(state, base);
    longest = state.parameters.getInt(new Parameter(LONGEST), null);
  }

  @Override
  public void reset(EvolutionState state, int thread) {
    super.reset(state, thread);
    repair();
  }

  /** Swaps everything after the first field or after the second. */
  @Override
  public void defaultCrossover(EvolutionState state, int thread, VectorIndividual partner) {
    HorizonBits other = (HorizonBits) partner;
    for (int bit = FIELD_STARTS[1 + state.random[thread].nextInt(2)]; bit < BITS; bit++) {
      boolean mine = genome[bit];
      genome[bit] = other.genome[bit];
      other.genome[bit] = mine;
    }
    repair();
    other.repair();
  }

  /** Flips one bit. */
  @Override
  public void defaultMutate(EvolutionState state, int thread) {
    genome[state.random[thread].nextInt(BITS)] ^= true;
    repair();
  }

  Horizons horizons() {
    int[] lengths = new int[3];
    for (int field = 0; field < lengths.length; field++) {
      for (int bit = FIELD_STARTS[field]; bit < FIELD_STARTS[field + 1]; bit++) {
        lengths[field] = 2 * lengths[field] + (genome[bit] ? 1 : 0);
      }
      lengths[field]++;
    }
    return Horizons.repaired(lengths, longest);
  }

  private void repair() {
    int field = 0;
    for (int length : horizons().lengths()) {
      int end = FIELD_STARTS[field + 1];
      for (int bit = FIELD_STARTS[field]; bit < end; bit++) {
        genome[bit] = (((length - 1) >> (end - 1 - bit)) & 1) == 1;
      }
      field++;
    }
  }
}
