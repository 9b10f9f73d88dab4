package evovol.report;

import evovol.report.layout.Figures;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.RiskResult;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The page for VaRs that were made elsewhere. */
final class RiskPage {
  private RiskPage() {}

  static Verdict verdict(RiskResult result) {
    List<ModelBacktest> rows = ModelBacktest.of(result);
    long failed = rows.stream().filter(ModelBacktest::failed).count();
    Map<String, RiskResult.MarketRisk> markets = result.markets();
    return new Verdict(
        markets == null ? result.inputs().get(0).name() : Figures.count(markets.size(), "market"),
        "value at risk",
        "%s of %s failed".formatted(failed, Figures.count(rows.size(), "backtest")),
        RiskVerdict.of(rows).stream().toList(),
        List.of(),
        RiskVerdict.warnings(result).size());
  }

  static List<Section> sections(RiskResult result) {
    List<ModelBacktest> rows = ModelBacktest.of(result);
    return List.of(
        RiskSection.overMarkets(
            Objects.requireNonNullElse(result.standings(), Map.of()),
            result.frequency(),
            rows,
            TableCell::words),
        Section.of("Backtests", RiskSection.backtests(rows), RiskSection.breaches(rows)),
        DataSection.of(RiskVerdict.warnings(result), result.inputs(), result.parameters()));
  }
}
