package evovol.report;

import static evovol.report.layout.TextTable.figure;

import evovol.report.layout.Figures;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.stats.TestResult;
import java.util.Optional;

/**
 * How far the first of a ranking is ahead of a rival, and whether that could be chance.
 *
 * @param margin the share by which its RMSE, or its QLIKE, is lower
 */
record Lead(String leader, String rival, DailyLoss loss, double margin, double p) {
  /** Daily refits are worth a remark when they save this share of the baseline's loss... */
  private static final double LEAST_SAVING = 0.01;

  /** ...and this share of the lead over it. */
  private static final double LEAST_SHARE_OF_LEAD = 0.2;

  static Lead over(String rival, Result result, DailyLoss loss) {
    String leader = result.ranking().get(0);
    double ratio =
        result.model(leader).score().loss().on(loss) / result.model(rival).score().loss().on(loss);
    return new Lead(leader, rival, loss, 1 - ratio, result.rivalry().p(leader, rival, loss));
  }

  /** Over many markets the rival is always the baseline, which may itself be the leader. */
  String headline(String baseline) {
    if (margin <= 0 && !leader.equals(rival)) {
      return "%s and %s are level".formatted(leader, rival);
    }
    if (leader.equals(baseline)) {
      return "No model beat the baseline, " + leader;
    }
    if (Double.isNaN(margin)) {
      return "%s ranks first, but cannot be tested against %s".formatted(leader, rival);
    }
    return p < TestResult.LEVEL
        ? "%s beat %s by %s, which is unlikely to be chance"
            .formatted(leader, rival, percent(margin))
        : "%s led %s by %s, but that could be chance".formatted(leader, rival, percent(margin));
  }

  String sentence() {
    if (Double.isNaN(margin)) {
      return "%s and %s cannot be compared in %s.".formatted(leader, rival, loss.label());
    }
    if (margin <= 0) {
      return "%s and %s have the same %s.".formatted(leader, rival, loss.label());
    }
    String chance =
        Double.isNaN(p)
            ? "These days allow no test of that."
            : "That is %s at 5%% (p = %s)."
                .formatted(
                    p < TestResult.LEVEL ? "significant" : "not significant", figure("%.2g", p));
    return "%s leads %s by %s in %s. %s"
        .formatted(leader, rival, percent(margin), loss.label(), chance);
  }

  /**
   * A remark on a lead over the baseline, if daily refits of the baseline would take much of it.
   *
   * @param daily the baseline's loss when refitted daily, over its own
   */
  Optional<String> againstDailyRefits(double daily) {
    if (!(1 - daily >= Math.max(LEAST_SAVING, LEAST_SHARE_OF_LEAD * margin))) {
      return Optional.empty();
    }
    double left = 1 - (1 - margin) / daily;
    return Optional.of(
        "But the baseline is stale between its refits: refitted daily, %s has a loss %s lower, and %s %s it by %s. To test against that, set model.%1$s.refit.every = 1."
            .formatted(
                rival,
                percent(1 - daily),
                leader,
                left > 0 ? "leads" : "trails",
                percent(Math.abs(left))));
  }

  private static String percent(double share) {
    return share < 0.0005 ? "less than 0.1%" : Figures.percent(share, 1);
  }
}
