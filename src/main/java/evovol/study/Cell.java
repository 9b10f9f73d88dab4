package evovol.study;

import evovol.result.MarketsSummary;
import evovol.result.Result;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of a study.
 *
 * @param name of its folder under cells, such as horizon=5_seed=2
 * @param values what each swept key is in this run, as it was typed
 * @param markets the result of each market that finished
 * @param pooled the markets together; absent when the run is on a single market
 */
public record Cell(
    String name,
    Map<String, String> values,
    Map<String, Result> markets,
    @Nullable MarketsSummary pooled) {

  /** The values of the swept keys other than the seed. */
  public Map<String, String> valuesButSeed() {
    return butSeed(values);
  }

  public static <T> Map<String, T> butSeed(Map<String, T> swept) {
    Map<String, T> rest = new LinkedHashMap<>(swept);
    rest.remove(Study.SEED);
    return rest;
  }
}
