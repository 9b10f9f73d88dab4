package evovol.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import evovol.data.check.DataCheck;
import evovol.market.Frequency;
import evovol.market.Scale;
import evovol.risk.Cover;
import evovol.risk.RiskBacktest;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Encompassing;
import evovol.score.PairTest;
import evovol.score.Ratio;
import evovol.score.Rivalry;
import evovol.score.Scorecard;
import evovol.score.SuperiorPredictiveAbility;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is published about one market, field for field as in result.json. It holds no daily rows, no
 * clock time and no path.
 *
 * @param data absent when the forecasts were made elsewhere
 * @param rankedBy the loss that suits the target's noise: rmse or qlike
 * @param ranking the models from the lowest such loss up
 * @param refittedDaily the baseline's losses had it been refitted every day, over its own; present
 *     when it was not, is quick to fit, and has a rival
 * @param superiorPredictiveAbility by loss; absent from results stored by earlier releases
 */
public record Result(
    @JsonUnwrapped Recipe recipe,
    @Nullable Data data,
    Target target,
    Span test,
    String baseline,
    DailyLoss rankedBy,
    List<String> ranking,
    @Nullable Ratio refittedDaily,
    Map<String, Model> models,
    List<PairTest> tests,
    List<Encompassing> encompassing,
    Map<String, ConfidenceSet> confidenceSet,
    @Nullable Map<String, SuperiorPredictiveAbility> superiorPredictiveAbility,
    Map<String, Slice> periods,
    Map<String, Slice> proxies,
    List<DataCheck> dataChecks,
    List<String> warnings) {

  public static final int FORMAT = 1;

  /** The release of evovol, as in pom.xml. */
  public static final String VERSION = "0.1.0";

  /** Results of the first releases have no findings, and were all ranked by RMSE. */
  public Result {
    dataChecks = Objects.requireNonNullElse(dataChecks, List.of());
    rankedBy = Objects.requireNonNullElse(rankedBy, DailyLoss.SQUARED);
  }

  public boolean simulated() {
    return data != null && data.simulated();
  }

  /** Whether an earlier release stored it, whose tests do not allow for all the pairs tested. */
  public boolean outdated() {
    return tests.stream().anyMatch(test -> test.adjusted() == null);
  }

  /**
   * The market as it was read.
   *
   * @param columns the file's heading for each role
   * @param gaps how many values each column lacks, where it lacks any
   */
  public record Data(
      int rows,
      String from,
      String to,
      String unit,
      int daysPerYear,
      boolean simulated,
      Map<String, String> columns,
      Map<String, Integer> gaps) {}

  /**
   * What was forecast. Only the scale and horizon are known of forecasts made elsewhere.
   *
   * @param ofVariances true if the mean is of the days' variances, and else absent
   */
  public record Target(
      @Nullable String column,
      Scale scale,
      int horizon,
      @Nullable Boolean mean,
      @Nullable Boolean ofVariances,
      @Nullable Integer daysPerYear) {
    public static Target of(evovol.market.Target target) {
      return new Target(
          target.column(),
          target.scale(),
          target.horizon(),
          target.mean(),
          target.ofVariances() ? true : null,
          target.daysPerYear());
    }

    /** What one row covers, as the length of the year shows. */
    public Frequency frequency() {
      return daysPerYear == null ? Frequency.DAY : Frequency.ofYear(daysPerYear);
    }
  }

  /** Days that were scored. The ends are absent when there are none. */
  public record Span(@Nullable String from, @Nullable String to, int days) {
    public static Span of(List<String> days) {
      return days.isEmpty()
          ? new Span(null, null, 0)
          : new Span(days.get(0), days.get(days.size() - 1), days.size());
    }
  }

  /**
   * One model's scores and, when it was fitted here, how that went. Its risk needs returns.
   *
   * @param valueAtRisk the backtest of the VaR over the horizon
   * @param risk that of the VaR and ES for each of risk.days and risk.probabilities
   * @param intervals the cover of the 80% interval for each of risk.days
   */
  public record Model(
      @JsonUnwrapped Scorecard.Model score,
      @JsonUnwrapped @Nullable FitDiagnostics fitting,
      RiskBacktest.@Nullable Brief valueAtRisk,
      @Nullable List<RiskBacktest> risk,
      @Nullable List<Cover> intervals) {
    /** Jackson reads an unwrapped part even if it is absent. Only a fitted model has a kind. */
    public Model {
      fitting = fitting == null || fitting.kind() == null ? null : fitting;
    }
  }

  /**
   * The losses on some of the days, or against another proxy. A named period has tests too, unless
   * an earlier release stored it.
   */
  public record Slice(
      @JsonUnwrapped Span span,
      Map<String, Scorecard.Losses> models,
      @JsonUnwrapped @Nullable Rivalry rivalry) {

    /** Jackson reads an unwrapped part even if it is absent. */
    public Slice {
      if (rivalry != null && rivalry.tests() == null && rivalry.confidenceSet() == null) {
        rivalry = null;
      }
    }

    public Scorecard.Losses model(String name) {
      return Objects.requireNonNull(models.get(name), name);
    }
  }

  /** The losses and tests on all the test days. */
  public Slice whole() {
    Map<String, Scorecard.Losses> losses = new LinkedHashMap<>();
    models.forEach(
        (name, own) -> losses.put(name, new Scorecard.Losses(own.score.loss(), own.score.ratio())));
    return new Slice(test, losses, rivalry());
  }

  public Rivalry rivalry() {
    return new Rivalry(tests, confidenceSet, superiorPredictiveAbility);
  }

  public Model model(String name) {
    return Objects.requireNonNull(models.get(name), name);
  }
}
