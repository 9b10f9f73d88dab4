package evovol.evolve.law;

import evovol.formula.Expression;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a law is sought for.
 *
 * @param output what previous stands for. If that is positive, the law is of volatility, and an exp
 * @param wrapping makes the printed formula of the law, such as its square
 * @param nodePrice the share of the loss that a node must save to be worth having
 * @param bendPrice the same for a product, a curve or a threshold, beyond its nodes
 */
public record LawProblem(
    List<LawInput> inputs,
    LawInput output,
    UnaryOperator<Expression> wrapping,
    List<LawSeries> markets,
    double nodePrice,
    double bendPrice) {
  /**
   * Whether the law is to forecast volatility. It is then scored by QLIKE, and must be safe on days
   * unlike its own.
   */
  boolean volatility() {
    return output.sign() == Sign.POSITIVE;
  }
}
