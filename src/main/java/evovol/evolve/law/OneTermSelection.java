package evovol.evolve.law;

import ec.EvolutionState;
import ec.Individual;
import ec.select.TournamentSelection;

/**
 * A tournament in which a law of one term beats any sum of terms. Such laws are seldom the fittest
 * until they have grown inside, so an ordinary tournament would leave them as they are.
 */
public final class OneTermSelection extends TournamentSelection {
  private static final long serialVersionUID = 1L;

  @Override
  public boolean betterThan(
      Individual first, Individual second, int subpopulation, EvolutionState state, int thread) {
    return hasOneTerm(first) == hasOneTerm(second)
        ? super.betterThan(first, second, subpopulation, state, thread)
        : hasOneTerm(first);
  }

  private static boolean hasOneTerm(Individual law) {
    return LawSyntax.hasOneTerm(((LawIndividual) law).expression());
  }
}
