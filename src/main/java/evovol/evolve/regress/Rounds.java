package evovol.evolve.regress;

import evovol.evolve.Candidate;
import evovol.evolve.FormulaSearch;
import evovol.evolve.SearchResult;
import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.evolve.regress.Front.Point;
import evovol.formula.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The runs of a regression. A run is a search from nothing, then further searches that start from
 * its polished formulas.
 */
final class Rounds {
  private static final int ROUNDS_IN_A_RUN = Integer.getInteger("rounds", 2);

  private final SearchSettings settings;
  private final TrainingSet data;
  private final Vocabulary vocabulary;
  private final Polisher polisher;
  private final Random random;
  private final Front all;
  private long bred;
  private long evaluated;

  Rounds(SearchSettings settings, TrainingSet data, Vocabulary vocabulary, Random random) {
    this.settings = settings;
    this.data = data;
    this.vocabulary = vocabulary;
    this.random = random;
    polisher = new Polisher(data, vocabulary);
    all = new Front(data);
  }

  /** One run, with these formulas of the user's in its first generation. */
  void run(List<Expression> starts) {
    Front own = new Front(data);
    starts.forEach(start -> polish(start, own));
    for (int round = 0; round < ROUNDS_IN_A_RUN; round++) {
      List<Expression> seeds = new ArrayList<>();
      own.points().forEach(point -> seeds.add(Vocabulary.speltOut(point.formula())));
      seeds.removeIf(seed -> !vocabulary.fits(seed));
      SearchResult result =
          FormulaSearch.run(settings.toBuilder().seeds(seeds).build(), data, random.nextLong());
      bred += result.bred();
      evaluated += result.evaluated();
      for (Candidate candidate : result.front()) {
        polish(candidate.formula(), own);
      }
    }
  }

  private void polish(Expression formula, Front own) {
    for (Point point : polisher.variants(formula)) {
      if (vocabulary.fits(point.formula()) && vocabulary.allows(point.formula())) {
        own.add(point);
        all.add(point);
      }
    }
  }

  Front front() {
    return all;
  }

  long bred() {
    return bred;
  }

  long evaluated() {
    return evaluated;
  }
}
