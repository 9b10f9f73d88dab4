package evovol.config;

import evovol.model.Model;

/**
 * A model that is fitted to the market.
 *
 * @param joint whether it is fitted to all markets at once
 */
public record ModelEntry(ModelSpec spec, int refitEvery, boolean joint) {
  public String name() {
    return spec.name();
  }

  public Model model() {
    return spec.model();
  }
}
