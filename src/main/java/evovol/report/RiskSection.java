package evovol.report;

import static evovol.report.layout.TableCell.decimals;
import static evovol.report.layout.TableCell.outOf;
import static evovol.report.layout.TableCell.percent;
import static evovol.report.layout.TableCell.probability;

import evovol.market.Frequency;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskBacktest.Failure;
import evovol.risk.RiskStanding;
import evovol.risk.Shortfall;
import evovol.risk.TrafficLight;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The backtests of each model's value at risk, in one market and over many. */
public final class RiskSection {
  private static final String TITLE = "Value at risk";
  private static final int FAILURES_SHOWN = 12;
  private static final String LEGEND =
      "VaR and ES are losses from close to close. A lower joint loss is better.\n";

  private RiskSection() {}

  static Section of(RunOutput findings) {
    List<ModelBacktest> tests = ModelBacktest.of(findings.result());
    return new Section(TITLE)
        .add(tests.isEmpty() ? firstReleases(findings.result()) : backtests(tests))
        .add(RiskCharts.of(findings, tests));
  }

  /** Each model's record, and then each of these tests that failed. */
  static Section overMarkets(
      ReportTable standings, List<ModelBacktest> tests, Function<String, TableCell> market) {
    ReportRows rows = new ReportRows();
    for (ModelBacktest own : tests.stream().filter(ModelBacktest::failed).toList()) {
      addOutcome(
          rows.next().add("Market", market.apply(own.market())).words("Model", own.model()), own);
    }
    ReportTable failed = rows.table("Failed backtests", "", Look.PLAIN);
    return new Section(TITLE)
        .add(standings)
        .add(failed.cutAt(FAILURES_SHOWN, "More failed backtests"));
  }

  /** For a terminal. Empty if no VaR was tested. */
  static String text(List<ModelBacktest> tests) {
    boolean tested = tests.stream().anyMatch(own -> own.test().periods() > 0);
    ReportTable table = backtests(tests).without("Breaches", "Expected", "Independence p", "ES p");
    return tested ? "\n" + table.text() + LEGEND : "";
  }

  /** The same for the standings over many markets. */
  public static String text(ReportTable standings) {
    return standings.blank()
        ? ""
        : "\n" + standings.text() + "Figures are means over the markets.\n" + LEGEND;
  }

  static ReportTable standings(MarketsSummary pooled) {
    Map<String, List<RiskStanding>> models = new LinkedHashMap<>();
    pooled
        .models()
        .forEach((name, own) -> models.put(name, own.risk() == null ? List.of() : own.risk()));
    return standings(models, pooled.frequency());
  }

  /** By period and probability, and within those from the lowest joint loss up. */
  public static ReportTable standings(Map<String, List<RiskStanding>> models, Frequency frequency) {
    List<Map.Entry<String, RiskStanding>> all = new ArrayList<>();
    models.forEach((model, standings) -> standings.forEach(own -> all.add(Map.entry(model, own))));
    all.sort(
        Map.Entry.comparingByValue(
            Comparator.comparingInt(RiskStanding::days)
                .thenComparingDouble(RiskStanding::probability)
                .thenComparingDouble(RiskStanding::jointLoss)));
    ReportRows rows = new ReportRows();
    for (Map.Entry<String, RiskStanding> model : all) {
      RiskStanding own = model.getValue();
      rows.next()
          .words("Model", model.getKey())
          .words("VaR", ModelBacktest.name(own.days(), own.probability(), frequency))
          .add("Any test fails", outOf(own.failed(), own.markets()))
          .add("Kupiec rejects", outOf(own.kupiec(), own.markets()))
          .add("Breached", percent(own.rate(), 2))
          .add("Loss / ES", decimals(own.lossOverEs(), 2).unless(own.reason()))
          .add("Joint loss", decimals(own.jointLoss(), 4).unless(own.reason()));
    }
    return rows.table(
        "Backtests of VaR and ES over all markets",
        "Figures are means over the markets. Each test fails a sound model in up to one market of twenty. A lower joint loss is better.",
        Look.PLAIN);
  }

  static ReportTable backtests(List<ModelBacktest> tests) {
    ReportRows rows = new ReportRows();
    for (ModelBacktest own : ModelBacktest.ranked(tests)) {
      RiskBacktest test = own.test();
      Shortfall shortfall = test.shortfall();
      addOutcome(rows.next().words("Model", own.label()), own)
          .add(
              "Kupiec p",
              p(test, test.kupiec(), Failure.TOO_MANY_BREACHES, Failure.TOO_FEW_BREACHES))
          .add("Independence p", p(test, test.independence(), Failure.CLUSTERED_BREACHES))
          .words("Light", light(test.trafficLight()))
          .add("Loss / ES", decimals(shortfall.lossOverEs(), 2).unless(shortfall.reason()))
          .add("ES p", p(test, shortfall.acerbiSzekely(), Failure.SHORTFALL_TOO_SMALL))
          .add("Joint loss", decimals(shortfall.jointLoss(), 4).unless(shortfall.reason()));
    }
    return rows.table(
        "Backtests of VaR and ES",
        "VaR is the loss from close to close that should be exceeded at the stated rate, and ES"
            + " (expected shortfall) is the mean loss when it is. A p in bold fails: Kupiec's for"
            + " the rate of breaches, the next for their clustering, the last for too small an ES."
            + " The light is Basel's, on the last 250 periods, where a missing VaR counts as a breach. A lower joint loss is better.",
        Look.PLAIN);
  }

  /** The verdict comes before the figures, so that a phone shows it without scrolling. */
  static ReportRows addOutcome(ReportRows row, ModelBacktest own) {
    RiskBacktest test = own.test();
    TableCell verdict = TableCell.words(RiskVerdict.brief(test));
    return row.add("VaR", TableCell.words(own.name()).styled("brief"))
        .add("Verdict", verdict.styled(own.failed() ? "brief failed" : "brief"))
        .add("Breached", percent(test.rate(), 2).unless(test.reason()))
        .add("Breaches", outOf(test.breaches(), test.periods()).holding("of", test.periods()))
        .add("Expected", decimals(test.probability() * test.periods(), 1));
  }

  private static String light(@Nullable TrafficLight light) {
    if (light == null) {
      return Figures.UNDEFINED;
    }
    return light.zone() + (light.missing() == 0 ? "" : " (%s missing)".formatted(light.missing()));
  }

  /** In bold if the verdict names one of the failures that it is the evidence of. */
  private static TableCell p(RiskBacktest test, TestResult evidence, Failure... of) {
    boolean named = !Collections.disjoint(test.failures(), List.of(of));
    return TableCell.pValue(evidence.p()).unless(evidence.reason()).boldIf(named);
  }

  /** The first release tested one VaR of each model, and no ES. */
  private static ReportTable firstReleases(Result result) {
    ReportRows rows = new ReportRows();
    for (String model : result.ranking()) {
      RiskBacktest.Brief test = result.model(model).valueAtRisk();
      if (test != null) {
        rows.next()
            .words("Model", model)
            .words("VaR", Figures.level(test.probability()))
            .count("Breaches", test.breaches())
            .add("Expected", decimals(test.probability() * test.days(), 1))
            .add("Breached", percent(test.rate(), 2).unless(test.reason()))
            .add("Kupiec p", probability(test.kupiec().p()))
            .add("Independence p", probability(test.independence().p()))
            .add("Christoffersen p", probability(test.christoffersen().p()));
      }
    }
    return rows.table(
        "Breaches of each VaR",
        "A p below 0.05 counts against the VaR: its breaches are too many or too few, or they come in clusters, or either.",
        Look.PLAIN);
  }
}
