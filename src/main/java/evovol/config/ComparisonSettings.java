package evovol.config;

import evovol.data.check.ForecastCheck;
import evovol.error.BadInputException;
import evovol.market.Scale;
import evovol.table.CsvWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How to read and test forecasts that were made elsewhere. What is empty was not stated.
 *
 * @param actual the heading of the outcomes
 * @param models the baseline first; if empty, all
 * @param returns the heading of the returns
 * @param probabilities that a loss exceeds a VaR
 * @param typed the options as they were given, which a result keeps so that it can be made again
 */
public record ComparisonSettings(
    Optional<Scale> scale,
    Optional<Integer> horizon,
    ForecastCheck.Dated dated,
    String actual,
    List<String> models,
    Optional<String> returns,
    List<Double> probabilities,
    Map<String, String> typed) {

  /** The heading of the returns unless another is stated. */
  public static final String RETURN = "return";

  public ComparisonSettings {
    for (double probability : probabilities) {
      if (!(probability >= RiskSettings.LEAST_PROBABILITY
          && probability <= RiskSettings.GREATEST_PROBABILITY)) {
        throw new BadInputException(
            "--probability has %s, but must be the chance of a breach, from 0.0001 to 0.25. A 99%% VaR is 0.01."
                .formatted(CsvWriter.digits(probability)));
      }
    }
  }
}
