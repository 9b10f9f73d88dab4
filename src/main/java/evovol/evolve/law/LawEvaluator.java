package evovol.evolve.law;

import ec.Evaluator;
import ec.EvolutionState;
import ec.Individual;
import ec.Subpopulation;
import ec.util.Parameter;
import java.util.List;

/** Fits each child, and then leaves the archive's survivors as the population. */
public final class LawEvaluator extends Evaluator {
  private static final long serialVersionUID = 1L;

  @Override
  public void setup(EvolutionState state, Parameter base) {
    // It has no problem of ECJ's to set up, or to open and close.
  }

  @Override
  public void initializeContacts(EvolutionState state) {}

  @Override
  public void closeContacts(EvolutionState state, int result) {}

  @Override
  public void evaluatePopulation(EvolutionState state) {
    LawState search = LawState.of(state);
    Subpopulation laws = state.population.subpops[0];
    for (Individual child : laws.individuals) {
      if (!child.evaluated) {
        search.admit((LawIndividual) child);
      }
    }
    List<LawIndividual> survivors = search.archive.survivors();
    laws.individuals = survivors.toArray(Individual[]::new);
    search.convergence.add(survivors.stream().mapToDouble(LawIndividual::loss).min().orElseThrow());
  }

  @Override
  public boolean runComplete(EvolutionState state) {
    return false;
  }
}
