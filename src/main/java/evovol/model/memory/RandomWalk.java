package evovol.model.memory;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Iterated;
import evovol.model.IteratedModel;
import evovol.model.Kind;
import evovol.model.Measure;
import evovol.model.MeasuredModel;
import evovol.model.Seed;
import evovol.model.Summary;

/** y(t+h) = y(t), at every horizon. */
public record RandomWalk(Measure measure) implements MeasuredModel, IteratedModel {
  public static final Kind KIND =
      new Kind("random-walk", "the last known value", keys -> new RandomWalk(Measure.read(keys)));

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Summary summary = Summary.plain(training.size() - training.firstTarget());
    return restore(summary, training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    Feature daily = measure.in(target).daily();
    return Iterated.flat(target, known -> known.series(daily).last(), summary);
  }
}
