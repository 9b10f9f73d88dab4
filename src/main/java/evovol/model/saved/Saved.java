package evovol.model.saved;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.feature.Rule;
import evovol.market.ColumnRemedy;
import evovol.market.History;
import evovol.market.RangeProxy;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Forecaster;
import evovol.model.Kind;
import evovol.model.Measure;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.features.Formulas;
import evovol.model.memory.RandomWalk;
import evovol.params.Attachment;
import evovol.params.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A model that {@code fit --save} stored. Nothing is estimated again, whatever the window. */
public final class Saved implements Model {
  public static final Kind KIND =
      new Kind("saved", "a model that fit --save stored, with nothing refitted", Saved::read);

  private final String file;
  private final SavedModel saved;
  private final Formulas formulas;

  private Saved(Attachment attached) {
    file = attached.name();
    saved = SavedModel.read(attached);
    try {
      formulas = saved.parsed();
    } catch (BadInputException e) {
      throw new BadInputException(file + " is damaged. " + e.getMessage());
    }
  }

  private static Model read(Parameters keys) {
    Optional<Attachment> attached = keys.attachment("file", "the file that fit --save wrote");
    try {
      if (attached.isPresent()) {
        return new Saved(attached.get());
      }
      if (!keys.stated("file")) {
        keys.reject("file", "a saved model needs it. Name a file that fit --save wrote.");
      }
    } catch (BadInputException e) {
      keys.report(e);
    }
    // Any model will do, as the fault refuses the experiment.
    return new RandomWalk(new Measure(Optional.empty()));
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Formulas scaled =
        formulas.columns().contains(RangeProxy.COLUMN) ? rescaled(training) : formulas;
    return new Forecaster(
        known -> Forecast.meanOfFinite(scaled.forecasts(known)), Summary.of(0, 0).build());
  }

  /** The range proxy was scaled on the days fitted, and this experiment may scale it on others. */
  private Formulas rescaled(History training) {
    int first = rowOf(saved.from(), training);
    int last = rowOf(saved.to(), training);
    if (first < 0 || last < first) {
      throw new BadInputException(
          "%s uses the range proxy, which is scaled on the days from %s to %s, and the rows before the forecast lack them. Give it the whole history."
              .formatted(file, saved.from(), saved.to()));
    }
    double factor = RangeProxy.factor(training.before(last + 1).from(first));
    String range = RangeProxy.COLUMN;
    Map<String, String> inputs = new LinkedHashMap<>(Map.of(range, factor + " * " + range));
    // A definition that is one bare name means the column, so it is made a product.
    saved
        .inputs()
        .forEach(
            (name, text) -> inputs.putIfAbsent(name, text.equals(range) ? "1 * " + range : text));
    return Formulas.read(inputs, saved.formulas());
  }

  @Override
  public Stepping stepping() {
    return Stepping.DIRECT;
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return formulas.inputs();
  }

  @Override
  public Map<String, Feature> peers(Target target) {
    return formulas.glossary().peersBehind(formulas.inputs().stream().map(Feature::name).toList());
  }

  @Override
  public List<String> objections(History first, Target target, String data) {
    List<String> faults = new ArrayList<>();
    SavedModel.settings(target)
        .forEach(
            (key, value) -> {
              if (!value.equals(saved.parameters().get(key))) {
                faults.add(
                    "%s is %s, but %s was fitted with %s. Use that setting, or fit again."
                        .formatted(key, value, file, saved.parameters().getOrDefault(key, "none")));
              }
            });
    if (!saved.unit().equals(SavedModel.unit(first))) {
      faults.add(
          "%s is read as %s, but %s was fitted to data in %s. Use data in the same unit, or fit again."
              .formatted(data, SavedModel.unit(first), file, saved.unit()));
    }
    formulas.columns().stream()
        .filter(column -> !first.has(column))
        .forEach(
            column ->
                faults.add(
                    "%s needs the column %s, which %s lacks. %s"
                        .formatted(file, column, data, ColumnRemedy.of(column))));
    return faults;
  }

  @Override
  public List<String> warnings(History first) {
    List<String> warnings = new ArrayList<>();
    List<String> missing =
        formulas.inputs().stream()
            .filter(input -> Double.isNaN(first.series(input).last()))
            .map(Feature::name)
            .toList();
    String last = first.label(first.size() - 1);
    if (!missing.isEmpty()) {
      warnings.add(
          "The row of %s has no value of %s. Mend the data, or fit again."
              .formatted(last, String.join(", ", missing)));
    }
    boolean looksFurther =
        formulas.glossary().steps().stream()
            .anyMatch(
                step ->
                    step.rule() instanceof Rule.Past past
                        && past.function().span(past.rows()) > first.size());
    // ISO dates sort as text.
    if (looksFurther && saved.firstRow().compareTo(first.label(0)) < 0) {
      warnings.add(
          "The model was fitted to data from %s, and some inputs look back further than %s. Give it the whole history."
              .formatted(saved.firstRow(), first.label(0)));
    }
    if (first.dated() && last.compareTo(saved.to()) < 0) {
      warnings.add(
          "The model was fitted on days up to %s, so a forecast made on %s is not out of sample."
              .formatted(saved.to(), last));
    }
    return warnings;
  }

  private static int rowOf(String label, History known) {
    return IntStream.range(0, known.size())
        .filter(row -> known.label(row).equals(label))
        .findFirst()
        .orElse(-1);
  }
}
