package evovol.model;

import evovol.market.History;

/** A model whose coefficients are fixed. Its inputs and recursions move on with each new day. */
public interface Fitted {
  /**
   * The target, its horizon after the last row of {@code known}.
   *
   * @param known the training history, or the same with later rows added
   */
  Forecast forecast(History known);

  Summary summary();
}
