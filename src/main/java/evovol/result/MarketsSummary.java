package evovol.result;

import evovol.check.DataCheck;
import evovol.file.InputFile;
import evovol.risk.Cover;
import evovol.score.RiskBacktest;
import evovol.stats.TestResult;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is published about many markets together, field for field as in their result.json.
 *
 * @param models each model's record over the markets that finished
 * @param periods the same on each named range of days
 * @param failed why each of the other markets did not finish
 */
public record MarketsSummary(
    int format,
    Map<String, String> parameters,
    List<InputFile> inputs,
    String baseline,
    Map<String, Standing> models,
    Map<String, Map<String, Standing>> periods,
    Map<String, Market> markets,
    Map<String, String> failed,
    List<String> warnings) {

  /** One figure for RMSE and one for QLIKE. */
  public record Pair<T>(T rmse, T qlike) {}

  /**
   * One model over all markets.
   *
   * @param ratio the geometric mean of its loss over the baseline's
   * @param markets how many markets have such a ratio
   * @param wins in how many it has the lowest loss
   * @param confidenceSet in how many it is in the model confidence set; absent for a period
   * @param panelTest one test against the baseline across all markets; negative if it does better
   */
  public record Standing(
      Pair<Double> ratio,
      Pair<Integer> markets,
      Pair<Integer> wins,
      @Nullable Pair<Integer> confidenceSet,
      @Nullable Pair<TestResult> panelTest,
      @Nullable List<RiskStanding> risk,
      @Nullable List<Cover> intervals,
      @Nullable String reason) {}

  /** One model in one market. */
  public record Entry(
      Pair<Double> loss,
      Pair<Double> ratio,
      @Nullable Pair<Boolean> confidenceSet,
      @Nullable List<RiskBacktest> risk,
      @Nullable List<Cover> intervals,
      @Nullable String reason) {}

  /** The little that is kept of one market's result. */
  public record Market(
      List<InputFile> inputs,
      Result.Span test,
      boolean simulated,
      Map<String, Entry> models,
      Map<String, Map<String, Entry>> periods,
      List<DataCheck> dataChecks,
      List<String> warnings) {

    /** Results stored before the data were checked have no findings. */
    public Market {
      dataChecks = Objects.requireNonNullElse(dataChecks, List.of());
    }
  }
}
