package evovol.config;

import evovol.params.Parameters;
import evovol.risk.TailLaw;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which VaR and ES are wanted.
 *
 * @param days the length of each period
 * @param probability that of the field valueAtRisk, whose period is the horizon
 */
public record RiskSettings(
    List<Integer> days, List<Double> probabilities, double probability, TailLaw law) {
  private static final List<Integer> TERMS = List.of(1, 5, 10, 22);

  public static final List<Double> PROBABILITIES = List.of(0.01, 0.025);
  public static final int MOST_DAYS = 1000;
  public static final double LEAST_PROBABILITY = 0.0001;
  public static final double GREATEST_PROBABILITY = 0.25;

  public static RiskSettings of(Parameters keys) {
    return new RiskSettings(
        keys.integers(
            "risk.days", List.of(1), 1, MOST_DAYS, "the days that each VaR and ES covers"),
        keys.numbers(
            "risk.probabilities",
            PROBABILITIES,
            LEAST_PROBABILITY,
            GREATEST_PROBABILITY,
            "the chances that a loss exceeds each VaR"),
        keys.number(
            "var.probability",
            0.01,
            LEAST_PROBABILITY,
            GREATEST_PROBABILITY,
            "the same for the one VaR over the horizon, valueAtRisk"),
        keys.choice("var.law", TailLaw.EMPIRICAL, "the law of the standardised errors"));
  }

  /** The terms of a forecast, unless others are asked for: the usual ones, and these days. */
  public List<Integer> terms() {
    return Stream.concat(TERMS.stream(), days.stream()).distinct().sorted().toList();
  }
}
