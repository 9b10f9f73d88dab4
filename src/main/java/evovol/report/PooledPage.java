package evovol.report;

import evovol.data.check.DataCheck;
import evovol.report.Verdict.Tile;
import evovol.report.layout.BarChart;
import evovol.report.layout.Figures;
import evovol.report.layout.Marks;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Market;
import evovol.result.MarketsSummary.Standing;
import evovol.score.DailyLoss;
import evovol.store.OutputFolder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The page of many markets: each model's record, and a link to each market's own report. */
final class PooledPage {
  private final MarketsSummary pooled;
  private final List<String> ranking;
  private final List<DailyLoss> losses;
  private final Map<String, String> folders;

  PooledPage(MarketsSummary pooled) {
    this.pooled = pooled;
    this.ranking = pooled.ranking(pooled.models());
    this.losses = LossTables.trusted(pooled.rankedBy());
    this.folders = OutputFolder.marketFolders(pooled);
  }

  Verdict verdict() {
    Map<String, Market> markets = pooled.markets();
    List<String> stale =
        markets.entrySet().stream()
            .filter(market -> market.getValue().stale() != null)
            .map(Map.Entry::getKey)
            .toList();
    String headline = "No market finished";
    List<String> sentences = new ArrayList<>();
    List<Tile> tiles = List.of();
    if (!markets.isEmpty()) {
      DailyLoss loss = pooled.rankedBy();
      String leader = ranking.get(0);
      Standing best = Objects.requireNonNull(pooled.models().get(leader));
      Lead lead =
          new Lead(leader, pooled.baseline(), loss, 1 - best.ratio().on(loss), best.p(loss));
      headline = lead.headline(pooled.baseline());
      sentences.addAll(sentences(lead, best));
      tiles = tiles(lead, best);
    }
    if (!stale.isEmpty()) {
      sentences.add(
          "Stale, as their rows end before the others': " + String.join(", ", stale) + ".");
    }
    RiskVerdict.of(ModelBacktest.of(pooled)).ifPresent(sentences::add);
    boolean simulated = markets.values().stream().anyMatch(Market::simulated);
    String subject =
        Figures.count(markets.size(), "market") + (simulated ? " (with simulated data)" : "");
    String scope =
        Figures.count(pooled.models().size(), "model")
            + listed("stale", stale)
            + listed("could not be run", pooled.failed().keySet());
    return new Verdict(subject, scope, headline, sentences, tiles, pooled.allWarnings().size());
  }

  private static String listed(String state, Collection<String> markets) {
    return markets.isEmpty() ? "" : " · %s: %s".formatted(state, String.join(", ", markets));
  }

  private List<String> sentences(Lead lead, Standing best) {
    DailyLoss loss = lead.loss();
    int markets = pooled.markets().size();
    List<String> sentences = new ArrayList<>();
    if (!lead.leader().equals(pooled.baseline())) {
      sentences.add(lead.sentence());
      double logs =
          pooled.markets().values().stream()
              .flatMap(market -> Stream.ofNullable(market.refittedDaily()))
              .mapToDouble(ratio -> StrictMath.log(ratio.on(loss)))
              .reduce(0, Double::sum);
      lead.againstDailyRefits(StrictMath.exp(logs / markets)).ifPresent(sentences::add);
      sentences.add(
          "The lead is a geometric mean over the markets. Its p is from one test across them, which allows for their moving together%s."
              .formatted(
                  best.adjustedPanelTest() == null ? "" : " and for having picked the best model"));
    }
    sentences.add(
        "%s has the lowest %s in %s of %s."
            .formatted(
                lead.leader(),
                loss.label(),
                best.wins().on(loss),
                Figures.count(markets, "market")));
    if (loss == DailyLoss.QLIKE) {
      sentences.add(Verdict.WHY_QLIKE);
    }
    if (pooled.models().size() > 1
        && pooled.models().values().stream().allMatch(model -> model.adjustedPanelTest() == null)) {
      sentences.add(Verdict.OUTDATED);
    }
    return sentences;
  }

  private List<Tile> tiles(Lead lead, Standing best) {
    String ofAll = " of " + pooled.markets().size();
    List<Tile> tiles = new ArrayList<>();
    if (!lead.leader().equals(lead.rival())) {
      for (DailyLoss loss : losses) {
        String meaning =
            "mean %s of %s against %s".formatted(loss.label(), lead.leader(), lead.rival());
        tiles.add(new Tile(Figures.change(best.ratio().on(loss)), meaning));
      }
    }
    tiles.add(new Tile(best.wins().on(lead.loss()) + ofAll, "markets won"));
    if (best.confidenceSet() != null) {
      String sets = best.confidenceSet().on(lead.loss()) + ofAll;
      tiles.add(new Tile(sets, "confidence sets hold " + lead.leader()));
    }
    return tiles;
  }

  List<Section> sections() {
    Section data = DataSection.of(pooled.allWarnings(), pooled.recipe());
    if (pooled.markets().isEmpty()) {
      return List.of(data);
    }
    Map<String, List<DataCheck>> checks = new LinkedHashMap<>();
    pooled.markets().forEach((name, market) -> checks.put(name, market.dataChecks()));
    return List.of(
        new Section("Ranking").add(LossTables.forPage(pooled.rankedBy()).standings(pooled)),
        BaselineTests.of(pooled),
        new Section("Markets").add(gains()).add(losses.stream().map(this::byMarket).toList()),
        RiskSection.overMarkets(
            RiskSection.standings(pooled), ModelBacktest.of(pooled), this::link),
        PortfolioPage.overview(pooled),
        CheckSection.of(checks),
        data);
  }

  private BarChart gains() {
    return new BarChart(
        "Gain on %s in each market".formatted(pooled.baseline()),
        "A bar to the right is a lower loss than the baseline's, and one to the left a higher.",
        ranking.stream()
            .filter(model -> !model.equals(pooled.baseline()))
            .flatMap(model -> losses.stream().map(loss -> gains(model, loss)))
            .toList());
  }

  /** A market whose loss is undefined has no bar. */
  private BarChart.BarSet gains(String model, DailyLoss loss) {
    List<BarChart.Bar> bars = new ArrayList<>();
    for (Map.Entry<String, Market> market : pooled.markets().entrySet()) {
      double gain = 1 - market.getValue().model(model).ratio().on(loss);
      if (Double.isFinite(gain)) {
        bars.add(new BarChart.Bar(market.getKey(), 100 * gain, Figures.percent(gain, 1), null));
      }
    }
    bars.sort(Comparator.comparingDouble(BarChart.Bar::value).reversed());
    String unit = "%s saved, in %% of the baseline's".formatted(loss.label());
    return new BarChart.BarSet(model + ", " + loss.label(), unit, List.of("market", unit), bars);
  }

  private ReportTable byMarket(DailyLoss loss) {
    ReportRows rows = new ReportRows();
    for (Map.Entry<String, Market> named : pooled.markets().entrySet()) {
      Market market = named.getValue();
      rows.next()
          .add("Market", link(named.getKey()))
          .count("Forecasts", market.test().days())
          .add("Last", lastDay(market));
      ranking.forEach(model -> rows.add(model, cell(market.model(model), loss)));
    }
    String title = "%s against %s in each market".formatted(loss.label(), pooled.baseline());
    return rows.table(title, Marks.DAGGER, Look.HEAT);
  }

  private static TableCell lastDay(Market market) {
    String last = Objects.toString(market.test().to(), "");
    return market.stale() == null
        ? TableCell.words(last)
        : TableCell.words(last + " (stale)").styled("failed");
  }

  private static TableCell cell(MarketsSummary.Entry entry, DailyLoss loss) {
    return TableCell.shade(entry.ratio().on(loss))
        .inSet(entry.confidenceSet() == null ? null : entry.confidenceSet().on(loss));
  }

  private TableCell link(String market) {
    return TableCell.words(market).linkedTo(Objects.requireNonNull(folders.get(market)));
  }
}
