package evovol.risk;

import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a VaR was breached as often as it promised, at unrelated times, and by as much as the ES
 * said. Periods that lack a return or a VaR are not counted.
 *
 * @param days that a period spans
 * @param probability of a breach, as promised
 * @param rate breaches over periods
 * @param kupiec Kupiec (1995): the rate is the promised one. Its p is exact, unless periods
 *     overlap: then the likelihood ratio is divided by the factor of {@link Overlap}, and its p is
 *     from the χ² law.
 * @param independence Christoffersen (1998): a breach is no likelier in the period after one
 * @param clustered whether it is likelier, as that test also rejects breaches that are too evenly
 *     spread; absent from results stored by earlier releases
 * @param christoffersen both at once: the sum of the two likelihood ratios
 * @param trafficLight absent when there is no period
 */
public record RiskBacktest(
    int days,
    double probability,
    int periods,
    int breaches,
    double rate,
    TestResult kupiec,
    TestResult independence,
    @Nullable Boolean clustered,
    TestResult christoffersen,
    @Nullable TrafficLight trafficLight,
    Shortfall shortfall,
    @Nullable String reason) {

  /** What a backtest can find wrong. */
  public enum Failure {
    TOO_MANY_BREACHES,
    TOO_FEW_BREACHES,
    CLUSTERED_BREACHES,
    SHORTFALL_TOO_SMALL,
    RED_LIGHT
  }

  /** The tests of the VaR alone, as a result's valueAtRisk has them. Its days are the periods. */
  public record Brief(
      double probability,
      int days,
      int breaches,
      double rate,
      TestResult kupiec,
      TestResult independence,
      TestResult christoffersen,
      @Nullable String reason) {}

  public Brief brief() {
    return new Brief(
        probability, periods, breaches, rate, kupiec, independence, christoffersen, reason);
  }

  public static RiskBacktest of(RiskForecasts risk) {
    return of(risk, risk.known());
  }

  /** With the joint loss on only some of the periods, which its rivals have too. */
  static RiskBacktest of(RiskForecasts risk, int[] shared) {
    int days = risk.days();
    double probability = risk.probability();
    int[] known = risk.known();
    if (known.length == 0) {
      String why = "no day has both a return and a VaR";
      TestResult none = TestResult.undefined(why);
      return new RiskBacktest(
          days,
          probability,
          0,
          0,
          Double.NaN,
          none,
          none,
          null,
          none,
          null,
          Shortfall.undefined(why),
          why);
    }
    int[] breached = Arrays.stream(known).map(t -> risk.breached(t) ? 1 : 0).toArray();
    Breaches seen = Breaches.of(breached);
    double overlap = Overlap.of(breached, days, probability);
    List<Breaches> sequences = withoutOverlap(breached, days);
    BreachLaw law = new BreachLaw(breached.length);
    return new RiskBacktest(
        days,
        probability,
        seen.days(),
        seen.count(),
        seen.rate(),
        days == 1
            ? law.coverage(seen, probability)
            : TestResult.chiSquared(seen.coverage(probability) / overlap, 1),
        worst(sequences, law::independence),
        sequences.stream().anyMatch(Breaches::clustered),
        worst(sequences, some -> law.conditionalCoverage(some, probability)),
        TrafficLight.of(risk),
        Shortfall.of(risk, known, shared, overlap),
        null);
  }

  public List<Failure> failures() {
    List<Failure> failures = new ArrayList<>();
    if (kupiec.p() < TestResult.LEVEL) {
      failures.add(rate > probability ? Failure.TOO_MANY_BREACHES : Failure.TOO_FEW_BREACHES);
    }
    if (independence.p() < TestResult.LEVEL && !Boolean.FALSE.equals(clustered)) {
      failures.add(Failure.CLUSTERED_BREACHES);
    }
    if (shortfall.tooSmall(breaches)) {
      failures.add(Failure.SHORTFALL_TOO_SMALL);
    }
    if (trafficLight != null && trafficLight.zone().equals(TrafficLight.RED)) {
      failures.add(Failure.RED_LIGHT);
    }
    return failures;
  }

  /** Every d-th period of d days makes a sequence without overlap, and there are d of them. */
  private static List<Breaches> withoutOverlap(int[] breached, int days) {
    return IntStream.range(0, Math.min(days, breached.length))
        .mapToObj(
            first ->
                IntStream.iterate(first, t -> t < breached.length, t -> t + days)
                    .map(t -> breached[t])
                    .toArray())
        .map(Breaches::of)
        .toList();
  }

  /** The least p among the sequences, times their number (Bonferroni). */
  private static TestResult worst(List<Breaches> sequences, Function<Breaches, TestResult> test) {
    TestResult worst =
        sequences.stream()
            .distinct()
            .map(test)
            .min(Comparator.comparingDouble(TestResult::p))
            .orElseThrow();
    return new TestResult(worst.statistic(), Math.min(1, sequences.size() * worst.p()));
  }
}
