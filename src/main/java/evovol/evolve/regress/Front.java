package evovol.evolve.regress;

import evovol.formula.Expression;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * An archive with a niche for each size, which keeps the best few formulas that the vocabulary
 * permits. Its members are the niches' winners that also beat every smaller formula.
 */
final class Front {
  private static final int NICHE = 4;

  /** Formulas of one size whose errors are this close are taken to be one formula, rearranged. */
  private static final double SAME = 1e-3;

  private final Workspace space;

  /** Best first in each niche. */
  private final Map<Integer, List<Scored>> bySize = new TreeMap<>();

  /** It starts with the mean, so it is never empty. */
  Front(Workspace space) {
    this.space = space;
    add(space.criterion.score(Expression.constant(space.data.mean(space.data.target()))));
  }

  void add(Scored scored) {
    if (!Double.isFinite(scored.rmse()) || !space.permits(scored.formula())) {
      return;
    }
    List<Scored> niche = bySize.computeIfAbsent(scored.size(), size -> new ArrayList<>());
    Predicate<Scored> same = other -> Math.abs(other.rmse() / scored.rmse() - 1) < SAME;
    niche.removeIf(same.and(other -> other.rmse() > scored.rmse()));
    if (niche.stream().noneMatch(same)) {
      niche.add(scored);
      niche.sort(Comparator.comparingDouble(Scored::rmse));
      niche.subList(Math.min(NICHE, niche.size()), niche.size()).clear();
    }
  }

  boolean isBounded() {
    return space.isBounded();
  }

  /** Every formula in the archive. */
  Stream<Scored> contenders() {
    return bySize.values().stream().flatMap(List::stream);
  }

  /** The least error of any formula with at most so many nodes. */
  double toBeat(int size) {
    double least = Double.POSITIVE_INFINITY;
    for (List<Scored> niche : bySize.values()) {
      Scored scored = niche.get(0);
      least = scored.size() <= size ? Math.min(least, scored.rmse()) : least;
    }
    return least;
  }

  /** Smallest first, each with less error than the one before. */
  List<Scored> members() {
    List<Scored> members = new ArrayList<>();
    for (List<Scored> niche : bySize.values()) {
      Scored scored = niche.get(0);
      if (members.isEmpty() || scored.rmse() < members.get(members.size() - 1).rmse()) {
        members.add(scored);
      }
    }
    return members;
  }

  Scored best() {
    return members().stream().min(Comparator.comparingDouble(space.criterion::of)).orElseThrow();
  }

  boolean hasExactFit() {
    return space.criterion.isExact(best().rmse());
  }
}
