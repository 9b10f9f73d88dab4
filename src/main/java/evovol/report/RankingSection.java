package evovol.report;

import static evovol.report.layout.TableCell.decimals;
import static evovol.report.layout.TableCell.digits;
import static evovol.report.layout.TableCell.percent;

import evovol.report.layout.Figures;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import evovol.score.Scorecard;
import java.util.List;

/** The losses: overall with the confidence sets, then by period and against other proxies. */
final class RankingSection {
  private RankingSection() {}

  static Section of(Result result) {
    return new Section("Ranking")
        .add(ranking(result), otherLosses(result))
        .add(LossTables.forPage(result.rankedBy()).slices(result));
  }

  /** A terminal has room for one table, with the main figures of both of the page's. */
  static String text(Result result) {
    String against = "vs " + result.baseline();
    List<String> members = result.rivalry().confidenceSet(result.rankedBy()).members();
    ReportRows rows = new ReportRows();
    for (String model : result.ranking()) {
      Scorecard.Model score = result.model(model).score();
      rows.next()
          .words("Model", model)
          .add("RMSE", digits(score.loss().rmse(), 5))
          .add(against, decimals(score.ratio().rmse(), 3))
          .add("QLIKE", digits(score.loss().qlike()))
          .add(against, decimals(score.ratio().qlike(), 3))
          .add("MAE", digits(score.loss().mae(), 5))
          .add("MAPE", percent(score.loss().mape(), 1))
          .add("R²", decimals(score.loss().r2(), 3))
          .words("MCS", members.contains(model) ? "in" : "out");
    }
    return "%sRanked by %s. MCS: the 90%% model confidence set on that loss.\n"
        .formatted(rows.text(), result.rankedBy().label());
  }

  private static ReportTable ranking(Result result) {
    String baseline = result.baseline();
    TableCell noChange = TableCell.figure("baseline", 0).styled("quiet");
    ReportRows rows = new ReportRows();
    for (String model : result.ranking()) {
      boolean rival = !model.equals(baseline);
      rows.next().words("Model", model);
      for (DailyLoss loss : LossTables.trusted(result.rankedBy())) {
        String name = loss.label();
        ModelScore score = ModelScore.of(result, model, loss);
        rows.add(name, LossTables.mean(result.model(model).score().loss(), loss).styled("group"))
            .add(
                LossTables.against(loss, baseline), rival ? TableCell.bar(score.ratio()) : noChange)
            .add(name + " p", rival ? TableCell.probability(score.p()) : TableCell.EMPTY)
            .add(
                "In " + name + " set (p)", membership(result.rivalry().confidenceSet(loss), model));
      }
    }
    return rows.table(
        "Models from the lowest %s up".formatted(result.rankedBy().label()),
        ("Lower is better. A gap to %s is significant when p is below 0.05, by %s. A model is in"
                + " the 90%% confidence set when it cannot be told from the best.")
            .formatted(baseline, PairSection.verdictsTest(result)),
        Look.PAIRED);
  }

  private static TableCell membership(ConfidenceSet set, String model) {
    double p = set.p().getOrDefault(model, Double.NaN);
    boolean member = set.members().contains(model);
    TableCell cell =
        Double.isNaN(p)
            ? TableCell.figure(member ? "yes" : Figures.UNDEFINED, p).tip(set.reason())
            : TableCell.figure((member ? "yes (" : "no (") + Figures.probability(p) + ")", p)
                .styled(member ? "member" : "quiet");
    return cell.holding("member", member);
  }

  private static ReportTable otherLosses(Result result) {
    ReportRows rows = new ReportRows();
    for (String model : result.ranking()) {
      Loss loss = result.model(model).score().loss();
      rows.next()
          .words("Model", model)
          .add("RMSE", digits(loss.rmse()).unless(loss.reason()))
          .add("MSE", digits(loss.mse()).unless(loss.reason()))
          .add("MAE", digits(loss.mae()).unless(loss.reason()))
          .add("MAPE", percent(loss.mape(), 2).unless(loss.reason()))
          .add("Theil", digits(loss.theil()).unless(loss.reason()))
          .add("LL", digits(loss.ll()).unless(loss.reason()))
          .add("LINEX", digits(loss.linex()).unless(loss.reason()))
          .add("R²", decimals(loss.r2(), 3).unless(loss.reason()));
    }
    String note =
        "The actual value is a noisy proxy, so MAE and MAPE can favour the worse forecast."
            + (result.rankedBy() == DailyLoss.SQUARED ? "" : " " + LossTables.WHY_NOT_RMSE);
    return rows.table("Other losses", note, Look.FOLDED);
  }
}
