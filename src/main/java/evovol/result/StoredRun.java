package evovol.result;

import evovol.score.DailyLoss;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a stored result says of the forecasts beside it.
 *
 * @param rankedBy absent from results that were stored by earlier releases
 */
public record StoredRun(
    Result.Target target, @Nullable DailyLoss rankedBy, Map<String, String> parameters) {}
