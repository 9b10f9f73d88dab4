package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.features.DefaultFeatures;
import evovol.model.features.FormulaText;
import evovol.params.Parameters;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The user's own formula for the target, with its constants as written or by least squares. */
public final class UserFormula implements Model {
  public static final Kind KIND =
      new Kind("formula", "your own formula, with its constants fixed or fitted", UserFormula::new);

  private static final String EXAMPLE =
      "0.3 * target + 0.4 * mean(target, 5) + 0.3 * mean(target, 22)";
  private static final int MOST_STEPS = 200;

  /**
   * A file's first rows are not fitted through time, as the start of a recurrence still shows
   * there.
   */
  private static final int WARM_UP = 66;

  private enum Constants {
    FIXED,
    FITTED
  }

  private final FormulaText text;
  private final Constants constants;

  private UserFormula(Parameters keys) {
    String stated = keys.verbatim("formula", EXAMPLE, "the forecast, on the target's scale");
    text = FormulaText.check(stated, keys, "formula").orElse(new FormulaText(EXAMPLE));
    constants = keys.choice("constants", Constants.FIXED, "whether each window refits the numbers");
  }

  @Override
  public Map<String, Feature> peers(Target target) {
    return text.peers(target);
  }

  @Override
  public List<String> needs() {
    return text.needs();
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    DefaultFeatures features = DefaultFeatures.of(known, target);
    return text.preferringColumns(features).inputs(features, known, target);
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    DefaultFeatures features = DefaultFeatures.of(training, target);
    FormulaText own = text.preferringColumns(features);
    Design design = Design.of(training, target, own.inputs(features, training, target));
    PanelWindow.requireRows(design.size());
    InputTable table = InputTable.of(design);
    Expression formula = own.expression();
    table.require(formula);
    Summary.Builder summary = Summary.of(design);
    if (constants == Constants.FITTED) {
      boolean throughTime = features.glossary().isRecurrent(own.text()) || own.hasRealMemory();
      ConstantFit fit =
          throughTime
              ? fitThroughTime(own, design, training, target)
              : ConstantFit.of(formula, table::column, design.response());
      if (Double.isInfinite(fit.rmse())) {
        throw new FitFailedException("the formula is not finite on every day of the window");
      }
      summary.optimum(fit.converge(MOST_STEPS), List.of());
      formula = fit.formula();
      if (throughTime) {
        FormulaText fitted = new FormulaText(formula.text());
        features = DefaultFeatures.of(training, target);
        design = Design.of(training, target, fitted.inputs(features, training, target));
        table = InputTable.of(design);
        formula = fitted.expression();
        table.require(formula);
      }
    }
    double[] response = design.response();
    ToDoubleFunction<double[]> error = values -> Vectors.rmse(values, response);
    return FormulaFit.of(
        features.glossary(),
        formula,
        formula,
        error.applyAsDouble(table.values(formula)),
        SearchReport.none(design.names()),
        Importance.of(table, Sum.of(formula), error, seed),
        summary);
  }

  /** Each trial's inputs depend on its constants, so they are worked out anew and not kept. */
  private static ConstantFit fitThroughTime(
      FormulaText start, Design design, History training, Target target) {
    int warmUp = Math.min(WARM_UP, design.size() / 4);
    int[] fitted =
        IntStream.range(0, design.size()).filter(i -> design.rows()[i] >= warmUp).toArray();
    int[] origins = Arrays.stream(fitted).map(i -> design.rows()[i] - target.horizon()).toArray();
    Function<Expression, double[]> values =
        tree -> {
          FormulaText tried = new FormulaText(tree.text());
          Map<String, double[]> columns = new HashMap<>();
          for (Feature input :
              tried.inputs(DefaultFeatures.of(training, target), training, target)) {
            columns.put(input.name(), Vectors.pick(training.trial(input).from(0), origins));
          }
          return tried
              .expression()
              .evaluate(name -> Objects.requireNonNull(columns.get(name)), origins.length);
        };
    return ConstantFit.byDifferences(
        FeatureDefinitions.tree(start.text()), values, Vectors.pick(design.response(), fitted));
  }
}
