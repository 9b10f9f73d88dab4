package evovol.config;

import evovol.error.BadInputException;
import evovol.params.Parameters;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * Everything that a user's parameters say, checked. No data has been read yet.
 *
 * @param keys for messages about a setting
 * @param portfolio the file of positions
 * @param resolved every key's value, stated or by default
 * @param unlistedModels those that have settings and will not run
 */
public record ExperimentConfig(
    Parameters keys,
    DataConfig data,
    ScheduleConfig schedule,
    Protocol protocol,
    Scoring scoring,
    Optional<Path> portfolio,
    ModelSet models,
    SortedMap<String, String> resolved,
    List<String> unlistedModels) {

  public static ExperimentConfig of(Parameters keys) {
    return read(keys, List.of()).checked();
  }

  /** The experiment with one model, listed or not, in place of its own. */
  public static ExperimentConfig of(Parameters keys, String model) {
    return read(keys, List.of(model)).checked();
  }

  /** This experiment with one model in place of its own. */
  public ExperimentConfig with(ModelSpec model) {
    ModelEntry entry = new ModelEntry(model, protocol.refitEvery(), false);
    ModelSet models = new ModelSet(List.of(model.name()), List.of(entry), List.of());
    return new ExperimentConfig(
        keys, data, schedule, protocol, scoring, portfolio, models, resolved, List.of());
  }

  /** Every key that does not belong to one model, with its default. */
  public static List<Parameters.Key> generalKeys() {
    return read(Parameters.of(), List.of()).keys.keys().stream()
        .filter(key -> !key.name().startsWith("model."))
        .toList();
  }

  private static ExperimentConfig read(Parameters keys, List<String> only) {
    DataConfig data = DataConfig.of(keys);
    ScheduleConfig schedule = ScheduleConfig.of(keys);
    Protocol protocol = Protocol.of(keys);
    Scoring scoring = Scoring.of(keys);
    Optional<Path> portfolio =
        keys.file("portfolio.file", "positions: a symbol, and a weight or a value");
    List<String> listed =
        keys.words("models", ModelSet.DEFAULT, "the models to compare; the first is the baseline");
    List<String> names = Stream.concat(listed.stream(), only.stream()).distinct().toList();
    ModelSet all = ModelSet.of(keys, names, protocol.refitEvery(), protocol.panel());
    SortedMap<String, String> resolved = keys.resolved();
    List<String> unlisted = ModelSet.unlisted(keys, names);
    unlisted.forEach(name -> ModelSet.checkUnlisted(keys, name));
    return new ExperimentConfig(
        keys,
        data,
        schedule,
        protocol,
        scoring,
        portfolio,
        only.isEmpty() ? all : all.only(only),
        resolved,
        unlisted);
  }

  private ExperimentConfig checked() {
    keys.check();
    return this;
  }

  /** The error for a setting that the data turn out not to allow. */
  public BadInputException fault(String key, String why) {
    return new BadInputException(keys.fault(key, why));
  }
}
