package evovol.report;

import static evovol.report.layout.TableCell.decimals;
import static evovol.report.layout.TableCell.digits;
import static evovol.report.layout.TableCell.percent;

import evovol.report.layout.Block;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import evovol.score.Ratio;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The losses: overall with the confidence sets, then by period and against other proxies. */
final class RankingSection {
  private final Result result;

  RankingSection(Result result) {
    this.result = result;
  }

  Section section() {
    List<Block> blocks = new ArrayList<>(List.of(ranking(), otherLosses()));
    blocks.addAll(LossTables.forPage(result.rankingLoss()).slices(result));
    return new Section("Ranking", blocks);
  }

  /** A terminal has room for one table, with the main figures of both of the page's. */
  String text() {
    String against = "vs " + result.baseline();
    List<String> members = result.confidenceSet(result.rankingLoss()).members();
    return models()
            .add("RMSE", model -> digits(loss(model).rmse(), 5))
            .add(against, model -> decimals(ratio(model).rmse(), 3))
            .add("QLIKE", model -> digits(loss(model).qlike()))
            .add(against, model -> decimals(ratio(model).qlike(), 3))
            .add("MAE", model -> digits(loss(model).mae(), 5))
            .add("MAPE", model -> percent(loss(model).mape(), 1))
            .add("R²", model -> decimals(loss(model).r2(), 3))
            .words("MCS", model -> members.contains(model) ? "in" : "out")
            .text()
        + "Ranked by %s. MCS: the 90%% model confidence set on that loss.\n"
            .formatted(result.rankingLoss().label());
  }

  private ReportTable ranking() {
    String baseline = result.baseline();
    Columns<String> columns = models();
    for (DailyLoss loss : LossTables.trusted(result.rankingLoss())) {
      String name = loss.label();
      columns
          .add(name, model -> LossTables.mean(loss(model), loss).styled("group"))
          .add(LossTables.against(loss, baseline), model -> change(model, loss))
          .add(name + " p", model -> p(model, loss))
          .add("In " + name + " set (p)", model -> membership(result.confidenceSet(loss), model));
    }
    return columns.table(
        "Models from the lowest %s up".formatted(result.rankingLoss().label()),
        ("Lower is better. A gap to %s is significant when p is below 0.05, by %s. A model is in"
                + " the 90%% confidence set when it cannot be told from the best.")
            .formatted(baseline, PairSection.verdictsTest(result)),
        Look.PAIRED);
  }

  private TableCell change(String model, DailyLoss loss) {
    return model.equals(result.baseline())
        ? TableCell.figure("baseline", 0).styled("quiet")
        : TableCell.bar(ratio(model).on(loss));
  }

  private TableCell p(String model, DailyLoss loss) {
    return model.equals(result.baseline())
        ? TableCell.EMPTY
        : TableCell.probability(result.p(model, result.baseline(), loss));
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

  private ReportTable otherLosses() {
    return models()
        .add("RMSE", figure(loss -> digits(loss.rmse())))
        .add("MSE", figure(loss -> digits(loss.mse())))
        .add("MAE", figure(loss -> digits(loss.mae())))
        .add("MAPE", figure(loss -> percent(loss.mape(), 2)))
        .add("Theil", figure(loss -> digits(loss.theil())))
        .add("LL", figure(loss -> digits(loss.ll())))
        .add("LINEX", figure(loss -> digits(loss.linex())))
        .add("R²", figure(loss -> decimals(loss.r2(), 3)))
        .table(
            "Other losses",
            "The actual value is a noisy proxy, so MAE and MAPE can favour the worse forecast."
                + (result.rankingLoss() == DailyLoss.SQUARED ? "" : " " + LossTables.WHY_NOT_RMSE),
            Look.FOLDED);
  }

  private Function<String, TableCell> figure(Function<Loss, TableCell> cell) {
    return model -> cell.apply(loss(model)).unless(loss(model).reason());
  }

  private Columns<String> models() {
    return Columns.of(result.ranking()).words("Model", model -> model);
  }

  private Loss loss(String model) {
    return result.model(model).score().loss();
  }

  private Ratio ratio(String model) {
    return result.model(model).score().ratio();
  }
}
