package evovol.evolve.regress;

import evovol.evolve.Candidate;
import evovol.evolve.FormulaSearch;
import evovol.evolve.SearchResult;
import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.evolve.regress.Front.Scored;
import evovol.formula.Expression;
import java.util.List;
import java.util.Random;

/**
 * The runs of a regression. A run is a search from nothing, then a second that starts from the
 * first one's polished formulas.
 */
final class Rounds {
  private final List<Approach> approaches;
  private final TrainingSet data;
  private final Vocabulary vocabulary;
  private final Polisher polisher;
  private final Random random;
  private final Front all;
  private long bred;
  private long evaluated;

  Rounds(SearchSettings settings, TrainingSet data, Vocabulary vocabulary, Random random) {
    approaches = Approach.all(settings, data);
    this.data = data;
    this.vocabulary = vocabulary;
    this.random = random;
    polisher = new Polisher(data, vocabulary);
    all = new Front(data);
  }

  /** Only the first run starts from the user's formulas, so that the others may find better. */
  void run(int runs, List<Expression> starts) {
    for (int run = 0; run < runs && !all.hasExactFit(); run++) {
      Front own = new Front(data);
      if (run == 0) {
        starts.forEach(start -> polish(start, own));
      }
      search(approaches.get(run % approaches.size()), own);
      search(approaches.get(0), own);
    }
  }

  private void search(Approach approach, Front own) {
    List<Expression> seeds =
        own.points().stream()
            .map(point -> Vocabulary.speltOut(point.formula()))
            .filter(vocabulary::fits)
            .toList();
    SearchSettings seeded = approach.settings().toBuilder().seeds(seeds).build();
    SearchResult result = FormulaSearch.run(seeded, approach.data(), random.nextLong());
    bred += result.bred();
    evaluated += result.evaluated();
    for (Candidate candidate : result.front()) {
      polish(approach.back().apply(candidate.formula()), own);
    }
  }

  private void polish(Expression formula, Front own) {
    for (Scored point : polisher.variants(formula)) {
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
