package evovol.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import evovol.data.check.DataCheck;
import evovol.file.InputFile;
import evovol.market.Frequency;
import evovol.risk.Cover;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskStanding;
import evovol.score.DailyLoss;
import evovol.score.Ratio;
import evovol.score.SuperiorPredictiveAbility;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is published about many markets together, field for field as in their result.json.
 *
 * @param rankedBy qlike if any market is ranked by it, else rmse
 * @param models each model's record over the markets that finished
 * @param superiorPredictiveAbility by loss, on each date's mean over the markets; absent from
 *     results stored by earlier releases
 * @param periods each model's record on each named range of days
 * @param failed why each of the other markets did not finish
 * @param portfolios the backtests of each, the model's before the baselines'; absent if none
 */
public record MarketsSummary(
    @JsonUnwrapped Recipe recipe,
    String baseline,
    DailyLoss rankedBy,
    Map<String, Standing> models,
    @Nullable Map<String, SuperiorPredictiveAbility> superiorPredictiveAbility,
    Map<String, Map<String, Standing>> periods,
    Map<String, Market> markets,
    Map<String, String> failed,
    @Nullable Map<String, RiskResult.MarketRisk> portfolios,
    List<String> warnings) {

  /** In format 1 the statistics of the panel tests had the other sign. */
  public static final int FORMAT = 2;

  public MarketsSummary {
    rankedBy = Objects.requireNonNullElse(rankedBy, DailyLoss.SQUARED);
  }

  /** The models of all the days, or of a period, from the lowest ratio up. */
  public List<String> ranking(Map<String, Standing> standings) {
    return standings.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> entry.getValue().ratio().on(rankedBy)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The summary's own warnings, and then each market's. */
  public List<String> allWarnings() {
    List<String> all = new ArrayList<>(warnings);
    markets.forEach((name, market) -> market.warnings().forEach(w -> all.add(name + ": " + w)));
    return all;
  }

  /** What one row covers, going by the first market. */
  public Frequency frequency() {
    return markets.values().stream()
        .flatMap(market -> Stream.ofNullable(market.target()))
        .map(Result.Target::frequency)
        .findFirst()
        .orElse(Frequency.DAY);
  }

  /** One figure for RMSE and one for QLIKE. */
  public record Pair<T>(T rmse, T qlike) {
    public T on(DailyLoss loss) {
      return loss == DailyLoss.SQUARED ? rmse : qlike;
    }

    public <U> Pair<U> map(Function<T, U> function) {
      return new Pair<>(function.apply(rmse), function.apply(qlike));
    }
  }

  /**
   * One model over all markets.
   *
   * @param ratio the geometric mean of its loss over the baseline's
   * @param markets how many markets have such a ratio
   * @param wins in how many it has the lowest loss
   * @param confidenceSet in how many it is in the model confidence set
   * @param panelTest one test against the baseline across all markets; positive if it does better
   * @param adjustedPanelTest the same with a p that allows for all the models that were tried
   */
  public record Standing(
      Pair<Double> ratio,
      Pair<Integer> markets,
      Pair<Integer> wins,
      @Nullable Pair<Integer> confidenceSet,
      @Nullable Pair<TestResult> panelTest,
      @Nullable Pair<TestResult> adjustedPanelTest,
      @Nullable List<RiskStanding> risk,
      @Nullable List<Cover> intervals,
      @Nullable String reason) {

    /**
     * The p that a verdict or a star rests on; NaN if there is no test. It is 1 if the test, which
     * weighs dates, and the ratio, which weighs markets, disagree on who leads.
     */
    public double p(DailyLoss loss) {
      Pair<TestResult> tests = adjustedPanelTest == null ? panelTest : adjustedPanelTest;
      if (tests == null) {
        return Double.NaN;
      }
      TestResult test = tests.on(loss);
      return test.statistic() * (1 - ratio.on(loss)) < 0 ? 1 : test.p();
    }
  }

  /** One model in one market. */
  public record Entry(
      Pair<Double> loss,
      Pair<Double> ratio,
      @Nullable Pair<Boolean> confidenceSet,
      @Nullable List<RiskBacktest> risk,
      @Nullable List<Cover> intervals,
      @Nullable String reason) {}

  /**
   * The little that is kept of one market's result.
   *
   * @param stale true if its rows stop before the other markets', and else absent
   */
  public record Market(
      List<InputFile> inputs,
      Result.@Nullable Target target,
      Result.Span test,
      boolean simulated,
      @Nullable Boolean stale,
      DailyLoss rankedBy,
      @Nullable Ratio refittedDaily,
      Map<String, Entry> models,
      Map<String, Map<String, Entry>> periods,
      List<DataCheck> dataChecks,
      List<String> warnings) {

    /** Results of the first releases have no findings, and were all ranked by RMSE. */
    public Market {
      rankedBy = Objects.requireNonNullElse(rankedBy, DailyLoss.SQUARED);
      dataChecks = Objects.requireNonNullElse(dataChecks, List.of());
    }

    public Entry model(String name) {
      return Objects.requireNonNull(models.get(name), name);
    }
  }
}
