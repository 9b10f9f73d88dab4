package evovol.portfolio;

import com.fasterxml.jackson.annotation.JsonProperty;
import evovol.risk.TermForecast;
import java.util.List;
import java.util.Map;

/**
 * A book's outlook beyond the last row.
 *
 * @param after the last known day
 * @param firstDay the first day that is forecast
 * @param period what one row spans, such as day
 * @param unit weight if the figures are shares of capital, value if they are money
 * @param models those that forecast its markets
 * @param positions the amount in each market
 * @param term the outlook over each term, in that unit
 * @param notes what the figures assume
 */
public record BookForecast(
    String after,
    @JsonProperty("for") String firstDay,
    String period,
    String unit,
    List<String> models,
    Map<String, Double> positions,
    List<TermForecast> term,
    List<String> notes) {}
