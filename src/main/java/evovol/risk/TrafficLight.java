package evovol.risk;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;

/**
 * The zone of the Basel Committee (1996), from the breaches of the last 250 periods. For a one-day
 * 1% VaR, up to 4 are green and 10 or more are red.
 *
 * @param zone green; yellow from a cumulative probability of 95%; red from 99.99%
 * @param missing how many of the breaches are periods without a VaR, which Basel counts as such
 *     (MAR32.5)
 * @param cumulativeProbability that a sound VaR has at most so many breaches
 */
public record TrafficLight(
    String zone, int periods, int breaches, int missing, double cumulativeProbability) {
  static final String RED = "red";

  private static final int PERIODS = 250;

  /** Periods that overlap count as fewer independent ones, and so do their breaches. */
  static TrafficLight of(RiskForecasts risk) {
    boolean[] lacks = risk.missing();
    int[] all = IntStream.range(0, lacks.length).filter(t -> lacks[t] || risk.isKnown(t)).toArray();
    int periods = Math.min(PERIODS, all.length);
    int[] latest = Arrays.copyOfRange(all, all.length - periods, all.length);
    int missing = (int) Arrays.stream(latest).filter(t -> lacks[t]).count();
    int breaches = missing + (int) Arrays.stream(latest).filter(risk::breached).count();
    double probability = risk.probability();
    double overlap = Overlap.ofNormalReturns(risk.days(), probability);
    double cumulative =
        breaches == periods
            ? 1
            : Beta.regularizedBeta(
                1 - probability, (periods - breaches) / overlap, breaches / overlap + 1);
    // In a few periods no breach at all can have a cumulative probability of 95%.
    String zone =
        breaches == 0 || cumulative < 0.95 ? "green" : cumulative < 0.9999 ? "yellow" : RED;
    return new TrafficLight(zone, periods, breaches, missing, cumulative);
  }
}
