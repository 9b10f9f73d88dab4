package evovol.model.saved;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.market.ColumnRemedy;
import evovol.market.Frequency;
import evovol.market.History;
import evovol.market.Target;
import evovol.market.VarianceProxy;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Measure;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.memory.RandomWalk;
import evovol.params.Attachment;
import evovol.params.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A model that {@code fit --save} stored. Nothing is estimated again, whatever the window. */
public final class Saved implements Model {
  public static final Kind KIND =
      new Kind("saved", "a model that fit --save stored, with nothing refitted", Saved::read);

  /** Years of 252 and of 365 rows are both of days. Any two periods differ by more than this. */
  private static final double SAME_PERIOD = 1.5;

  private final String file;
  private final SavedModel saved;
  private final Model stored;

  /** That model or, if it is a combination, those that it rests on. */
  private final List<StoredFit> parts = new ArrayList<>();

  private Saved(Attachment attached) {
    file = attached.name();
    saved = SavedModel.read(attached);
    try {
      stored = restore(saved);
    } catch (BadInputException e) {
      throw new BadInputException(file + " is damaged. " + e.getMessage());
    }
  }

  /**
   * The saved model, or one of its members.
   *
   * @throws BadInputException if its parts do not fit together
   */
  private Model restore(SavedModel model) {
    if (!model.members().isEmpty()) {
      return StoredCombination.of(model, model.members().stream().map(this::restore).toList());
    }
    StoredFit part =
        model.formulas().isEmpty()
            ? StoredCoefficients.of(model, file, !saved.checksum().isEmpty())
            : new StoredFormulas(model, model.parsed(), file);
    parts.add(part);
    return part;
  }

  private <T> List<T> ofParts(Function<StoredFit, List<T>> each) {
    return parts.stream().map(each).flatMap(List::stream).distinct().toList();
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
    String proxy = SavedModel.proxy(training);
    if (!saved.proxy().isEmpty() && !saved.proxy().equals(proxy)) {
      throw new BadInputException(
          "%s was fitted to the %s, but the variance of these data is the %s. Use data with the same columns, or fit again."
              .formatted(file, saved.proxy(), proxy));
    }
    return stored.fit(training, target, seed);
  }

  /** Rows with no dates count as days unless data.days says otherwise, so they may be anything. */
  private boolean hasOtherPeriod(History known) {
    int then = saved.fittedRowsPerYear();
    int now = known.daysPerYear();
    return then > 0
        && (known.dated() || now != Frequency.DAY.perYear())
        && Math.max(then, now) > SAME_PERIOD * Math.min(then, now);
  }

  /** What the file holds. */
  public SavedModel content() {
    return saved;
  }

  @Override
  public Stepping stepping() {
    return stored.stepping();
  }

  @Override
  public List<String> needs() {
    return ofParts(StoredFit::needs);
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return ofParts(part -> part.inputs(known, target));
  }

  @Override
  public Map<String, Feature> peers(Target target) {
    Map<String, Feature> peers = new LinkedHashMap<>();
    parts.forEach(part -> peers.putAll(part.peers(target)));
    return peers;
  }

  @Override
  public List<String> objections(History first, Target target, String data) {
    if (hasOtherPeriod(first)) {
      return List.of(
          "%s has %s rows to a year, but %s was fitted to data with %s. Use rows of the same period, or fit again."
              .formatted(data, first.daysPerYear(), file, saved.fittedRowsPerYear()));
    }
    List<String> faults = new ArrayList<>();
    for (Map.Entry<String, String> setting : SavedModel.settings(target).entrySet()) {
      String then = saved.parameters().getOrDefault(setting.getKey(), "none");
      if (!setting.getValue().equals(then)) {
        faults.add(
            "%s is %s, but %s was fitted with %s. Use that setting, or fit again."
                .formatted(setting.getKey(), setting.getValue(), file, then));
      }
    }
    if (!saved.unit().equals(SavedModel.unit(first))) {
      faults.add(
          "%s is read as %s, but %s was fitted to data in %s. Use data in the same unit, or fit again."
              .formatted(data, SavedModel.unit(first), file, saved.unit()));
    }
    for (String column : ofParts(part -> part.columns(first, target))) {
      if (!first.has(column)) {
        faults.add(
            "%s needs the column %s, which %s lacks. %s"
                .formatted(file, column, data, ColumnRemedy.of(column)));
      }
    }
    return faults.isEmpty() ? ofParts(part -> part.objections(first, target, data)) : faults;
  }

  @Override
  public List<String> warnings(History first, Target target) {
    List<String> warnings = new ArrayList<>();
    List<String> missing =
        inputs(first, target).stream()
            .filter(input -> Double.isNaN(first.series(input).last()))
            .map(Feature::name)
            .toList();
    String last = first.label(first.size() - 1);
    if (!missing.isEmpty()) {
      warnings.add(
          "The row of %s has no value of %s. Mend the data, or fit again."
              .formatted(last, String.join(", ", missing)));
    }
    if (saved.proxy().isEmpty() && VarianceProxy.of(first) != VarianceProxy.REALISED) {
      warnings.add(
          "%s does not record what measured its variance, so it is taken to be the %s, as here. Save the model again to have that checked."
              .formatted(file, SavedModel.proxy(first)));
    }
    // ISO dates sort as text.
    if (parts.stream().anyMatch(part -> part.looksBeyond(first.size()))
        && saved.firstRow().compareTo(first.label(0)) < 0) {
      warnings.add(
          "The model was fitted to data from %s, and some inputs look back further than %s. If this market has earlier rows, give it the whole history."
              .formatted(saved.firstRow(), first.label(0)));
    }
    if (isItsOwnPeer(first, target)) {
      warnings.add(
          "The model reads the mean of a panel of markets, but this one stands alone. Name its peers in the same call.");
    }
    if (first.dated() && last.compareTo(saved.to()) < 0) {
      warnings.add(
          "The model was fitted on days up to %s, so a forecast made on %s is not out of sample."
              .formatted(saved.to(), last));
    }
    return warnings;
  }

  private boolean isItsOwnPeer(History known, Target target) {
    Map<String, Feature> peers = peers(target);
    return !peers.isEmpty()
        && peers.entrySet().stream()
            .allMatch(
                peer ->
                    Arrays.equals(
                        known.series(Feature.of(peer.getKey())).from(known.size() / 2),
                        known.series(peer.getValue()).from(known.size() / 2)));
  }
}
