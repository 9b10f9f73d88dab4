package evovol.result;

import java.util.List;
import java.util.Map;

/**
 * The next forecasts of many markets.
 *
 * @param failed why each of the other markets has none
 */
public record MarketForecasts(
    int format,
    Map<String, NextForecast> markets,
    Map<String, String> failed,
    List<String> warnings) {}
