package evovol.model.evolved;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.feature.Series;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.RangeProxy;
import evovol.market.Target;
import evovol.market.VarianceProxy;
import evovol.model.Dispersion;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.features.DefaultFeatures;
import evovol.model.features.InputFamily;
import evovol.stats.Vectors;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A formula that was evolved once, on other markets' past, and is never fitted again. */
public final class GpUniversal implements Model {
  public static final Kind KIND =
      new Kind(
          "gp-universal",
          "one shipped formula for any market, with nothing to fit",
          keys -> new GpUniversal());

  /** The last day that its evolution saw. */
  static final LocalDate LAST_DAY = LocalDate.of(2015, 12, 31);

  private static final int FEWEST_DAYS_A_YEAR = 200;

  private final List<UniversalForm> forms = UniversalForm.shipped();

  /** Parsing the definitions takes longer than a forecast, so the markets share them. */
  private final Map<Target, DefaultFeatures> featuresByTarget = new ConcurrentHashMap<>();

  private GpUniversal() {}

  private DefaultFeatures features(Target target) {
    return featuresByTarget.computeIfAbsent(target, DefaultFeatures::new);
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    FeatureDefinitions glossary = features(target).glossary();
    return forms.stream()
        .flatMap(form -> form.terms().stream())
        .flatMap(term -> Expression.parse(term).variables().stream())
        .distinct()
        .map(glossary::input)
        .filter(input -> input.columns().stream().allMatch(known::has))
        .toList();
  }

  @Override
  public List<String> warnings(History first, Target target) {
    List<String> warnings = new ArrayList<>();
    if (first.dated() && first.size() > 0 && first.date(first.size() - 1).isBefore(LAST_DAY)) {
      warnings.add(
          "gp-universal was evolved on days up to %s, so its forecasts of those days are not out of sample."
              .formatted(LAST_DAY));
    }
    if (first.daysPerYear() < FEWEST_DAYS_A_YEAR) {
      warnings.add("gp-universal was evolved on daily rows, and these are not. Prefer ridge.");
    }
    return warnings;
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    PanelWindow.requireRows(training.size());
    DefaultFeatures features = features(target);
    VarianceProxy proxy =
        target.column().equals(RangeProxy.COLUMN)
            ? VarianceProxy.RANGE
            : VarianceProxy.of(training);
    for (UniversalForm form : forms) {
      Sum sum = form.sum(target);
      if (!training.dated()) {
        sum = sum.mapTerms(term -> withoutCalendar(term, features));
      }
      BackTransform backTransform = form.backTransform(target, Dispersion.of(training, target));
      Expression formula = backTransform.forecast(sum);
      Function<String, Series> series = name -> training.series(features.glossary().input(name));
      // A form for a less noisy measure serves when the prices that its own needs are missing.
      if (form.proxy().compareTo(proxy) <= 0
          && !Double.isNaN(formula.evaluate(name -> series.apply(name).last()))) {
        double[] errors = FormulaFit.errors(formula, series, training, target);
        return FormulaFit.of(
            features.glossary(),
            formula,
            backTransform.shown(sum),
            Vectors.rootMeanSquare(errors),
            SearchReport.none(formula.variables()),
            Map.of(),
            Summary.of(errors.length, 0).statistic("nodes", formula.size()));
      }
    }
    throw new FitFailedException("the last rows have no value of " + target.column());
  }

  private static Expression withoutCalendar(Expression term, DefaultFeatures features) {
    return term.mapVariables(
        input ->
            features.family(input.name()) == InputFamily.CALENDAR ? Expression.constant(0) : input);
  }
}
