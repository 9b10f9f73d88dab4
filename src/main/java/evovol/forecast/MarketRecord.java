package evovol.forecast;

import evovol.market.MarketData;
import evovol.market.Schedule;
import evovol.risk.RiskModel;
import evovol.risk.TermVariances;
import evovol.walk.Plan;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What a book needs of one market: its returns, and what one model forecast after each of them.
 *
 * @param days the epoch day of each row
 * @param ahead the sessions that are due after the last row
 * @param returns in logs, as decimals
 * @param terms the forecasts over each term, in days
 * @param levels what brings each origin's forecasts to the variance of those returns
 * @param firstTested the first origin whose forecast is out of sample
 */
public record MarketRecord(
    String name,
    String model,
    long[] days,
    long[] ahead,
    int daysPerYear,
    double[] returns,
    Map<Integer, TermVariances> terms,
    double[] levels,
    int firstTested) {

  /** What one model forecast over these terms, for a market that has dates and returns. */
  public static MarketRecord of(WalkForward walk, String model, List<Integer> terms) {
    Plan plan = walk.plan();
    MarketData data = plan.market().data();
    RiskModel risk = walk.risk(model).model();
    double unit = data.percent() ? 0.01 : 1;
    double[] returns = MathArrays.scale(unit, risk.returns());
    Map<Integer, TermVariances> variances = new HashMap<>(Map.of(1, risk.over(1)));
    terms.forEach(term -> variances.put(term, risk.over(term)));
    long[] days = Arrays.copyOf(data.days(), returns.length);
    // Another market's rows may go on a few days further.
    long[] ahead =
        Stream.iterate(
                plan.loaded().schedule().after(days[days.length - 1]), Schedule.Session::next)
            .limit(Collections.max(variances.keySet()) + 10L)
            .mapToLong(Schedule.Session::day)
            .toArray();
    return new MarketRecord(
        plan.loaded().name(),
        model,
        days,
        ahead,
        data.daysPerYear(),
        returns,
        variances,
        MathArrays.scale(unit * unit, risk.levels()),
        plan.firstOrigin());
  }

  public TermVariances over(int term) {
    return Objects.requireNonNull(terms.get(term));
  }

  /** The mean daily variance of the returns that is expected over a term, or NaN. */
  public double variance(int term, int origin) {
    return over(term).variances()[origin] * levels[origin];
  }

  public long lastDay() {
    return days[days.length - 1];
  }
}
