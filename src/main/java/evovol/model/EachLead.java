package evovol.model;

import evovol.market.History;
import evovol.market.Target;
import java.util.List;
import java.util.stream.IntStream;

/** Gives a direct model a path, by fitting it again for each day up to the horizon. */
public record EachLead(PanelFit direct) implements PanelFit {
  @Override
  public List<Fitted> fit(List<History> markets, Target target, Seed seed) {
    List<Fitted> whole = direct.fit(markets, target, seed);
    List<List<Fitted>> leads =
        IntStream.rangeClosed(1, target.horizon())
            .mapToObj(target::onDay)
            .map(day -> day.equals(target) ? whole : direct.fit(markets, day, seed))
            .toList();
    return IntStream.range(0, markets.size())
        .<Fitted>mapToObj(
            m -> new WithPath(whole.get(m), leads.stream().map(lead -> lead.get(m)).toList()))
        .toList();
  }

  private record WithPath(Fitted whole, List<Fitted> leads) implements Fitted {
    @Override
    public Forecast forecast(History known) {
      Forecast direct = whole.forecast(known);
      List<Double> path = leads.stream().map(lead -> lead.forecast(known).value()).toList();
      return new Forecast(direct.value(), path, direct.clamped());
    }

    @Override
    public double[] forecasts(History known, int origins) {
      return whole.forecasts(known, origins);
    }

    @Override
    public Summary summary() {
      return whole.summary();
    }
  }
}
