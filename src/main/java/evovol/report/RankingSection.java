package evovol.report;

import evovol.report.layout.Block;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import evovol.score.Scorecard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The losses: overall with the confidence sets, then by period and against other proxies. */
final class RankingSection {
  private final Result result;
  private final List<DailyLoss> losses;

  RankingSection(Result result) {
    this.result = result;
    this.losses = Losses.trusted(result.rankingLoss());
  }

  Section section() {
    List<Block> blocks = new ArrayList<>(List.of(ranking(), otherLosses()));
    if (!result.periods().isEmpty()) {
      blocks.add(slices("Losses by period", "Period", result.periods()));
    }
    if (!result.proxies().isEmpty()) {
      blocks.add(slices("Losses against other proxies", "Proxy", result.proxies()));
    }
    return new Section("Ranking", blocks);
  }

  private ReportTable ranking() {
    List<String> headings = new ArrayList<>(List.of("Model"));
    for (DailyLoss loss : losses) {
      String name = loss.label();
      headings.addAll(List.of(name, against(loss), name + " p", "In " + name + " set (p)"));
    }
    return new ReportTable(
        "Models from the lowest %s up".formatted(result.rankingLoss().label()),
        headings,
        result.ranking().stream().map(this::rank).toList(),
        ("Lower is better. A gap to %s is significant when p is below 0.05, by %s. A model is in"
                + " the 90%% confidence set when it cannot be told from the best.")
            .formatted(result.baseline(), PairSection.verdictsTest(result)),
        Look.PAIRED);
  }

  private String against(DailyLoss loss) {
    return loss.label() + " vs " + result.baseline();
  }

  private List<TableCell> rank(String model) {
    Scorecard.Model score = result.model(model).score();
    List<TableCell> row = new ArrayList<>(List.of(TableCell.words(model)));
    for (DailyLoss loss : losses) {
      row.add(
          TableCell.digits(score.loss().on(loss)).styled("group").unless(score.loss().reason()));
      if (model.equals(result.baseline())) {
        row.addAll(List.of(TableCell.figure("baseline", 0).styled("quiet"), TableCell.EMPTY));
      } else {
        row.add(TableCell.bar(score.ratio().on(loss)));
        row.add(TableCell.probability(Lead.of(result, model, result.baseline(), loss).p()));
      }
      row.add(membership(result.confidenceSet(loss), model));
    }
    return row;
  }

  private static TableCell membership(ConfidenceSet set, String model) {
    double p = set.p().getOrDefault(model, Double.NaN);
    boolean member = set.members().contains(model);
    TableCell cell =
        Double.isNaN(p)
            ? TableCell.figure(member ? "yes" : Figures.UNDEFINED, p).tip(set.reason())
            : TableCell.figure((member ? "yes (" : "no (") + Figures.probability(p) + ")", p)
                .styled(member ? "member" : "quiet");
    return cell.marked(member, "member");
  }

  private ReportTable otherLosses() {
    return new ReportTable(
        "Other losses",
        List.of("Model", "RMSE", "MSE", "MAE", "MAPE", "Theil", "LL", "LINEX", "R²"),
        result.ranking().stream().map(this::otherLosses).toList(),
        "The actual value is a noisy proxy, so MAE and MAPE can favour the worse forecast."
            + (losses.contains(DailyLoss.SQUARED) ? "" : " " + Losses.WHY_NOT_RMSE),
        Look.FOLDED);
  }

  private List<TableCell> otherLosses(String model) {
    Loss loss = result.model(model).score().loss();
    return List.of(
            TableCell.words(model),
            TableCell.digits(loss.rmse()),
            TableCell.digits(loss.mse()),
            TableCell.digits(loss.mae()),
            TableCell.percent(loss.mape(), 2),
            TableCell.digits(loss.theil()),
            TableCell.digits(loss.ll()),
            TableCell.digits(loss.linex()),
            TableCell.decimals(loss.r2(), 3))
        .stream()
        .map(cell -> cell.unless(loss.reason()))
        .toList();
  }

  private ReportTable slices(String title, String kind, Map<String, Result.Slice> slices) {
    List<List<TableCell>> rows = new ArrayList<>();
    slices.forEach(
        (name, slice) -> {
          for (String model : result.ranking()) {
            Result.Losses own = Objects.requireNonNull(slice.models().get(model));
            List<TableCell> row = new ArrayList<>();
            row.add(TableCell.words(name));
            row.add(TableCell.words(model));
            row.add(TableCell.count(slice.span().days()));
            for (DailyLoss loss : losses) {
              row.add(TableCell.digits(own.loss().on(loss)).unless(own.loss().reason()));
              row.add(TableCell.bar(own.ratio().on(loss)));
            }
            rows.add(row);
          }
        });
    List<String> headings = new ArrayList<>(List.of(kind, "Model", "Forecasts"));
    losses.forEach(loss -> headings.addAll(List.of(loss.label(), against(loss))));
    return new ReportTable(title, headings, rows, "", Look.FOLDED);
  }
}
