package evovol.evolve;

import evovol.formula.Expression;

/**
 * An evolved tree, scored in {@code double}.
 *
 * @param formula what was scored: the tree itself or, with linear scaling, a + b·tree
 * @param rmse the formula's error on the training rows
 */
public record Candidate(Expression tree, Expression formula, double rmse) {
  /** The tree's nodes, not counting those of linear scaling. */
  public int size() {
    return tree.size();
  }
}
