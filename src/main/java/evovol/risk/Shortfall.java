package evovol.risk;

import evovol.score.Reasons;
import evovol.stats.Tails;
import evovol.stats.TestResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How the expected shortfall fared against the losses beyond the VaR.
 *
 * @param lossOverEs the mean, over the breaches, of the loss over its ES; 1 for a sound ES
 * @param acerbiSzekely their Z2 (2014): 1 − Σ(loss/ES)/(periods·probability), summed over the
 *     breaches. It is negative when the ES is too small, and p is for that side alone.
 * @param jointLoss the mean FZ0 loss of Patton, Ziegel and Chen (2019), which the true VaR and ES
 *     minimise. Lower is better, and only differences between models mean anything.
 */
public record Shortfall(
    double lossOverEs, TestResult acerbiSzekely, double jointLoss, @Nullable String reason) {

  /**
   * The mean square of loss/ES over breaches: 1.02 for normal returns and 1.13 for Student's t5.
   */
  private static final double MEAN_SQUARE = 1.1;

  /**
   * From some of the periods.
   *
   * @param shared those of them that the rivals have too, on which alone the joint loss is taken
   * @param overlap the factor of {@link Overlap}
   */
  static Shortfall of(RiskForecasts risk, int[] periods, int[] shared, double overlap) {
    long lacking = Arrays.stream(periods).filter(t -> !(risk.shortfall()[t] > 0)).count();
    if (lacking > 0) {
      return undefined("%s of %s periods have no positive ES".formatted(lacking, periods.length));
    }
    int breaches = 0;
    double ratios = 0;
    double losses = 0;
    for (int t : periods) {
      double loss = -risk.returns()[t];
      if (risk.breached(t)) {
        breaches++;
        ratios += loss / risk.shortfall()[t];
      }
    }
    for (int t : shared) {
      losses +=
          jointLoss(
              -risk.returns()[t], risk.valueAtRisk()[t], risk.shortfall()[t], risk.probability());
    }
    Reasons reasons = new Reasons("the models share no period");
    return new Shortfall(
        reasons.check("lossOverEs", ratios / breaches, "there is no breach"),
        test(ratios, periods.length * risk.probability(), MEAN_SQUARE * overlap),
        reasons.check("jointLoss", losses / shared.length, null),
        reasons.text());
  }

  /**
   * Z2 also fails when breaches are many and of the size foreseen. So the ES is called too small
   * only if the losses exceed it too, by more than a standard error.
   */
  boolean tooSmall(int breaches) {
    return acerbiSzekely.p() < TestResult.LEVEL
        && lossOverEs - 1 > Math.sqrt((MEAN_SQUARE - 1) / breaches);
  }

  static Shortfall undefined(String reason) {
    return new Shortfall(Double.NaN, TestResult.undefined(reason), Double.NaN, reason);
  }

  /** max(loss − VaR, 0)/(probability·ES) + VaR/ES + ln ES − 1. */
  private static double jointLoss(
      double loss, double valueAtRisk, double shortfall, double probability) {
    return (Math.max(loss - valueAtRisk, 0) / probability + valueAtRisk) / shortfall
        + StrictMath.log(shortfall)
        - 1;
  }

  /**
   * The sum is about a Poisson count times its dispersion. The signed root of its deviance is then
   * normal, with the mean −1/(6√count).
   */
  private static TestResult test(double sum, double expected, double dispersion) {
    double deviance = 2 * ((sum > 0 ? sum * StrictMath.log(sum / expected) : 0) - sum + expected);
    double root = Math.signum(sum - expected) * Math.sqrt(Math.max(0, deviance) / dispersion);
    return new TestResult(
        1 - sum / expected, Tails.normal(root + Math.sqrt(dispersion / expected) / 6));
  }
}
