package evovol.report;

import evovol.data.check.DataCheck;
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
import evovol.score.DailyLoss;
import evovol.store.OutputFolder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The sections for many markets: each model's record, and a link to each market's own report. */
final class PooledSections {
  private final MarketsSummary pooled;
  private final List<String> ranking;
  private final List<DailyLoss> losses;
  private final Map<String, String> folders;

  PooledSections(MarketsSummary pooled) {
    this.pooled = pooled;
    this.ranking = pooled.ranking(pooled.models());
    this.losses = LossTables.trusted(pooled.rankingLoss());
    this.folders = OutputFolder.marketFolders(pooled);
  }

  List<Section> all() {
    Section data = DataSection.of(pooled.allWarnings(), pooled.inputs(), pooled.parameters());
    if (pooled.markets().isEmpty()) {
      return List.of(data);
    }
    Map<String, List<DataCheck>> checks = new LinkedHashMap<>();
    pooled.markets().forEach((name, market) -> checks.put(name, market.dataChecks()));
    return List.of(
        new Section("Ranking").add(LossTables.forPage(pooled.rankingLoss()).standings(pooled)),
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
