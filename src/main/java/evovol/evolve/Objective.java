package evovol.evolve;

import evovol.formula.Expression;

/** How one search measures a tree's error. */
public interface Objective {
  /**
   * The error of a tree with these values, for ranking. It is not finite if one of them is not. The
   * column must not be changed.
   */
  double rmse(float[] column);

  /** The same error in {@code double}, for the few trees that the search returns. */
  Candidate score(Expression tree);
}
