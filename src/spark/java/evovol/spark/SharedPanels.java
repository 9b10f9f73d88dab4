package evovol.spark;

import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Panel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Panels as they are broadcast. All tasks on an executor share them, and so their features. */
final class SharedPanels implements Serializable {
  private static final long serialVersionUID = 1L;

  private final MarketData[][] data;
  private transient @Nullable List<Panel> panels;

  SharedPanels(List<Panel> panels) {
    this.data =
        panels.stream()
            .map(panel -> panel.markets().stream().map(Market::data).toArray(MarketData[]::new))
            .toArray(MarketData[][]::new);
  }

  synchronized List<Panel> panels() {
    if (panels == null) {
      panels =
          Arrays.stream(data)
              .map(markets -> new Panel(Arrays.stream(markets).map(Market::new).toList()))
              .toList();
    }
    return panels;
  }
}
