package evovol.spark;

import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Panel;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A panel as it is broadcast. All tasks on an executor share one, and so its features' values. */
final class SharedPanel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final MarketData[] data;
  private transient @Nullable Panel panel;

  SharedPanel(Panel panel) {
    this.data = panel.markets().stream().map(Market::data).toArray(MarketData[]::new);
  }

  synchronized Panel panel() {
    if (panel == null) {
      panel = new Panel(Arrays.stream(data).map(Market::new).toList());
    }
    return panel;
  }
}
