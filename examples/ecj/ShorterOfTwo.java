import ec.EvolutionState;
import ec.Individual;
import ec.select.TournamentSelection;

/** Holds two tournaments, and takes the winner with fewer nodes. */
public class ShorterOfTwo extends TournamentSelection {
  @Override
  public int produce(int subpopulation, EvolutionState state, int thread) {
    Individual[] trees = state.population.subpops[subpopulation].individuals;
    int first = super.produce(subpopulation, state, thread);
    int second = super.produce(subpopulation, state, thread);
    return trees[first].size() <= trees[second].size() ? first : second;
  }
}
