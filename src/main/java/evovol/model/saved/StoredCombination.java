package evovol.model.saved;

import evovol.error.BadInputException;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Combination;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Saved models and their weights. Where one of them has no usable forecast, neither has the sum.
 */
record StoredCombination(Combination.Weights weights, List<Model> members) implements Model {
  static StoredCombination of(SavedModel saved, List<Model> members) {
    List<Double> weights = saved.state().getOrDefault(SavedModel.WEIGHTS, List.of());
    if (weights.size() != members.size() + 1) {
      throw new BadInputException("It needs an intercept, and a weight for each member.");
    }
    return new StoredCombination(
        Combination.Weights.of(weights.stream().mapToDouble(w -> w).toArray()), members);
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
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
        return Vectors.byRow(
            fitted.stream().map(m -> m.forecasts(known, origins)).toList(), this::sum);
      }

      private double sum(double[] forecasts) {
        return Arrays.stream(forecasts).allMatch(target.scale()::admits)
            ? weights.apply(forecasts)
            : Double.NaN;
      }

      @Override
      public Summary summary() {
        return Summary.plain(0);
      }
    };
  }
}
