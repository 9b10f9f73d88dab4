package evovol.model;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import java.util.List;
import java.util.Map;

/** An immutable specification of how to forecast. Many threads share one. */
public interface Model {
  /** How a model looks more than one day ahead. */
  enum Stepping {
    /** It is fitted to the outcome at that horizon. */
    DIRECT,
    /** It is fitted to the next day, and fed its own forecasts. */
    ITERATED
  }

  /**
   * Estimates everything that the model needs from the window of {@code training}.
   *
   * @throws FitFailedException when the window allows no fit
   */
  Fitted fit(History training, Target target, Seed seed);

  default Stepping stepping() {
    return Stepping.DIRECT;
  }

  /** Columns other than the target's without which the model is refused before a run starts. */
  default List<String> needs() {
    return List.of();
  }

  /** The columns that it brings from files of its own. */
  default List<JoinedColumn> joins() {
    return List.of();
  }

  /** The inputs that a fit may use. When one dies, the model is refitted at once. */
  default List<Feature> inputs(History known, Target target) {
    return List.of();
  }

  /** For each peers' column that it can use, the feature whose mean over the panel that is. */
  default Map<String, Feature> peers(Target target) {
    return Map.of();
  }

  /** Why it cannot forecast this market, in sentences for the user. Any one refuses the run. */
  default List<String> objections(History first, Target target, String file) {
    return List.of();
  }

  /** What the user should know of its forecasts from this history on. */
  default List<String> warnings(History first, Target target) {
    return List.of();
  }

  /** The model as it is under the name that an experiment gives it. Few depend on that. */
  default Model named(String name) {
    return this;
  }

  /** Whether the seed can change a fit. If it cannot, the seeds of a study share each one. */
  default boolean seeded() {
    return true;
  }

  /** How many fits, each a task with its own seed, are averaged into one forecast. */
  default int runs() {
    return 1;
  }
}
