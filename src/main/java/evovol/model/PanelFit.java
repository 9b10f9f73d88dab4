package evovol.model;

import evovol.market.History;
import evovol.market.Target;
import java.util.List;

/** Fits many markets at once. */
public interface PanelFit {
  /**
   * A fitted model for each market, in their order.
   *
   * @param markets all cut at the same date. One that starts late has few rows, or none.
   * @throws FitFailedException when the windows allow no fit
   */
  List<Fitted> fit(List<History> markets, Target target, Seed seed);

  /** Any model as a fit of a panel, in which each market is fitted alone. */
  static PanelFit eachAlone(Model model) {
    return (markets, target, seed) ->
        markets.stream().map(market -> model.fit(market, target, seed)).toList();
  }
}
