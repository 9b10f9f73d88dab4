package evovol.evolve;

import ec.EvolutionState;
import ec.Individual;
import ec.util.Parameter;
import evovol.formula.Expression;
import java.util.List;

/** Supplies the first generation: the seed formulas, then random trees. */
public final class TreeSpecies extends ImmutableSpecies {
  static final Parameter BASE = new Parameter("tree");
  private static final long serialVersionUID = 1L;

  private int seeded;

  @Override
  public Individual newIndividual(EvolutionState state, int thread) {
    Interrupts.check();
    FormulaSearch search = FormulaSearch.of(state);
    List<Expression> seeds = search.settings.trees().seeds();
    int[] genes =
        seeded < seeds.size() ? search.genome.encode(seeds.get(seeded++)) : search.builder.ramped();
    return new Tree(search.genome, genes);
  }

  @Override
  public Parameter defaultBase() {
    return BASE.push("species");
  }
}
