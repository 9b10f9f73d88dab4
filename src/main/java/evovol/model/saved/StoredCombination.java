package evovol.model.saved;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Combination;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Seed;
import evovol.model.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Saved models and their weights. Where one of them has no usable forecast, neither has the sum.
 */
record StoredCombination(SavedModel saved, List<StoredFit> members) implements StoredFit {
  StoredCombination {
    if (saved.state().getOrDefault(SavedModel.WEIGHTS, List.of()).size() != members.size() + 1) {
      throw new BadInputException("It needs an intercept, and a weight for each member.");
    }
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    double[] b =
        saved.state().getOrDefault(SavedModel.WEIGHTS, List.of()).stream()
            .mapToDouble(w -> w)
            .toArray();
    Combination.Weights weights = new Combination.Weights(b[0], Arrays.copyOfRange(b, 1, b.length));
    List<Fitted> fitted =
        members.stream().map(member -> member.fit(training, target, seed)).toList();
    return new Fitted() {
      @Override
      public Forecast forecast(History known) {
        return Forecast.of(
            sum(fitted.stream().mapToDouble(m -> m.forecast(known).value()).toArray()));
      }

      @Override
      public double[] forecasts(History known, int origins) {
        List<double[]> each = fitted.stream().map(m -> m.forecasts(known, origins)).toList();
        return IntStream.range(0, origins)
            .mapToDouble(day -> sum(each.stream().mapToDouble(member -> member[day]).toArray()))
            .toArray();
      }

      private double sum(double[] forecasts) {
        return Arrays.stream(forecasts).allMatch(target.scale()::admits)
            ? weights.apply(forecasts)
            : Double.NaN;
      }

      @Override
      public Summary summary() {
        return Summary.of(0, 0).build();
      }
    };
  }

  @Override
  public List<String> needs() {
    return ofAll(StoredFit::needs);
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return ofAll(member -> member.inputs(known, target));
  }

  @Override
  public List<String> columns(History known, Target target) {
    return ofAll(member -> member.columns(known, target));
  }

  @Override
  public List<String> objections(History first, Target target, String data) {
    return ofAll(member -> member.objections(first, target, data));
  }

  @Override
  public Map<String, Feature> peers(Target target) {
    Map<String, Feature> peers = new TreeMap<>();
    members.forEach(member -> peers.putAll(member.peers(target)));
    return peers;
  }

  @Override
  public boolean looksBeyond(int rows) {
    return members.stream().anyMatch(member -> member.looksBeyond(rows));
  }

  private <T> List<T> ofAll(Function<StoredFit, List<T>> each) {
    return members.stream().map(each).flatMap(List::stream).distinct().toList();
  }
}
