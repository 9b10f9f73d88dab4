package evovol.report.html;

import evovol.file.FolderNames;
import evovol.report.Lead;
import evovol.report.RiskVerdict;
import evovol.report.html.ReportTable.Look;
import evovol.report.html.Verdict.Tile;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Pair;
import evovol.result.MarketsSummary.Standing;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page for many markets: each model's record, and a link to each market's own report. */
final class PooledSections {
  private final MarketsSummary pooled;
  private final List<String> ranking;

  PooledSections(MarketsSummary pooled) {
    this.pooled = pooled;
    this.ranking = ranking(pooled.models());
  }

  private static List<String> ranking(Map<String, Standing> models) {
    return models.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> entry.getValue().ratio().rmse()))
        .map(Map.Entry::getKey)
        .toList();
  }

  Verdict verdict() {
    int count = pooled.markets().size();
    if (count == 0) {
      return verdict("No market finished", List.of(Html.text("The warnings say why.")), List.of());
    }
    String winner = ranking.get(0);
    Standing best = Objects.requireNonNull(pooled.models().get(winner));
    int kept = best.confidenceSet() == null ? 0 : best.confidenceSet().rmse();
    long excluded =
        pooled.markets().values().stream()
            .filter(market -> isMember(market, winner) && !isMember(market, pooled.baseline()))
            .count();
    List<Html> sentences = new ArrayList<>();
    sentences.add(
        Html.of(
            "<b>%s</b> has the lowest RMSE in %s of %s.",
            winner, best.wins().rmse(), Figures.count(count, "market")));
    boolean baseline = winner.equals(pooled.baseline());
    if (!baseline) {
      sentences.add(
          Html.of(
              "In %s of them the 90%% confidence set keeps <b>%s</b> and rules out the baseline,"
                  + " <b>%s</b>.",
              excluded, winner, pooled.baseline()));
      sentences.add(acrossMarkets(best));
    }
    RiskVerdict.of(pooled).map(Html::text).ifPresent(sentences::add);
    String against = " of %s against %s".formatted(winner, pooled.baseline());
    List<Tile> tiles =
        List.of(
            new Tile(Figures.change(best.ratio().rmse()), "mean RMSE" + against),
            new Tile(Figures.change(best.ratio().qlike()), "mean QLIKE" + against),
            new Tile(best.wins().rmse() + " of " + count, "markets won"),
            new Tile(kept + " of " + count, "confidence sets hold " + winner));
    return baseline
        ? verdict(
            "No model beat the baseline, %s, on average".formatted(winner),
            sentences,
            tiles.subList(2, 4))
        : verdict(
            "%s led %s by %s on average"
                .formatted(winner, pooled.baseline(), Figures.percent(1 - best.ratio().rmse(), 1)),
            sentences,
            tiles);
  }

  private Verdict verdict(String headline, List<Html> sentences, List<Tile> tiles) {
    boolean simulated =
        pooled.markets().values().stream().anyMatch(MarketsSummary.Market::simulated);
    String failed =
        pooled.failed().isEmpty() ? "" : " · " + pooled.failed().size() + " more could not be run";
    return new Verdict(
        Figures.count(pooled.markets().size(), "market")
            + (simulated ? " (with simulated data)" : ""),
        Figures.count(ranking.size(), "model") + failed,
        headline,
        sentences,
        tiles,
        DataSection.warnings(pooled).size());
  }

  /** A result stored before there was such a test has none. */
  private static Html acrossMarkets(Standing best) {
    TestResult test = best.panelTest() == null ? null : best.panelTest().rmse();
    if (test == null || Double.isNaN(test.p())) {
      return Html.text("Markets move together, so they are not independent trials.");
    }
    return Html.of(
        "In one test across all the markets, which allows for their moving together, its lead %s (%s).",
        test.p() < Lead.SIGNIFICANCE && test.statistic() < 0
            ? "is unlikely to be chance"
            : "could be chance",
        Figures.pValue(test.p()));
  }

  private static boolean isMember(MarketsSummary.Market market, String model) {
    Pair<Boolean> member = Objects.requireNonNull(market.models().get(model)).confidenceSet();
    return member != null && member.rmse();
  }

  Section ranking() {
    List<Block> blocks = new ArrayList<>(List.of(standings("All test days", pooled.models())));
    pooled.periods().forEach((name, models) -> blocks.add(standings("Period " + name, models)));
    return pooled.markets().isEmpty() ? Section.NONE : new Section("Ranking", blocks);
  }

  private ReportTable standings(String title, Map<String, Standing> models) {
    boolean sets = models.values().stream().anyMatch(standing -> standing.confidenceSet() != null);
    List<String> headings = new ArrayList<>(List.of("Model"));
    for (String loss : List.of("RMSE", "QLIKE")) {
      headings.addAll(
          List.of(loss + " vs " + pooled.baseline(), "p", "Wins", "In set")
              .subList(0, sets ? 4 : 3));
    }
    List<List<TableCell>> rows = new ArrayList<>();
    for (String model : ranking(models)) {
      Standing standing = Objects.requireNonNull(models.get(model));
      List<TableCell> row = new ArrayList<>(List.of(TableCell.words(model)));
      for (boolean rmse : new boolean[] {true, false}) {
        row.add(TableCell.bar(pick(standing.ratio(), rmse)).unless(standing.reason()));
        row.add(
            standing.panelTest() == null
                ? TableCell.EMPTY
                : TableCell.probability(pick(standing.panelTest(), rmse).p()));
        row.add(
            TableCell.figure(
                pick(standing.wins(), rmse) + " of " + pick(standing.markets(), rmse)));
        if (standing.confidenceSet() != null) {
          row.add(TableCell.count(pick(standing.confidenceSet(), rmse)));
        }
      }
      rows.add(row);
    }
    return new ReportTable(
        title,
        headings,
        rows,
        "Changes are geometric means over the markets. p is from one test against the baseline across all of them.",
        Look.PAIRED);
  }

  Section markets() {
    if (pooled.markets().isEmpty()) {
      return Section.NONE;
    }
    List<Block> blocks = new ArrayList<>();
    List<BarChart.BarSet> gains =
        ranking.stream()
            .filter(model -> !model.equals(pooled.baseline()))
            .flatMap(model -> Stream.of(gains(model, "RMSE", true), gains(model, "QLIKE", false)))
            .filter(set -> !set.bars().isEmpty())
            .toList();
    if (!gains.isEmpty()) {
      blocks.add(
          new BarChart(
              "Gain on %s in each market".formatted(pooled.baseline()),
              "A bar to the right is a lower loss than the baseline's, and one to the left a higher.",
              gains));
    }
    blocks.addAll(List.of(byMarket("RMSE", true), byMarket("QLIKE", false)));
    return new Section("Markets", blocks);
  }

  /** A market whose loss is undefined has no bar. */
  private BarChart.BarSet gains(String model, String loss, boolean rmse) {
    List<BarChart.Bar> bars = new ArrayList<>();
    pooled
        .markets()
        .forEach(
            (name, market) -> {
              double gain =
                  1 - pick(Objects.requireNonNull(market.models().get(model)).ratio(), rmse);
              if (Double.isFinite(gain)) {
                bars.add(new BarChart.Bar(name, 100 * gain, Figures.percent(gain, 1), null));
              }
            });
    bars.sort(Comparator.comparingDouble(BarChart.Bar::value).reversed());
    String unit = "%s saved, in %% of the baseline's".formatted(loss);
    return new BarChart.BarSet(model + ", " + loss, unit, List.of("market", unit), bars);
  }

  private ReportTable byMarket(String loss, boolean rmse) {
    List<String> headings = new ArrayList<>(List.of("Market", "Days"));
    headings.addAll(ranking);
    List<String> names = new ArrayList<>(pooled.markets().keySet());
    names.addAll(pooled.failed().keySet());
    Map<String, String> folders = FolderNames.of(names);
    List<List<TableCell>> rows = new ArrayList<>();
    pooled
        .markets()
        .forEach(
            (name, market) -> {
              String file = "markets/" + folders.get(name) + "/report.html";
              List<TableCell> row = new ArrayList<>();
              row.add(TableCell.words(name).linkedTo(file.replace("%", "%25")));
              row.add(TableCell.count(market.test().days()));
              ranking.forEach(model -> row.add(cell(market.models().get(model), rmse)));
              rows.add(row);
            });
    return new ReportTable(
        "%s against %s in each market".formatted(loss, pooled.baseline()),
        headings,
        rows,
        "A star marks a member of that market's 90% confidence set.",
        Look.HEAT);
  }

  private static TableCell cell(MarketsSummary.@Nullable Entry entry, boolean rmse) {
    if (entry == null) {
      return TableCell.EMPTY;
    }
    TableCell cell = TableCell.shade(pick(entry.ratio(), rmse));
    return entry.confidenceSet() != null && pick(entry.confidenceSet(), rmse)
        ? cell.starred()
        : cell;
  }

  private static <T> T pick(Pair<T> pair, boolean rmse) {
    return rmse ? pair.rmse() : pair.qlike();
  }
}
