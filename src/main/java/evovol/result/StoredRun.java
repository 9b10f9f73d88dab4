package evovol.result;

import evovol.data.check.ForecastCheck;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a stored result says of the forecasts beside it.
 *
 * @param rankedBy absent from results that were stored by earlier releases
 */
public record StoredRun(
    Result.Target target, @Nullable String rankedBy, Map<String, String> parameters) {

  /** Forecasts at the open know the night, and so rightly hold a part of the outcome. */
  public ForecastCheck.Dated dating(ForecastCheck.Dated stated) {
    boolean atOpen = "open".equals(parameters.get("forecast.at"));
    return atOpen && stated == ForecastCheck.Dated.DETECT ? ForecastCheck.Dated.TARGET : stated;
  }
}
