package evovol.model;

import evovol.market.History;

/** A model whose coefficients are fixed. Its inputs and recursions move on with each new day. */
public interface Fitted {
  /**
   * The target, its horizon after the last row of {@code known}.
   *
   * @param known the training history, the same with later rows added, or the same cut short after
   *     at least a month of its window
   */
  Forecast forecast(History known);

  /**
   * The forecast at each of the last so many rows, from the rows up to that one. A model may give
   * the same values by a quicker way.
   */
  default double[] forecasts(History known, int origins) {
    double[] forecasts = new double[origins];
    for (int i = 0; i < origins; i++) {
      forecasts[i] = forecast(known.before(known.size() - origins + i + 1)).value();
    }
    return forecasts;
  }

  Summary summary();

  /** The summary of a refit that is not the last, of which no coefficient is published. */
  default Summary briefSummary() {
    return summary().brief();
  }
}
