package evovol.report;

import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import java.util.List;

/**
 * How far one model is ahead of another, and whether that could be chance.
 *
 * @param margin the share by which its RMSE, or its QLIKE, is lower
 * @param p of the corrected Diebold-Mariano test
 */
public record Lead(double margin, double p) {
  public static final double SIGNIFICANCE = 0.05;

  public static Lead of(Result result, String model, String other, DailyLoss loss) {
    Loss own = result.model(model).score().loss();
    Loss theirs = result.model(other).score().loss();
    double ratio =
        loss == DailyLoss.SQUARED ? own.rmse() / theirs.rmse() : own.qlike() / theirs.qlike();
    double p =
        result.tests().stream()
            .filter(test -> test.loss().equals(loss.key()))
            .filter(test -> List.of(test.a(), test.b()).containsAll(List.of(model, other)))
            .findFirst()
            .orElseThrow()
            .preferred()
            .p();
    return new Lead(1 - ratio, p);
  }

  public boolean significant() {
    return p < SIGNIFICANCE;
  }
}
