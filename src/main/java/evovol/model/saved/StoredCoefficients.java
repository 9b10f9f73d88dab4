package evovol.model.saved;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.RangeProxy;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Kind;
import evovol.model.Restorable;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.har.HarKinds;
import evovol.model.har.Lags;
import evovol.params.Parameters;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A published model, made again from its keys and given its coefficients.
 *
 * @param seed that of the experiment in which it was fitted, which a grey forecast's search uses
 * @param intact whether a checksum has shown that no coefficient is lost
 */
record StoredCoefficients(
    SavedModel saved, Restorable model, Summary summary, Seed seed, String file, boolean intact)
    implements StoredFit {
  /** A recursion or a long memory keeps a trace of about so many rows. */
  private static final int MEMORY = 1000;

  private static final String HORIZONS = "horizons";

  static StoredCoefficients of(SavedModel saved, String file, boolean intact) {
    Kind kind =
        RestorableKinds.ALL.stream()
            .filter(known -> known.name().equals(saved.kind()))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "This version cannot restore the kind " + saved.kind() + "."));
    Parameters keys = keys(saved);
    Restorable model = (Restorable) kind.factory().apply(keys);
    keys.check();
    Parameters seed = Parameters.of("seed=" + saved.parameters().getOrDefault("seed", "1"));
    long experiment = seed.longInteger("seed", 1, "");
    seed.check();
    Summary.Builder summary = Summary.of(0, 0);
    saved.coefficients().forEach(summary::estimate);
    saved
        .state()
        .forEach(
            (name, values) -> summary.state(name, values.stream().mapToDouble(v -> v).toArray()));
    return new StoredCoefficients(saved, model, summary.build(), Seed.of(experiment), file, intact);
  }

  private static Parameters keys(SavedModel saved) {
    return Parameters.recorded(saved.keys(), saved.model(), null);
  }

  @Override
  public Fitted fit(History training, Target target, Seed unused) {
    UnaryOperator<History> scaled =
        columns(training, target).contains(RangeProxy.COLUMN)
            ? training.scaling(RangeProxy.COLUMN, saved.rangeFactor(training, file))
            : UnaryOperator.identity();
    Fitted fitted = unlessDamaged(() -> restore(scaled.apply(training), target));
    return new Fitted() {
      @Override
      public Forecast forecast(History known) {
        return unlessDamaged(() -> fitted.forecast(scaled.apply(known)));
      }

      @Override
      public double[] forecasts(History known, int origins) {
        return unlessDamaged(() -> fitted.forecasts(scaled.apply(known), origins));
      }

      @Override
      public Summary summary() {
        return summary;
      }
    };
  }

  /** A model may first ask for one of its stored numbers when it has rows to forecast from. */
  private <T> T unlessDamaged(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new BadInputException("%s is damaged. %s Fit again.".formatted(file, e.getMessage()));
    }
  }

  /** A recursion runs from the first day fitted, or from the first row of a file that lacks it. */
  private Fitted restore(History training, Target target) {
    return model.restore(
        summary,
        training.from(Math.max(0, SavedModel.rowOf(saved.from(), training))),
        target,
        seed);
  }

  @Override
  public List<String> objections(History first, Target target, String data) {
    try {
      restore(first, target).forecast(first);
      if (!intact) {
        requiredSlopes(first, target).forEach(summary::estimate);
      }
      return List.of();
    } catch (IllegalArgumentException | DateTimeException e) {
      return List.of(
          "%s does not suit %s, or is damaged. %s Fit again."
              .formatted(file, data, e.getMessage()));
    }
  }

  /**
   * A regression is restored from the slopes that it has, since a fit leaves out an input that its
   * window cannot supply. These are the inputs of a HAR that every window supplies: those made from
   * columns that it cannot do without, at horizons of up to a third of the days fitted.
   */
  private List<String> requiredSlopes(History known, Target target) {
    if (HarKinds.ALL.stream().noneMatch(kind -> kind.name().equals(saved.kind()))) {
      return List.of();
    }
    List<String> present = Stream.concat(Stream.of(target.column()), needs().stream()).toList();
    // An adaptive HAR keeps the horizons that it chose in its state.
    List<Integer> horizons =
        saved.state().containsKey(HORIZONS)
            ? Arrays.stream(summary.state(HORIZONS, 1)).mapToObj(days -> (int) days).toList()
            : Lags.readHorizons(keys(saved));
    return Stream.concat(
            summary.coefficients().keySet().stream(),
            model.inputs(known, target).stream()
                .filter(input -> present.containsAll(input.columns()))
                .map(Feature::name))
        .flatMap(
            name ->
                name.matches(".*_mean_\\d+")
                    ? horizons.stream()
                        .filter(days -> 3L * days < saved.rowsFitted())
                        .map(days -> name.replaceFirst("\\d+$", days.toString()))
                    : Stream.of(name))
        .toList();
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return model.inputs(known, target).stream()
        .filter(input -> summary.coefficients().containsKey(input.name()))
        .toList();
  }

  @Override
  public List<String> columns(History known, Target target) {
    return Stream.of(List.of(target.column()), needs(), StoredFit.super.columns(known, target))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public List<String> needs() {
    return model.needs();
  }

  @Override
  public Stepping stepping() {
    return model.stepping();
  }

  @Override
  public boolean looksBeyond(int rows) {
    return model.stepping() == Stepping.ITERATED && rows < MEMORY;
  }
}
