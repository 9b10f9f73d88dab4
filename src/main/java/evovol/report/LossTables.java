package evovol.report;

import evovol.report.layout.Marks;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.TableCell;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Standing;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;

/**
 * The tables of losses that a page and a terminal both show.
 *
 * @param ratio shows a loss over the baseline's
 */
record LossTables(List<DailyLoss> losses, DoubleFunction<TableCell> ratio) {
  static final LossTables FOR_TERMINAL =
      new LossTables(List.of(DailyLoss.values()), ratio -> TableCell.decimals(ratio, 3));

  static final String WHY_NOT_RMSE =
      "Against outcomes this noisy, RMSE rewards a forecast that is too low.";

  static LossTables forPage(DailyLoss ranking) {
    return new LossTables(trusted(ranking), TableCell::bar);
  }

  /**
   * The one that ranks, first. QLIKE ranks only where RMSE would mislead, and then stands alone.
   */
  static List<DailyLoss> trusted(DailyLoss ranking) {
    return ranking == DailyLoss.QLIKE ? List.of(ranking) : List.of(ranking, DailyLoss.QLIKE);
  }

  /** The name of one day's loss, whose mean or its root has the {@link DailyLoss#label}. */
  static String daily(DailyLoss loss) {
    return loss == DailyLoss.SQUARED ? "Squared error" : loss.label();
  }

  /** The losses by period and against other proxies. Either may be blank. */
  List<ReportTable> slices(Result result) {
    return List.of(
        slices("Losses by period", "Period", result, result.periods()),
        slices("Losses against other proxies", "Proxy", result, result.proxies()));
  }

  private ReportTable slices(
      String title, String kind, Result result, Map<String, Result.Slice> slices) {
    ReportRows rows = new ReportRows();
    for (Map.Entry<String, Result.Slice> named : slices.entrySet()) {
      Result.Slice slice = named.getValue();
      for (String model : result.ranking()) {
        rows.next()
            .words(kind, named.getKey())
            .words("Model", model)
            .count("Forecasts", slice.span().days());
        for (DailyLoss loss : losses) {
          ModelScore score = ModelScore.of(slice, model, result.baseline(), loss);
          rows.add(loss.label(), mean(slice.model(model).loss(), loss))
              .add(against(loss, result.baseline()), tested(score));
        }
      }
    }
    boolean tested = slices.values().stream().anyMatch(slice -> slice.rivalry() != null);
    return rows.table(title, tested ? Marks.STARS + " " + Marks.DAGGER : "", Look.FOLDED);
  }

  private TableCell tested(ModelScore score) {
    TableCell cell = ratio.apply(score.ratio());
    return score.inSet() == null ? cell : cell.starred(score.p()).inSet(score.inSet());
  }

  /** Each model's record over many markets: on all the days, and then in each period. */
  List<ReportTable> standings(MarketsSummary pooled) {
    String all = "All test %ss".formatted(pooled.frequency().noun());
    List<ReportTable> tables = new ArrayList<>(List.of(standings(all, pooled, pooled.models())));
    pooled.periods().forEach((name, own) -> tables.add(standings("Period " + name, pooled, own)));
    return tables;
  }

  private ReportTable standings(String title, MarketsSummary pooled, Map<String, Standing> models) {
    ReportRows rows = new ReportRows();
    for (String model : pooled.ranking(models)) {
      Standing own = Objects.requireNonNull(models.get(model));
      rows.next().words("Model", model);
      for (DailyLoss loss : losses) {
        String name = loss.label();
        TableCell p =
            own.panelTest() == null ? TableCell.EMPTY : TableCell.probability(own.p(loss));
        rows.add(
                against(loss, pooled.baseline()),
                ratio.apply(own.ratio().on(loss)).unless(own.reason()))
            .add(name + " p", p)
            .add(name + " wins", TableCell.outOf(own.wins().on(loss), own.markets().on(loss)));
        if (own.confidenceSet() != null) {
          rows.count("In " + name + " set", own.confidenceSet().on(loss));
        }
      }
    }
    return rows.table(
        title,
        "From the lowest %s up. Losses against %s are geometric means over the markets, and p is from one test across all of them."
            .formatted(pooled.rankedBy().label(), pooled.baseline()),
        Look.PAIRED);
  }

  static TableCell mean(Loss losses, DailyLoss loss) {
    return TableCell.digits(losses.on(loss)).unless(losses.reason());
  }

  static String against(DailyLoss loss, String baseline) {
    return loss.label() + " vs " + baseline;
  }
}
