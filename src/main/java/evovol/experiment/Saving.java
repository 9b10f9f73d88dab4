package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.config.ModelSpec;
import evovol.data.load.TotalVariance;
import evovol.error.BadInputException;
import evovol.feature.FeatureDefinitions;
import evovol.market.Market;
import evovol.market.Opening;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.market.Schedule;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.Model;
import evovol.model.Restorable;
import evovol.model.Summary;
import evovol.model.features.Formulas;
import evovol.model.saved.Saved;
import evovol.model.saved.SavedModel;
import evovol.params.Attachment;
import evovol.params.CommaList;
import evovol.params.Parameters;
import evovol.result.WholeFit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fit to a saved model, and a saved model to the experiment that forecasts with it. */
final class Saving {
  private static final String JOIN_LAG = "data\\.join\\.\\d+\\.lag";

  /** The keys that say how to read the data, which a model keeps if they were stated. */
  private static final Pattern READING =
      Pattern.compile(
          "data\\.(%s)(\\.unit)?|data\\.(rv|return)\\.form|data\\.adjusted|%s|panel(\\.hours)?|forecast\\.at"
              .formatted(
                  Stream.of(Role.values()).map(Role::key).collect(Collectors.joining("|")),
                  JOIN_LAG));

  private Saving() {}

  /**
   * A fit as it is saved, but for its checksum. Refuses forecasts that come from a file, and are
   * made by no model of ours.
   *
   * @param members the fits of a combination's members
   */
  static SavedModel save(ExperimentConfig experiment, WholeFit fit, List<WholeFit> members) {

    Map<String, String> inputs = new LinkedHashMap<>();
    List<Evolved> runs = FitRecords.evolved(fit.runs());
    runs.forEach(run -> inputs.putAll(run.inputs()));
    List<String> formulas = runs.stream().map(Evolved::formula).toList();
    List<SavedModel> saved = members.stream().map(m -> save(experiment, m, List.of())).toList();
    Summary summary = fit.runs().get(0);
    Map<String, String> keys = new TreeMap<>();
    Map<String, Double> coefficients = new LinkedHashMap<>();
    List<String> columns = new ArrayList<>(Formulas.read(inputs, formulas).columns());
    for (SavedModel member : saved) {
      CommaList.parse(member.parameters().getOrDefault("data.extra", ""))
          .ifPresent(columns::addAll);
    }
    Market market = fit.market();
    if (runs.isEmpty() && members.isEmpty()) {
      Model model = experiment.models().entry(fit.model()).model();
      if (model instanceof Saved again) {
        return again.content();
      }
      if (!(model instanceof Restorable)) {
        throw new BadInputException(
            "%s is of the kind %s, which has no fit to save. Choose another model."
                .formatted(fit.model(), fit.kind()));
      }
      keys.putAll(experiment.models().entry(fit.model()).spec().keys());
      summary.coefficients().forEach((name, value) -> coefficients.put(name, value.estimate()));
      model.inputs(market.history(), fit.target()).stream()
          .filter(input -> coefficients.containsKey(input.name()))
          .flatMap(input -> input.columns().stream())
          .filter(column -> !model.needs().contains(column))
          .forEach(columns::add);
    }
    Map<String, String> parameters =
        parameters(experiment, fit.target(), columns.stream().distinct().toList());
    if (runs.isEmpty()) {
      parameters.put("seed", String.valueOf(experiment.protocol().seed()));
    }
    return new SavedModel(
        runs.isEmpty() ? SavedModel.FORMAT : SavedModel.FORMULAS,
        fit.model(),
        fit.kind(),
        parameters,
        SavedModel.unit(market.history()),
        SavedModel.proxy(market.history()),
        market.data().daysPerYear(),
        market.label(0),
        fit.from(),
        fit.to(),
        inputs,
        formulas,
        keys,
        coefficients,
        summary.state(),
        saved,
        "");
  }

  /**
   * The experiment whose one model is the one in a file.
   *
   * @param parameters gives the user's settings with some more added. What they leave unsaid about
   *     columns and the target is as the model was fitted.
   */
  static ExperimentConfig restore(Path file, Function<List<String>, Parameters> parameters) {
    Attachment attached = Attachment.read(file);
    SavedModel saved = SavedModel.read(attached);
    ModelSpec spec = spec(attached);
    Parameters stated = parameters.apply(List.of());
    List<String> unsaid =
        saved.parameters().entrySet().stream()
            .filter(setting -> !stated.stated(setting.getKey()))
            .filter(setting -> !isLagOfNoFile(setting.getKey(), stated))
            .map(setting -> setting.getKey() + "=" + setting.getValue())
            .toList();
    return ExperimentConfig.of(parameters.apply(unsaid)).with(spec);
  }

  private static boolean isLagOfNoFile(String key, Parameters stated) {
    return key.matches(JOIN_LAG) && !stated.stated(key.substring(0, key.lastIndexOf('.')));
  }

  /** The model in a file. */
  static ModelSpec spec(Attachment attached) {
    Parameters own = Parameters.of().attach(Map.of("file", attached));
    ModelSpec spec = new ModelSpec(SavedModel.read(attached).model(), Saved.KIND, own);
    own.check();
    return spec;
  }

  private static Map<String, String> parameters(
      ExperimentConfig experiment, Target target, List<String> columns) {
    Map<String, String> kept = new TreeMap<>(experiment.resolved());
    kept.keySet()
        .removeIf(key -> !READING.matcher(key).matches() || !experiment.keys().stated(key));
    List<String> extras =
        columns.stream()
            .filter(
                c ->
                    Role.named(c).isEmpty()
                        && !c.equals(target.column())
                        && (experiment.data().settings().extras().contains(c) || !isDerived(c)))
            .toList();
    if (!extras.isEmpty()) {
      kept.put("data.extra", CommaList.print(extras));
    }
    experiment
        .schedule()
        .exchange()
        .ifPresent(code -> kept.put("data.calendar", experiment.resolved().get("data.calendar")));
    kept.putAll(SavedModel.settings(target));
    return kept;
  }

  private static boolean isDerived(String column) {
    return column.equals(RangeProxy.COLUMN)
        || column.equals(TotalVariance.COLUMN)
        || column.equals(Opening.GAP)
        || column.equals(Schedule.DAYS_AHEAD)
        || column.startsWith(Schedule.EVENT)
        || column.startsWith(FeatureDefinitions.PEER);
  }
}
