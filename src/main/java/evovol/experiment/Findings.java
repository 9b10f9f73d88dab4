package evovol.experiment;

import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment finds beyond each market's own output.
 *
 * @param pooled the markets together; absent for a single one
 * @param untested a warning for each portfolio that has no backtest
 */
public record Findings(
    @Nullable MarketsSummary pooled, List<BookOutput> books, List<String> untested) {
  /** Whether every market and every portfolio has its results. */
  public boolean whole() {
    return untested.isEmpty() && (pooled == null || pooled.failed().isEmpty());
  }
}
