package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.features.DefaultFeatures;
import evovol.params.Parameters;
import java.util.List;
import java.util.Map;

/** The user's own formula for the target, with its constants as written or by least squares. */
public final class UserFormula implements Model {
  public static final Kind KIND =
      new Kind("formula", "your own formula, with its constants fixed or fitted", UserFormula::new);

  private static final String EXAMPLE =
      "0.3 * target + 0.4 * mean(target, 5) + 0.3 * mean(target, 22)";
  private static final int MOST_STEPS = 200;

  private enum Constants {
    FIXED,
    FITTED
  }

  private final FormulaText text;
  private final Constants constants;

  private UserFormula(Parameters keys) {
    String stated = keys.text("formula", EXAMPLE, "the forecast, on the target's scale");
    text = FormulaText.check(stated, keys, "formula").orElse(new FormulaText(EXAMPLE));
    constants = keys.choice("constants", Constants.FIXED, "whether each window refits the numbers");
  }

  @Override
  public Stepping stepping() {
    return Stepping.DIRECT;
  }

  @Override
  public Map<String, Feature> peers(Target target) {
    FeatureDefinitions features = new DefaultFeatures(target).glossary();
    return features.peersBehind(features.read(text.text()).variables());
  }

  @Override
  public List<String> needs() {
    return text.needs();
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return text.inputs(DefaultFeatures.of(known, target), known, target);
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    DefaultFeatures conditions = DefaultFeatures.of(training, target);
    TrainingWindow window =
        new TrainingWindow(training, target, conditions, text.inputs(conditions, training, target));
    Expression formula = text.expression();
    window.require(formula);
    Summary.Builder summary = Summary.of(window.design());
    if (constants == Constants.FITTED) {
      ConstantFit fit =
          ConstantFit.of(formula, window::column, window.design().response(), MOST_STEPS);
      if (Double.isInfinite(fit.meanSquaredError())) {
        throw new FitFailedException("the formula is not finite on every day of the window");
      }
      formula = fit.expression();
      summary.optimum(fit.converged(), List.of());
    }
    Map<String, Double> importance = Importance.of(window, Sum.of(formula), false, seed);
    return FormulaFit.of(window, formula, Discovery.of(formula), importance, summary);
  }
}
