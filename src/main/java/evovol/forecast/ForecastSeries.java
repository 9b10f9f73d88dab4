package evovol.forecast;

import evovol.walk.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * One model's forecasts through one market's plan. Where that of a test day is no variance, or is
 * absurd, the mean of the last days has replaced it.
 *
 * @param byOrigin the forecast made on each row, or NaN. Those before the test days are the first
 *     fit's, within its own window, and those after them the last fit's.
 * @param values those of the test days
 * @param path of the last of these, if it has one
 * @param contributions how far each input moved the forecast at the last row since the row before
 * @param fallbacks days on which that mean stood in
 * @param droppedRuns forecasts of single runs left out of a mean because they were not finite
 * @param absurd what was absurd, and when, as a clause for the user
 */
public record ForecastSeries(
    double[] byOrigin,
    double[] values,
    List<Double> path,
    Map<String, Double> contributions,
    int fallbacks,
    int droppedRuns,
    Optional<String> absurd) {
  public static final int FALLBACK_DAYS = Screen.FALLBACK_DAYS;

  /** Takes over the forecasts, and replaces those of test days that cannot be used. */
  public static ForecastSeries of(
      Plan plan,
      double[] byOrigin,
      List<Double> path,
      Map<String, Double> contributions,
      int droppedRuns) {
    Screen screen = new Screen(plan);
    int fallbacks = 0;
    List<String> absurd = new ArrayList<>();
    for (int origin = plan.firstOrigin(); plan.tests(origin); origin++) {
      if (screen.absurd(byOrigin[origin], origin)) {
        String day = plan.market().label(origin);
        absurd.add(String.format(Locale.ROOT, "%.6g after %s", byOrigin[origin], day));
      }
      if (!screen.usable(byOrigin[origin], origin)) {
        byOrigin[origin] = screen.standIn(origin);
        fallbacks++;
      }
    }
    double[] values = Arrays.copyOfRange(byOrigin, plan.firstOrigin(), plan.origin(plan.days()));
    String count =
        absurd.size() == 1
            ? "a forecast was absurd ("
            : absurd.size() + " forecasts were absurd (first ";
    Optional<String> remark = absurd.stream().findFirst().map(first -> count + first + ")");
    return new ForecastSeries(
        byOrigin, values, path, contributions, fallbacks, droppedRuns, remark);
  }
}
