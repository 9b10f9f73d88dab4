package evovol.model;

import evovol.market.History;
import evovol.market.Target;

/** A model that its keys and the summary of a fit rebuild, so that it can be saved. */
public interface Restorable extends Model {
  /**
   * The model that gave this summary, with nothing estimated again. Only the estimates of the
   * coefficients and the {@link Summary#state} are read.
   *
   * @param training rows of the market, whose window starts on the first day that was fitted
   * @throws IllegalArgumentException if the summary is not one of this model's
   */
  Fitted restore(Summary summary, History training, Target target, Seed seed);

  /** Most such models are estimated with no random choice. */
  @Override
  default boolean seeded() {
    return false;
  }
}
