package evovol.report;

import evovol.file.FolderNames;
import evovol.report.RiskVerdict.ModelBacktest;
import evovol.report.Verdict.Tile;
import evovol.report.layout.BarChart;
import evovol.report.layout.Block;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Standing;
import evovol.score.DailyLoss;
import java.util.ArrayList;
import java.util.Collection;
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
  private final List<DailyLoss> losses;
  private final Map<String, String> folders;

  PooledSections(MarketsSummary pooled) {
    this.pooled = pooled;
    this.ranking = pooled.ranking(pooled.models());
    this.losses = Losses.trusted(pooled.rankingLoss());
    this.folders =
        FolderNames.of(
            Stream.concat(pooled.markets().keySet().stream(), pooled.failed().keySet().stream())
                .toList());
  }

  Verdict verdict() {
    VerdictText text = VerdictText.of(pooled);
    List<String> sentences = new ArrayList<>(text.sentences());
    RiskVerdict.of(pooled).ifPresent(sentences::add);
    boolean simulated =
        pooled.markets().values().stream().anyMatch(MarketsSummary.Market::simulated);
    List<String> stale =
        pooled.markets().entrySet().stream()
            .filter(market -> market.getValue().stale() != null)
            .map(Map.Entry::getKey)
            .toList();
    return new Verdict(
        Figures.count(pooled.markets().size(), "market")
            + (simulated ? " (with simulated data)" : ""),
        Figures.count(ranking.size(), "model")
            + listed("stale", stale)
            + listed("could not be run", pooled.failed().keySet()),
        text.headline(),
        sentences,
        pooled.markets().isEmpty() ? List.of() : tiles(text),
        DataSection.warnings(pooled).size());
  }

  private static String listed(String state, Collection<String> markets) {
    return markets.isEmpty() ? "" : " · %s: %s".formatted(state, String.join(", ", markets));
  }

  private List<Tile> tiles(VerdictText text) {
    Standing best = Objects.requireNonNull(pooled.models().get(text.leader()));
    DailyLoss by = pooled.rankingLoss();
    List<Tile> tiles = new ArrayList<>();
    if (!text.leader().equals(pooled.baseline())) {
      for (DailyLoss loss : Losses.trusted(by)) {
        tiles.add(
            new Tile(
                Figures.change(best.ratio().on(loss)),
                "mean %s of %s against %s".formatted(loss.label(), text.leader(), text.rival())));
      }
    }
    String ofAll = " of " + pooled.markets().size();
    tiles.add(new Tile(best.wins().on(by) + ofAll, "markets won"));
    if (best.confidenceSet() != null) {
      tiles.add(
          new Tile(best.confidenceSet().on(by) + ofAll, "confidence sets hold " + text.leader()));
    }
    return tiles;
  }

  Section ranking() {
    String all = "All test %ss".formatted(pooled.frequency().noun());
    List<Block> blocks = new ArrayList<>(List.of(standings(all, pooled.models())));
    pooled.periods().forEach((name, models) -> blocks.add(standings("Period " + name, models)));
    return pooled.markets().isEmpty() ? Section.NONE : new Section("Ranking", blocks);
  }

  private ReportTable standings(String title, Map<String, Standing> models) {
    boolean sets = models.values().stream().anyMatch(standing -> standing.confidenceSet() != null);
    List<String> headings = new ArrayList<>(List.of("Model"));
    for (DailyLoss loss : losses) {
      String name = loss.label();
      headings.addAll(
          List.of(
                  name + " vs " + pooled.baseline(),
                  name + " p",
                  name + " wins",
                  "In " + name + " set")
              .subList(0, sets ? 4 : 3));
    }
    List<List<TableCell>> rows = new ArrayList<>();
    for (String model : pooled.ranking(models)) {
      Standing standing = Objects.requireNonNull(models.get(model));
      List<TableCell> row = new ArrayList<>(List.of(TableCell.words(model)));
      for (DailyLoss loss : losses) {
        row.add(TableCell.bar(standing.ratio().on(loss)).unless(standing.reason()));
        row.add(
            standing.panelTest() == null
                ? TableCell.EMPTY
                : TableCell.probability(standing.p(loss)));
        row.add(TableCell.outOf(standing.wins().on(loss), standing.markets().on(loss)));
        if (standing.confidenceSet() != null) {
          row.add(TableCell.count(standing.confidenceSet().on(loss)));
        }
      }
      rows.add(row);
    }
    return new ReportTable(
        title,
        headings,
        rows,
        "From the lowest %s up. Changes are geometric means over the markets. p is from one test against the baseline across all of them."
            .formatted(pooled.rankingLoss().label()),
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
            .flatMap(model -> losses.stream().map(loss -> gains(model, loss)))
            .filter(set -> !set.bars().isEmpty())
            .toList();
    if (!gains.isEmpty()) {
      blocks.add(
          new BarChart(
              "Gain on %s in each market".formatted(pooled.baseline()),
              "A bar to the right is a lower loss than the baseline's, and one to the left a higher.",
              gains));
    }
    losses.forEach(loss -> blocks.add(byMarket(loss)));
    return new Section("Markets", blocks);
  }

  /** A market whose loss is undefined has no bar. */
  private BarChart.BarSet gains(String model, DailyLoss loss) {
    List<BarChart.Bar> bars = new ArrayList<>();
    pooled
        .markets()
        .forEach(
            (name, market) -> {
              double gain = 1 - Objects.requireNonNull(market.models().get(model)).ratio().on(loss);
              if (Double.isFinite(gain)) {
                bars.add(new BarChart.Bar(name, 100 * gain, Figures.percent(gain, 1), null));
              }
            });
    bars.sort(Comparator.comparingDouble(BarChart.Bar::value).reversed());
    String unit = "%s saved, in %% of the baseline's".formatted(loss.label());
    return new BarChart.BarSet(model + ", " + loss.label(), unit, List.of("market", unit), bars);
  }

  private ReportTable byMarket(DailyLoss loss) {
    List<String> headings = new ArrayList<>(List.of("Market", "Forecasts", "Last"));
    headings.addAll(ranking);
    List<List<TableCell>> rows = new ArrayList<>();
    pooled
        .markets()
        .forEach(
            (name, market) -> {
              List<TableCell> row = new ArrayList<>(List.of(link(name)));
              row.add(TableCell.count(market.test().days()));
              row.add(lastDay(market));
              ranking.forEach(model -> row.add(cell(market.models().get(model), loss)));
              rows.add(row);
            });
    return new ReportTable(
        "%s against %s in each market".formatted(loss.label(), pooled.baseline()),
        headings,
        rows,
        "A star marks a member of that market's 90% confidence set.",
        Look.HEAT);
  }

  private static TableCell lastDay(MarketsSummary.Market market) {
    String last = Objects.toString(market.test().to(), "");
    return market.stale() == null
        ? TableCell.words(last)
        : TableCell.words(last + " (stale)").styled("failed");
  }

  private static TableCell cell(MarketsSummary.@Nullable Entry entry, DailyLoss loss) {
    if (entry == null) {
      return TableCell.EMPTY;
    }
    return TableCell.shade(entry.ratio().on(loss))
        .starredIf(entry.confidenceSet() != null && entry.confidenceSet().on(loss), "in set");
  }

  Section risk() {
    List<ModelBacktest> tests = new ArrayList<>();
    pooled
        .markets()
        .forEach(
            (name, market) ->
                ranking.forEach(
                    model ->
                        Stream.ofNullable(market.models().get(model))
                            .flatMap(entry -> Stream.ofNullable(entry.risk()))
                            .flatMap(List::stream)
                            .map(test -> new ModelBacktest(name, model, test, pooled.frequency()))
                            .forEach(tests::add)));
    return RiskSection.overMarkets(
        RiskVerdict.standings(pooled), pooled.frequency(), tests, this::link);
  }

  private TableCell link(String market) {
    String file = "markets/" + folders.get(market) + "/report.html";
    return TableCell.words(market).linkedTo(file.replace("%", "%25"));
  }
}
