package evovol.walk;

import evovol.config.ModelEntry;
import evovol.model.Forecast;
import evovol.model.Summary;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One model's way through one market's plan: the outcome of each run at each refit. */
public final class Track {
  private final Plan plan;
  private final ModelEntry entry;
  private final List<Plan.Refit> refits;
  private final Outcome[][] outcomes;

  Track(Plan plan, ModelEntry entry, List<Plan.Refit> refits) {
    this.plan = plan;
    this.entry = entry;
    this.refits = refits;
    this.outcomes = new Outcome[refits.size()][entry.model().runs()];
  }

  public ModelEntry entry() {
    return entry;
  }

  public List<Plan.Refit> refits() {
    return refits;
  }

  synchronized void accept(Plan.Refit served, int run, Outcome outcome) {
    int refit =
        Collections.binarySearch(refits, served, Comparator.comparingInt(Plan.Refit::first));
    outcomes[refit][run] = outcome;
  }

  /** The outcome of each run of a refit. */
  public synchronized List<Outcome> outcomes(int refit) {
    return List.of(outcomes[refit]);
  }

  /** The summary of each run of a refit that did not fail. */
  public List<Summary> summaries(int refit) {
    return outcomes(refit).stream().map(Outcome::summary).filter(Objects::nonNull).toList();
  }

  /** Each day's mean over the runs whose forecast is finite. */
  ForecastSeries forecasts() {
    double[] forecasts = new double[plan.days()];
    int dropped = 0;
    List<Outcome> runs = List.of();
    for (int r = 0; r < refits.size(); r++) {
      Plan.Refit refit = refits.get(r);
      runs = outcomes(r).stream().filter(outcome -> outcome.failure() == null).toList();
      for (int day = 0; day < refit.days(); day++) {
        int at = day;
        double[] each = runs.stream().mapToDouble(run -> run.forecasts()[at]).toArray();
        forecasts[refit.first() + day] = Forecast.meanOfFinite(each);
        dropped += (int) Arrays.stream(each).filter(x -> !Double.isFinite(x)).count();
      }
    }
    return ForecastSeries.of(plan, forecasts, path(runs), dropped);
  }

  Margins margins() {
    return Margins.meanOf(
        outcomes(0).stream().map(Outcome::margins).toList(),
        outcomes(refits.size() - 1).stream().map(Outcome::margins).toList());
  }

  private static List<Double> path(List<Outcome> runs) {
    return IntStream.range(0, runs.isEmpty() ? 0 : runs.get(0).path().size())
        .mapToObj(
            lead ->
                Forecast.meanOfFinite(
                    runs.stream().mapToDouble(run -> run.path().get(lead)).toArray()))
        .toList();
  }
}
