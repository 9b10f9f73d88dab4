package evovol.experiment;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.feature.Rule;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.RangeProxy;
import evovol.model.features.Formulas;
import evovol.params.Parameters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The forecast of a {@link SavedModel} from the last row of any data, with nothing refitted. */
public final class SavedForecast {
  /** An experiment needs a model, and this one asks nothing of the data. */
  private static final String PLACEHOLDER = "random-walk";

  private final Path file;
  private final SavedModel saved;
  private final Formulas formulas;

  private SavedForecast(Path file) {
    this.file = file;
    this.saved = SavedModel.read(file);
    try {
      this.formulas = saved.parsed();
    } catch (BadInputException e) {
      throw new BadInputException(file + " is damaged. " + e.getMessage());
    }
  }

  /**
   * The outlook of the model in a file.
   *
   * @param data a parameter file or a daily table. What it leaves unsaid about columns and the
   *     target is as the model was fitted.
   */
  public static NextForecast of(Path model, Path data, List<String> overrides) {
    return new SavedForecast(model).outlook(data, overrides);
  }

  private NextForecast outlook(Path data, List<String> overrides) {
    Parameters stated = ExperimentConfig.parameters(data, overrides);
    List<String> settings = new ArrayList<>(overrides);
    saved
        .parameters()
        .forEach(
            (key, value) -> {
              if (!stated.stated(key)) {
                settings.add(key + "=" + value);
              }
            });
    ExperimentConfig experiment =
        ExperimentConfig.of(ExperimentConfig.parameters(data, settings), PLACEHOLDER);
    Sample sample = new Sample(experiment, experiment.onlyMarket("forecast"));
    refuseMismatch(sample);

    Market market = sample.market;
    int first = rowOf(saved.from(), market);
    int last = rowOf(saved.to(), market);
    if (formulas.columns().contains(RangeProxy.COLUMN) && (first < 0 || last < first)) {
      throw new BadInputException(
          "%s uses the range proxy, which is scaled on the days from %s to %s, and %s lacks them. Give it the whole history."
              .formatted(file, saved.from(), saved.to(), sample.file()));
    }
    History known = sample.calibratedOn(first, last + 1).market.history();
    Track.Mean mean = Track.Mean.of(formulas.forecasts(known));
    Plan plan = Plan.beyond(sample);
    Track.Path path = Track.Path.of(plan, new double[] {mean.value()}, mean.dropped());
    return NextForecast.of(plan, Map.of(saved.model(), path), warnings(sample, known));
  }

  private void refuseMismatch(Sample sample) {
    List<String> faults = new ArrayList<>();
    SavedModel.settings(sample.target)
        .forEach(
            (key, value) -> {
              if (!value.equals(saved.parameters().get(key))) {
                faults.add(
                    "%s is %s, but %s was fitted with %s. Remove the setting, or fit again."
                        .formatted(key, value, file, saved.parameters().getOrDefault(key, "none")));
              }
            });
    if (!saved.unit().equals(SavedModel.unit(sample.market))) {
      faults.add(
          "%s is read as %s, but %s was fitted to data in %s. Use data in the same unit, or fit again."
              .formatted(sample.file(), SavedModel.unit(sample.market), file, saved.unit()));
    }
    formulas.columns().stream()
        .filter(column -> !sample.market.columns().contains(column))
        .forEach(
            column ->
                faults.add(
                    "%s needs the column %s, which %s lacks. Add it, or fit again without it."
                        .formatted(file, column, sample.file())));
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
  }

  private List<String> warnings(Sample sample, History known) {
    Market market = sample.market;
    List<String> warnings = sample.warnings(known.size(), known.size());
    List<String> missing =
        formulas.inputs().stream()
            .filter(input -> Double.isNaN(known.series(input).last()))
            .map(Feature::name)
            .toList();
    if (!missing.isEmpty()) {
      warnings.add(
          "The last row has no value of %s. Mend the data, or fit again."
              .formatted(String.join(", ", missing)));
    }
    boolean looksFurther =
        formulas.glossary().steps().stream()
            .anyMatch(
                step ->
                    step.rule() instanceof Rule.Past past
                        && past.function().span(past.rows()) > known.size());
    if (looksFurther && isBefore(saved.firstRow(), market.label(0))) {
      warnings.add(
          "The model was fitted to data from %s, and some inputs look back further than %s. Give it the whole history."
              .formatted(saved.firstRow(), market.label(0)));
    }
    if (known.dated() && isBefore(market.label(known.size() - 1), saved.to())) {
      warnings.add(
          "The model was fitted on days up to %s, so this forecast is not out of sample."
              .formatted(saved.to()));
    }
    return warnings;
  }

  /** ISO dates sort as text. */
  private static boolean isBefore(String day, String other) {
    return day.compareTo(other) < 0;
  }

  private static int rowOf(String label, Market market) {
    return IntStream.range(0, market.size())
        .filter(row -> market.label(row).equals(label))
        .findFirst()
        .orElse(-1);
  }
}
