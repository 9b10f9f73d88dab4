package evovol.report;

import evovol.file.FolderNames;
import evovol.report.Verdict.Tile;
import evovol.report.layout.BarChart;
import evovol.report.layout.Block;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.Marks;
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
    this.losses = LossTables.trusted(pooled.rankingLoss());
    this.folders =
        FolderNames.of(
            Stream.concat(pooled.markets().keySet().stream(), pooled.failed().keySet().stream())
                .toList());
  }

  Verdict verdict() {
    VerdictText text = VerdictText.of(pooled);
    List<String> sentences = new ArrayList<>(text.sentences());
    RiskVerdict.of(ModelBacktest.of(pooled)).ifPresent(sentences::add);
    boolean simulated =
        pooled.markets().values().stream().anyMatch(MarketsSummary.Market::simulated);
    return new Verdict(
        Figures.count(pooled.markets().size(), "market")
            + (simulated ? " (with simulated data)" : ""),
        Figures.count(ranking.size(), "model")
            + listed("stale", VerdictText.stopped(pooled))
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
      for (DailyLoss loss : LossTables.trusted(by)) {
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
    List<ReportTable> tables = LossTables.forPage(pooled.rankingLoss()).standings(pooled);
    return pooled.markets().isEmpty() ? Section.NONE : new Section("Ranking", List.copyOf(tables));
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
    Columns<Map.Entry<String, MarketsSummary.Market>> columns =
        Columns.of(pooled.markets().entrySet())
            .add("Market", market -> link(market.getKey()))
            .count("Forecasts", market -> market.getValue().test().days())
            .add("Last", market -> lastDay(market.getValue()));
    ranking.forEach(model -> columns.add(model, m -> cell(m.getValue().models().get(model), loss)));
    return columns.table(
        "%s against %s in each market".formatted(loss.label(), pooled.baseline()),
        Marks.DAGGER,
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
        .inSet(entry.confidenceSet() == null ? null : entry.confidenceSet().on(loss));
  }

  Section risk() {
    return RiskSection.overMarkets(
        RiskSection.standings(pooled), pooled.frequency(), ModelBacktest.of(pooled), this::link);
  }

  private TableCell link(String market) {
    return TableCell.words(market).linkedTo("markets/" + folders.get(market));
  }
}
