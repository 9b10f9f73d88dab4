package evovol.report.html;

import evovol.report.Lead;
import evovol.report.html.Grid.Look;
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

  RankingSection(Result result) {
    this.result = result;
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

  private Grid ranking() {
    String against = "vs " + result.baseline();
    return new Grid(
        "Models from the lowest RMSE up",
        List.of("Model", "RMSE", against, "p", "In set (p)", "QLIKE", against, "p", "In set (p)"),
        result.ranking().stream().map(this::rank).toList(),
        ("Lower is better. p is from the corrected Diebold-Mariano test against %s; a gap is"
                + " significant below 0.05. A model is in the 90%% confidence set when it"
                + " cannot be told from the best.")
            .formatted(result.baseline()),
        Look.PAIRED);
  }

  private List<Cell> rank(String model) {
    Scorecard.Model score = result.model(model).score();
    List<Cell> row = new ArrayList<>(List.of(Cell.words(model)));
    for (DailyLoss loss : DailyLoss.values()) {
      boolean squared = loss == DailyLoss.SQUARED;
      row.add(
          Cell.digits(squared ? score.loss().rmse() : score.loss().qlike())
              .styled("group")
              .unless(score.loss().reason()));
      if (model.equals(result.baseline())) {
        row.addAll(List.of(Cell.figure("baseline").styled("quiet"), Cell.EMPTY));
      } else {
        row.add(Cell.bar(squared ? score.ratio().rmse() : score.ratio().qlike()));
        row.add(Cell.probability(Lead.of(result, model, result.baseline(), loss).p()));
      }
      row.add(membership(result.confidenceSet(loss), model));
    }
    return row;
  }

  private static Cell membership(ConfidenceSet set, String model) {
    double p = set.p().getOrDefault(model, Double.NaN);
    boolean member = set.members().contains(model);
    if (Double.isNaN(p)) {
      return Cell.figure(member ? "yes" : Figures.UNDEFINED).tip(set.reason());
    }
    return Cell.figure((member ? "yes (" : "no (") + Figures.probability(p) + ")")
        .styled(member ? "member" : "quiet");
  }

  private Grid otherLosses() {
    return new Grid(
        "Other losses",
        List.of("Model", "MSE", "MAE", "MAPE", "Theil", "LL", "LINEX", "R²"),
        result.ranking().stream().map(this::otherLosses).toList(),
        "The actual value is a noisy proxy, so MAE and MAPE can favour the worse forecast.",
        Look.FOLDED);
  }

  private List<Cell> otherLosses(String model) {
    Loss loss = result.model(model).score().loss();
    return List.of(
            Cell.words(model),
            Cell.digits(loss.mse()),
            Cell.digits(loss.mae()),
            Cell.figure(Figures.percent(loss.mape(), 2)),
            Cell.digits(loss.theil()),
            Cell.digits(loss.ll()),
            Cell.digits(loss.linex()),
            Cell.figure(Figures.decimals(loss.r2(), 3)))
        .stream()
        .map(cell -> cell.unless(loss.reason()))
        .toList();
  }

  private Grid slices(String title, String kind, Map<String, Result.Slice> slices) {
    List<List<Cell>> rows = new ArrayList<>();
    slices.forEach(
        (name, slice) -> {
          for (String model : result.ranking()) {
            Result.Losses losses = Objects.requireNonNull(slice.models().get(model));
            rows.add(
                List.of(
                    Cell.words(name),
                    Cell.words(model),
                    Cell.count(slice.span().days()),
                    Cell.digits(losses.loss().rmse()).unless(losses.loss().reason()),
                    Cell.bar(losses.ratio().rmse()),
                    Cell.digits(losses.loss().qlike()).unless(losses.loss().reason()),
                    Cell.bar(losses.ratio().qlike())));
          }
        });
    String against = "vs " + result.baseline();
    return new Grid(
        title,
        List.of(kind, "Model", "Days", "RMSE", against, "QLIKE", against),
        rows,
        "",
        Look.FOLDED);
  }
}
