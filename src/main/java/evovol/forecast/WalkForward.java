package evovol.forecast;

import evovol.config.CombinationEntry;
import evovol.config.ModelSet;
import evovol.config.RiskSettings;
import evovol.model.Combination;
import evovol.score.Forecasts;
import evovol.walk.Plan;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Every model's forecasts through one market's plan: the fitted models, and their combinations. */
public final class WalkForward {
  private final Plan plan;
  private final ModelSet models;
  private final RiskSettings settings;
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  private final Map<String, ForecastSeries> forecasts = new HashMap<>();
  private final Map<String, Combination.Weights> finalWeights = new HashMap<>();
  private final Map<String, Risk> risks = new HashMap<>();

  /**
   * Averages the runs of each model, and combines the models.
   *
   * @param learnt for a forecast beyond the last row, the weights of combinations from an earlier
   *     walk. Any other's are equal
   */
  public WalkForward(
      Plan plan,
      ModelSet models,
      RiskSettings settings,
      List<Track> finished,
      Map<String, Combination.Weights> learnt) {
    this.plan = plan;
    this.models = models;
    this.settings = settings;
    for (Track track : finished) {
      tracks.put(track.spec().name(), track);
      forecasts.put(track.spec().name(), track.forecasts(plan));
    }
    for (CombinationEntry entry : models.combinations()) {
      Combination.Weights equal = Combination.Weights.equal(entry.of().size());
      combine(entry, learnt.getOrDefault(entry.name(), equal));
    }
  }

  /** The weights are renewed on the combination's schedule, and when first they can be. */
  private void combine(CombinationEntry entry, Combination.Weights first) {
    boolean learns = !plan.isBeyondLastRow();
    double[] outcomes = learns ? plan.outcomes(plan.target().column()) : new double[0];
    List<ForecastSeries> members = entry.of().stream().map(this::forecasts).toList();
    List<double[]> tested = members.stream().map(ForecastSeries::values).toList();
    Combination.Weights last =
        learns ? entry.combination().fit(outcomes, tested, plan.days()) : first;
    Combination.Weights weights = first;
    double[] combined = new double[plan.market().size()];
    for (int origin = 0; origin < combined.length; origin++) {
      int day = origin - plan.firstOrigin();
      int known = Math.max(0, day + 1 - plan.target().horizon());
      boolean due = day % entry.refitEvery() == 0 || known == Combination.FEWEST_OUTCOMES;
      if (day == plan.days()) {
        weights = last;
      } else if (learns && plan.tests(origin) && due) {
        weights = entry.combination().fit(outcomes, tested, known);
      }
      int row = origin;
      combined[row] = weights.apply(members.stream().mapToDouble(m -> m.byOrigin()[row]).toArray());
    }
    // A combination's inputs are its members.
    Map<String, Double> moved = new LinkedHashMap<>();
    for (int m = 0; m < members.size(); m++) {
      double change = members.get(m).contributions().values().stream().reduce(0.0, Double::sum);
      moved.put(entry.of().get(m), last.slopes()[m] * change);
    }
    forecasts.put(entry.name(), ForecastSeries.of(plan, combined, List.of(), moved, 0));
    finalWeights.put(entry.name(), last);
  }

  public Plan plan() {
    return plan;
  }

  public ModelSet models() {
    return models;
  }

  /** Empty for a combination. */
  public Optional<Track> track(String model) {
    return Optional.ofNullable(tracks.get(model));
  }

  public ForecastSeries forecasts(String model) {
    return Objects.requireNonNull(forecasts.get(model), model);
  }

  /** Each combination's weights once every outcome of the plan is known. */
  public Map<String, Combination.Weights> finalWeights() {
    return finalWeights;
  }

  /** The test days, what happened on each, and every model's forecast of it. */
  public Forecasts byDate() {
    Map<String, double[]> byModel = new LinkedHashMap<>();
    models.names().forEach(name -> byModel.put(name, forecasts(name).values()));
    return new Forecasts(
        IntStream.range(0, plan.days()).mapToObj(plan::label).toList(),
        plan.outcomes(plan.target().column()),
        byModel,
        plan.target().scale());
  }

  /** A model's one forecast from the last row, which the plan must reach. */
  public ForecastSeries next(String model) {
    ForecastSeries all = forecasts(model);
    return plan.isBeyondLastRow()
        ? all
        : ForecastSeries.of(
            plan.atLastRow(), all.byOrigin().clone(), List.of(), all.contributions(), 0);
  }

  /** Whether a model's forecast from the last row would take an old value for that row's. */
  public boolean readsStaleInput(String model) {
    return models.only(List.of(model)).entries().stream().anyMatch(plan.loaded()::readsStaleInput);
  }

  public Risk risk(String model) {
    return risks.computeIfAbsent(model, name -> new Risk(plan, name, forecasts(name), settings));
  }

  /** The notes on the market, and what its models have to say of it. */
  public List<String> warnings() {
    List<String> warnings = plan.warnings();
    tracks.forEach(
        (name, track) ->
            track
                .spec()
                .model()
                .warnings(plan.known(0), plan.target())
                .forEach(warning -> warnings.add(name + ": " + warning)));
    return warnings;
  }
}
