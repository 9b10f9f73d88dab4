package evovol.model;

import evovol.market.History;
import evovol.market.Target;
import java.util.List;

/** A model that, under {@code panel = true}, learns from all markets at once. */
public interface PanelModel extends Model, PanelFit {
  /** One market is a panel of one. */
  @Override
  default Fitted fit(History training, Target target, Seed seed) {
    return fit(List.of(training), target, seed).get(0);
  }
}
