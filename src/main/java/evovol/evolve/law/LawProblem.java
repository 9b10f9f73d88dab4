package evovol.evolve.law;

import evovol.formula.Expression;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a law is sought for.
 *
 * @param output what previous stands for. If that is positive, the law is an exp
 * @param wrapping makes the printed formula of the law, such as its square
 * @param nodePrice the share of the loss that a node must save to be worth having
 * @param bendPrice the same for a product, a curve or a threshold, beyond its nodes
 */
public record LawProblem(
    List<LawInput> inputs,
    LawInput output,
    UnaryOperator<Expression> wrapping,
    List<LawSeries> markets,
    RowLoss rowLoss,
    double nodePrice,
    double bendPrice) {
  /** What is lost by a value f when the outcome is a. */
  public enum RowLoss {
    /** (a − f)², for any series. */
    SQUARED_ERROR,
    /** (ln a − ln f)², for a volatility that is measured well enough never to be near zero. */
    LOG_ERROR,
    /** 2·(a/f − 1 − ln(a/f)), for any other volatility. For small errors it is the same. */
    QLIKE
  }

  /** Whether the law is to forecast volatility, and so must be safe on days unlike its own. */
  boolean volatility() {
    return rowLoss != RowLoss.SQUARED_ERROR;
  }
}
