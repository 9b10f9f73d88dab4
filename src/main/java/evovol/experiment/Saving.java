package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.config.ModelSpec;
import evovol.error.BadInputException;
import evovol.feature.FeatureDefinitions;
import evovol.load.TotalVariance;
import evovol.market.Market;
import evovol.market.Opening;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.market.Schedule;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.features.Formulas;
import evovol.model.saved.Saved;
import evovol.model.saved.SavedModel;
import evovol.params.Attachment;
import evovol.params.CommaList;
import evovol.params.Parameters;
import evovol.result.WholeFit;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** A fit to a saved model, and a saved model to the experiment that forecasts with it. */
public final class Saving {
  private Saving() {}

  /** Refuses a model that is not made of formulas. */
  public static SavedModel save(ExperimentConfig experiment, WholeFit fit) {
    List<Evolved> runs = FitRecords.evolved(fit.runs());
    if (runs.isEmpty()) {
      throw new BadInputException(
          "%s is not a formula, so it cannot be saved or exported. Choose gp, gp-formula, gp-paper, ridge or formula."
              .formatted(fit.model()));
    }
    Map<String, String> inputs = new LinkedHashMap<>();
    runs.forEach(run -> inputs.putAll(run.inputs()));
    List<String> formulas = runs.stream().map(Evolved::formula).toList();
    Market market = fit.market();
    return new SavedModel(
        SavedModel.FORMAT,
        fit.model(),
        fit.kind(),
        parameters(experiment, fit.target(), Formulas.read(inputs, formulas).columns()),
        SavedModel.unit(market.history()),
        market.label(0),
        fit.from(),
        fit.to(),
        inputs,
        formulas);
  }

  /**
   * The experiment whose one model is the one in a file.
   *
   * @param parameters gives the user's settings with some more added. What they leave unsaid about
   *     columns and the target is as the model was fitted.
   */
  public static ExperimentConfig restore(Path file, Function<List<String>, Parameters> parameters) {
    Attachment attached = Attachment.read(file);
    SavedModel saved = SavedModel.read(attached);
    Parameters own = Parameters.of().attach(Map.of("file", attached));
    ModelSpec spec = new ModelSpec(saved.model(), Saved.KIND, own);
    own.check();
    Parameters stated = parameters.apply(List.of());
    List<String> unsaid =
        saved.parameters().entrySet().stream()
            .filter(setting -> !stated.stated(setting.getKey()))
            .map(setting -> setting.getKey() + "=" + setting.getValue())
            .toList();
    return ExperimentConfig.of(parameters.apply(unsaid), spec);
  }

  private static Map<String, String> parameters(
      ExperimentConfig experiment, Target target, List<String> columns) {
    Map<String, String> kept = new TreeMap<>();
    for (Role role : Role.values()) {
      for (String key : List.of("data." + role.key(), "data." + role.key() + ".unit")) {
        if (experiment.keys().stated(key)) {
          kept.put(key, experiment.resolved().get(key));
        }
      }
    }
    for (String key : List.of("panel", "panel.hours", "forecast.at")) {
      if (experiment.keys().stated(key)) {
        kept.put(key, experiment.resolved().get(key));
      }
    }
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
