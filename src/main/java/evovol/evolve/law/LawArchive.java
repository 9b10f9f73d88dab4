package evovol.evolve.law;

import evovol.evolve.SizeArchive;
import evovol.formula.Expression;
import java.util.List;
import java.util.stream.Stream;

/**
 * The survivors of a search: each law that beats all of its family that are no larger. Breeding
 * seldom turns one family into another, so each keeps a front of its own. A law may hold previous
 * or not, and may be one term, which grows inside as GARCH does, or a sum of them, as EGARCH is.
 */
final class LawArchive {
  private final List<SizeArchive<LawIndividual>> fronts =
      Stream.generate(() -> new SizeArchive<>(LawIndividual::loss, 1, 0)).limit(4).toList();

  private SizeArchive<LawIndividual> of(Expression root) {
    return fronts.get((LawSyntax.isRecurrent(root) ? 2 : 0) + (LawSyntax.hasOneTerm(root) ? 0 : 1));
  }

  /** The loss that a law of this family and size must beat to survive. */
  double toBeat(Expression root, long size) {
    return of(root).toBeat(size);
  }

  void add(LawIndividual law) {
    of(law.expression()).add(law, law.size());
  }

  List<LawIndividual> survivors() {
    return fronts.stream().flatMap(family -> family.front().stream()).toList();
  }
}
