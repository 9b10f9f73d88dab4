package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.features.DefaultFeatures;
import java.util.List;
import java.util.Map;

/** A model that is fitted directly to the outcome, on a choice of the market's conditions. */
abstract sealed class ConditionsModel implements Model permits Gp, GpFormula, Ridge {
  final InputChoice choice;

  ConditionsModel(InputChoice choice) {
    this.choice = choice;
  }

  abstract Fitted fit(TrainingWindow window, Seed seed);

  @Override
  public final Fitted fit(History training, Target target, Seed seed) {
    return fit(choice.window(training, target), seed);
  }

  @Override
  public final Stepping stepping() {
    return Stepping.DIRECT;
  }

  @Override
  public final Map<String, Feature> peers(Target target) {
    return new DefaultFeatures(target).peers();
  }

  @Override
  public final List<String> needs() {
    return choice.needs();
  }

  @Override
  public final List<Feature> inputs(History known, Target target) {
    return choice.inputs(known, target);
  }
}
