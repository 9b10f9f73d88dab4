package evovol.report;

import evovol.market.Frequency;
import evovol.report.RiskVerdict.ModelBacktest;
import evovol.report.layout.Block;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.Result;
import evovol.result.RiskStanding;
import evovol.result.RunOutput;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskBacktest.Failure;
import evovol.risk.Shortfall;
import evovol.risk.TrafficLight;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The backtests of each model's value at risk, in one market and over many. */
final class RiskSection {
  private static final String TITLE = "Value at risk";
  private static final int FAILURES_SHOWN = 12;

  private RiskSection() {}

  static Section of(RunOutput findings) {
    List<ModelBacktest> backtests = RiskVerdict.rows(findings.result());
    List<Block> blocks = new ArrayList<>(RiskCharts.of(findings));
    if (!backtests.isEmpty()) {
      blocks.add(0, backtests(backtests));
      blocks.add(breaches(backtests));
    } else if (!blocks.isEmpty()) {
      blocks.add(firstReleases(findings.result()));
    }
    return new Section(TITLE, blocks);
  }

  /** Each model's record, and then each of these tests that failed. */
  static Section overMarkets(
      Map<String, List<RiskStanding>> standings,
      Frequency frequency,
      List<ModelBacktest> tests,
      Function<String, TableCell> market) {
    List<List<TableCell>> rows =
        RiskText.ranked(standings).stream()
            .map(row -> row(row.getKey(), row.getValue(), frequency))
            .toList();
    if (rows.isEmpty()) {
      return Section.NONE;
    }
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new ReportTable(
            "Backtests of VaR and ES over all markets",
            List.of(
                "Model",
                "VaR",
                "Any test fails",
                "Kupiec rejects",
                "Rate",
                "Loss / ES",
                "Joint loss"),
            rows,
            "Figures are means over the markets. Each test fails a sound model in up to one market of twenty. A lower joint loss is better.",
            Look.PLAIN));
    List<List<TableCell>> failed =
        tests.stream()
            .filter(row -> !row.test().failures().isEmpty())
            .map(row -> failure(market.apply(row.market()), row))
            .toList();
    if (!failed.isEmpty()) {
      List<String> headings = List.of("Market", "Model", "VaR", "Verdict", "Breaches", "Expected");
      blocks.addAll(
          new ReportTable("Failed backtests", headings, failed, "", Look.PLAIN)
              .cutAt(FAILURES_SHOWN, "More failed backtests"));
    }
    return new Section(TITLE, blocks);
  }

  /** The verdict comes before the figures, so that a phone shows it without scrolling. */
  static ReportTable backtests(List<ModelBacktest> tests) {
    return new ReportTable(
        "Backtests of VaR and ES",
        List.of(
            "Model",
            "VaR",
            "Verdict",
            "Rate",
            "Kupiec p",
            "Independence p",
            "Light",
            "Loss / ES",
            "ES p",
            "Joint loss"),
        RiskVerdict.ranked(tests).stream().map(RiskSection::row).toList(),
        "VaR is the loss from close to close that should be exceeded at the stated rate, and ES"
            + " (expected shortfall) is the mean loss when it is. A p in bold fails: Kupiec's for"
            + " the rate of breaches, the next for their clustering, the last for too small an ES."
            + " The light is Basel's, on the last 250 periods, where a missing VaR counts as a breach. A lower joint loss is better.",
        Look.PLAIN);
  }

  static ReportTable breaches(List<ModelBacktest> tests) {
    List<List<TableCell>> rows = new ArrayList<>();
    for (ModelBacktest row : RiskVerdict.ranked(tests)) {
      RiskBacktest test = row.test();
      rows.add(
          List.of(
              TableCell.words(row.model()),
              TableCell.words(row.name()),
              TableCell.count(test.periods()),
              TableCell.count(test.breaches()),
              expected(test),
              TableCell.percent(test.rate(), 2).unless(test.reason())));
    }
    return new ReportTable(
        "Breaches of each VaR",
        List.of("Model", "VaR", "Periods", "Breaches", "Expected", "Rate"),
        rows,
        "",
        Look.FOLDED);
  }

  private static List<TableCell> row(ModelBacktest row) {
    RiskBacktest test = row.test();
    Shortfall shortfall = test.shortfall();
    return List.of(
        TableCell.words(row.model()),
        TableCell.words(row.name()),
        verdict(test),
        TableCell.percent(test.rate(), 2).unless(test.reason()),
        p(test.kupiec(), test, Failure.TOO_MANY_BREACHES, Failure.TOO_FEW_BREACHES),
        p(test.independence(), test, Failure.CLUSTERED_BREACHES),
        TableCell.words(light(test.trafficLight())),
        TableCell.decimals(shortfall.lossOverEs(), 2).unless(shortfall.reason()),
        p(shortfall.acerbiSzekely(), test, Failure.SHORTFALL_TOO_SMALL),
        TableCell.decimals(shortfall.jointLoss(), 4).unless(shortfall.reason()));
  }

  private static String light(@Nullable TrafficLight light) {
    if (light == null) {
      return Figures.UNDEFINED;
    }
    return light.zone() + (light.missing() == 0 ? "" : " (%s missing)".formatted(light.missing()));
  }

  /** In bold if the verdict names one of the failures that it is the evidence of. */
  private static TableCell p(TestResult evidence, RiskBacktest test, Failure... of) {
    TableCell cell =
        TableCell.figure(Figures.probability(evidence.p()), evidence.p()).unless(evidence.reason());
    return Collections.disjoint(test.failures(), List.of(of)) ? cell : cell.styled("strong");
  }

  static TableCell verdict(RiskBacktest test) {
    return TableCell.words(RiskVerdict.brief(test))
        .styled(test.failures().isEmpty() ? "brief" : "brief failed");
  }

  private static TableCell expected(RiskBacktest test) {
    return TableCell.decimals(test.probability() * test.periods(), 1);
  }

  private static List<TableCell> failure(TableCell market, ModelBacktest row) {
    return List.of(
        market,
        TableCell.words(row.own()),
        TableCell.words(row.name()).styled("brief"),
        verdict(row.test()),
        TableCell.count(row.test().breaches()),
        expected(row.test()));
  }

  private static List<TableCell> row(String model, RiskStanding standing, Frequency frequency) {
    return List.of(
        TableCell.words(model),
        TableCell.words(RiskVerdict.name(standing.days(), standing.probability(), frequency)),
        TableCell.outOf(standing.failed(), standing.markets()),
        TableCell.outOf(standing.kupiec(), standing.markets()),
        TableCell.percent(standing.rate(), 2),
        TableCell.decimals(standing.lossOverEs(), 2).unless(standing.reason()),
        TableCell.decimals(standing.jointLoss(), 4).unless(standing.reason()));
  }

  /** The first release tested one VaR of each model, and no ES. */
  private static ReportTable firstReleases(Result result) {
    List<List<TableCell>> rows = new ArrayList<>();
    for (String model : result.ranking()) {
      RiskBacktest.Brief test = result.model(model).valueAtRisk();
      if (test != null) {
        rows.add(
            List.of(
                TableCell.words(model),
                TableCell.words(RiskVerdict.percent(test.probability())),
                TableCell.count(test.breaches()),
                TableCell.decimals(test.probability() * test.days(), 1),
                TableCell.percent(test.rate(), 2).unless(test.reason()),
                TableCell.probability(test.kupiec().p()),
                TableCell.probability(test.independence().p()),
                TableCell.probability(test.christoffersen().p())));
      }
    }
    return new ReportTable(
        "Breaches of each VaR",
        List.of(
            "Model",
            "VaR",
            "Breaches",
            "Expected",
            "Rate",
            "Kupiec p",
            "Independence p",
            "Christoffersen p"),
        rows,
        "A p below 0.05 counts against the VaR: its breaches are too many or too few, or they come in clusters, or either.",
        Look.PLAIN);
  }
}
