package evovol.model.har;

import evovol.model.Kind;
import evovol.model.Measure;
import evovol.model.Model;
import evovol.model.Model.Stepping;
import evovol.params.Parameters;
import java.util.List;

/** The HAR family's lines of the catalogue. */
public final class HarKinds {
  public static final List<Kind> ALL =
      List.of(
          new Kind("har", "regression on the target's own means (Corsi)", HarKinds::plain),
          fixed("har-log", "HAR in logs", Regressors.LOGS),
          fixed("har-j", "log HAR with the last day's jump", Regressors.JUMP),
          fixed("har-cj", "log HAR on continuous and jump parts", Regressors.CONTINUOUS_AND_JUMP),
          fixed("harq", "HAR whose daily slope moves with quarticity", Regressors.QUARTICITY),
          new Kind(
              "har-wls",
              "HAR weighted by the inverse of the lagged level",
              keys -> direct(Regressors.LEVELS, true, keys)),
          fixed("har-x", "log HAR with the market conditions", Regressors.CONDITIONS),
          adaptive("ahar", "har-log", Regressors.LOGS),
          adaptive("ahar-j", "har-j", Regressors.JUMP),
          adaptive("ahar-cj", "har-cj", Regressors.CONTINUOUS_AND_JUMP),
          new Kind(
              "ihar",
              "HAR whose slopes sum to 1 (Cho and Shin)",
              keys -> new IteratedHar(Lags.readHorizons(keys), true, Measure.read(keys))));

  private HarKinds() {}

  /** Whether a model's fit takes so little time that it could be renewed every day. */
  public static boolean quickToRefit(Model model) {
    return model instanceof Har har && har.rolls();
  }

  private static Model plain(Parameters keys) {
    if (keys.choice("stepping", Stepping.DIRECT, "how it looks beyond one day")
        == Stepping.DIRECT) {
      return direct(Regressors.LEVELS, false, keys);
    }
    if (!ChosenInputs.read(keys).formulas().isEmpty()) {
      keys.reject(
          ChosenInputs.KEY,
          "an iterated HAR would need forecasts of them too. Set stepping to direct.");
    }
    return new IteratedHar(Lags.readHorizons(keys), false, Measure.read(keys));
  }

  private static Har direct(Regressors regressors, boolean weighted, Parameters keys) {
    return new Har(
        regressors, Lags.readHorizons(keys), weighted, Measure.read(keys), ChosenInputs.read(keys));
  }

  private static Kind fixed(String name, String description, Regressors regressors) {
    return new Kind(name, description, keys -> direct(regressors, false, keys));
  }

  private static Kind adaptive(String name, String base, Regressors regressors) {
    return new Kind(
        name,
        base + " on horizons chosen in each window (Qu and Ji)",
        keys ->
            new AdaptiveHar(
                regressors,
                keys.choice("search", AdaptiveHar.Search.GA, "how the horizons are found"),
                Measure.read(keys)));
  }
}
