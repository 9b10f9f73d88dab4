package evovol.forecast;

import evovol.walk.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One model's forecast of every test day. One that is no variance, or is absurd, has been replaced
 * by the mean of the last days.
 *
 * @param path of the last forecast, if it has one
 * @param fallbacks days on which that mean stood in
 * @param droppedRuns forecasts of single runs left out of a mean because they were not finite
 * @param absurd what was absurd, and when, as a clause for the user
 */
public record ForecastSeries(
    double[] values, List<Double> path, int fallbacks, int droppedRuns, Optional<String> absurd) {
  public static final int FALLBACK_DAYS = Screen.FALLBACK_DAYS;

  /** Takes over the forecasts, and replaces those that cannot be used. */
  public static ForecastSeries of(
      Plan plan, double[] forecasts, List<Double> path, int droppedRuns) {
    Screen screen = new Screen(plan);
    int fallbacks = 0;
    List<String> absurd = new ArrayList<>();
    for (int day = 0; day < plan.days(); day++) {
      int origin = plan.origin(day);
      if (!screen.usable(forecasts[day], origin)) {
        if (screen.absurd(forecasts[day], origin)) {
          absurd.add(
              String.format(
                  Locale.ROOT, "%.6g after %s", forecasts[day], plan.market().label(origin)));
        }
        forecasts[day] = screen.standIn(origin);
        fallbacks++;
      }
    }
    Optional<String> remark =
        absurd.stream()
            .findFirst()
            .map(
                first ->
                    absurd.size() == 1
                        ? "a forecast was absurd (%s)".formatted(first)
                        : "%s forecasts were absurd (first %s)".formatted(absurd.size(), first));
    return new ForecastSeries(forecasts, path, fallbacks, droppedRuns, remark);
  }
}
