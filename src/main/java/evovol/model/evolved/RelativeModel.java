package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.PanelModel;
import evovol.model.Seed;
import evovol.model.features.DefaultFeatures;
import java.util.List;
import java.util.Map;

/** A model of how far the outcome will be from each market's recent level, fitted directly. */
abstract class RelativeModel implements PanelModel {
  final InputChoice choice;

  RelativeModel(InputChoice choice) {
    this.choice = choice;
  }

  abstract List<Fitted> fit(PanelWindow window, Seed seed);

  @Override
  public final List<Fitted> fit(List<History> markets, Target target, Seed seed) {
    return fit(choice.window(markets, target), seed);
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
