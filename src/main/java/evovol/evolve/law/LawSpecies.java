package evovol.evolve.law;

import ec.EvolutionState;
import ec.Individual;
import ec.util.MersenneTwisterFast;
import ec.util.Parameter;
import evovol.evolve.ImmutableSpecies;
import evovol.formula.Expression;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes laws with no parents: a sum of random terms, or its exp. */
public final class LawSpecies extends ImmutableSpecies {
  private static final long serialVersionUID = 1L;
  private static final int ATTEMPTS = 20;

  /** Each coefficient before it is fitted. */
  private static final double SMALL = 0.01;

  @Override
  public Individual newIndividual(EvolutionState state, int thread) {
    LawState search = LawState.of(state);
    search.bred++;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Optional<LawIndividual> law = search.newLaw(formula(search, state.random[thread]));
      if (law.isPresent()) {
        return law.get();
      }
    }
    return search.archive.survivors().get(0);
  }

  private static Expression formula(LawState search, MersenneTwisterFast random) {
    LawTypes types = search.types;
    RandomTerms draws = new RandomTerms(types, List.of(), true, random);
    List<Expression> terms = new ArrayList<>();
    int room = random.nextInt(search.limit());
    for (int attempt = 0; attempt < search.limit() && (terms.isEmpty() || room > 0); attempt++) {
      Expression term = draws.term(0);
      if (types.degree(term) == 0 && UnitChange.isPossible(term)) {
        terms.add(term);
        room -= term.size() + 3;
      }
    }
    terms.replaceAll(term -> LawSyntax.scaled(SMALL, term));
    terms.add(new Constant(SMALL));
    Expression sum = LawSyntax.sum(terms);
    return types.previous.sign() == Sign.ANY ? sum : Expression.call(Op.EXP, sum);
  }

  @Override
  public Parameter defaultBase() {
    return new Parameter("law").push("species");
  }
}
