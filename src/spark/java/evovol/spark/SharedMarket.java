package evovol.spark;

import evovol.market.Market;
import evovol.market.MarketData;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A market as it is broadcast. All tasks on an executor share one, and so its derived inputs. */
final class SharedMarket implements Serializable {
  private static final long serialVersionUID = 1L;

  private final MarketData data;
  private transient @Nullable Market market;

  SharedMarket(Market market) {
    this.data = market.data();
  }

  synchronized Market market() {
    if (market == null) {
      market = new Market(data);
    }
    return market;
  }
}
