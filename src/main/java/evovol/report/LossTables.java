package evovol.report;

import evovol.report.layout.Columns;
import evovol.report.layout.Marks;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.TableCell;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Standing;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import evovol.score.Scorecard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;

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

  /** One model on some of the days, or against another proxy. */
  private record SliceRow(String name, Result.Slice slice, String model) {
    Scorecard.Losses own() {
      return Objects.requireNonNull(slice.models().get(model));
    }
  }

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

  /** The losses by period and against other proxies, where there are any. */
  List<ReportTable> slices(Result result) {
    return Stream.of(
            slices("Losses by period", "Period", result, result.periods()),
            slices("Losses against other proxies", "Proxy", result, result.proxies()))
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private ReportTable slices(
      String title, String kind, Result result, Map<String, Result.Slice> slices) {
    List<SliceRow> rows = new ArrayList<>();
    slices.forEach(
        (name, slice) -> result.ranking().forEach(m -> rows.add(new SliceRow(name, slice, m))));
    Columns<SliceRow> columns =
        Columns.of(rows)
            .words(kind, SliceRow::name)
            .words("Model", SliceRow::model)
            .count("Forecasts", row -> row.slice().span().days());
    for (DailyLoss loss : losses) {
      columns
          .add(loss.label(), row -> mean(row.own().loss(), loss))
          .add(against(loss, result.baseline()), row -> tested(row, result.baseline(), loss));
    }
    boolean tested = slices.values().stream().anyMatch(slice -> slice.tests() != null);
    return columns.table(title, tested ? Marks.STARS + " " + Marks.DAGGER : "", Look.FOLDED);
  }

  private TableCell tested(SliceRow row, String baseline, DailyLoss loss) {
    ModelScore score = ModelScore.of(row.slice(), row.model(), baseline, loss);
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
    boolean sets = models.values().stream().anyMatch(standing -> standing.confidenceSet() != null);
    Function<String, Standing> of = model -> Objects.requireNonNull(models.get(model));
    Columns<String> columns = Columns.of(pooled.ranking(models)).words("Model", model -> model);
    for (DailyLoss loss : losses) {
      String name = loss.label();
      columns
          .add(
              against(loss, pooled.baseline()),
              of.andThen(s -> ratio.apply(s.ratio().on(loss)).unless(s.reason())))
          .add(
              name + " p",
              of.andThen(
                  s -> s.panelTest() == null ? TableCell.EMPTY : TableCell.probability(s.p(loss))))
          .add(
              name + " wins",
              of.andThen(s -> TableCell.outOf(s.wins().on(loss), s.markets().on(loss))))
          .addIf(sets, "In " + name + " set", of.andThen(s -> sets(s, loss)));
    }
    return columns.table(
        title,
        "From the lowest %s up. Losses against %s are geometric means over the markets, and p is from one test across all of them."
            .formatted(pooled.rankingLoss().label(), pooled.baseline()),
        Look.PAIRED);
  }

  private static TableCell sets(Standing standing, DailyLoss loss) {
    MarketsSummary.Pair<Integer> sets = standing.confidenceSet();
    return sets == null ? TableCell.EMPTY : TableCell.count(sets.on(loss));
  }

  static TableCell mean(Loss losses, DailyLoss loss) {
    return TableCell.digits(losses.on(loss)).unless(losses.reason());
  }

  static String against(DailyLoss loss, String baseline) {
    return loss.label() + " vs " + baseline;
  }
}
