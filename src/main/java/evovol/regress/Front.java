package evovol.regress;

import evovol.evolve.SizeArchive;
import evovol.formula.Expression;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The formulas that a run has found and its workspace permits, in a {@link SizeArchive}. */
final class Front {
  private static final int KEPT_OF_A_SIZE = 4;

  /** Formulas of one size whose errors are this close are taken to be one formula, rearranged. */
  private static final double SAME = 1e-3;

  private final Workspace space;
  private final SizeArchive<Scored> archive = new SizeArchive<>(Scored::rmse, KEPT_OF_A_SIZE, SAME);

  /** It starts with the mean, so it is never empty. */
  Front(Workspace space) {
    this.space = space;
    add(space.criterion.score(Expression.constant(space.data.mean(space.data.target()))));
  }

  void add(Scored scored) {
    if (Double.isFinite(scored.rmse()) && space.permits(scored.formula())) {
      archive.add(scored, scored.size());
    }
  }

  boolean isBounded() {
    return space.isBounded();
  }

  /** Every formula in the archive. */
  Stream<Scored> contenders() {
    return archive.bySize().stream().flatMap(List::stream);
  }

  /** The least error of any formula with at most so many nodes. */
  double toBeat(int size) {
    return archive.toBeat(size);
  }

  /** Smallest first, each with less error than the one before. */
  List<Scored> members() {
    return archive.front();
  }

  List<Expression> formulas() {
    return members().stream().map(Scored::formula).toList();
  }

  Scored best() {
    return members().stream().min(Comparator.comparingDouble(space.criterion::of)).orElseThrow();
  }

  boolean hasExactFit() {
    return space.criterion.isExact(best().rmse());
  }
}
