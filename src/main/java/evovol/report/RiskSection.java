package evovol.report;

import static evovol.report.layout.TableCell.decimals;
import static evovol.report.layout.TableCell.outOf;
import static evovol.report.layout.TableCell.percent;
import static evovol.report.layout.TableCell.probability;

import evovol.market.Frequency;
import evovol.report.layout.Block;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.report.layout.TextTable;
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
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The backtests of each model's value at risk, in one market and over many. */
public final class RiskSection {
  private static final String TITLE = "Value at risk";
  private static final int FAILURES_SHOWN = 12;
  private static final String LEGEND =
      "VaR and ES are losses from close to close. A lower joint loss is better.\n";

  private record ModelStanding(String model, RiskStanding own) {}

  /** The first release tested one VaR of each model, and no ES. */
  private record EarlyBacktest(String model, RiskBacktest.Brief test) {}

  private RiskSection() {}

  static Section of(RunOutput findings) {
    List<ModelBacktest> backtests = ModelBacktest.of(findings.result());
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
    ReportTable records = standings(standings, frequency);
    if (records.rows().isEmpty()) {
      return Section.NONE;
    }
    List<Block> blocks = new ArrayList<>(List.of(records));
    List<ModelBacktest> failed = tests.stream().filter(ModelBacktest::failed).toList();
    if (!failed.isEmpty()) {
      blocks.addAll(
          Columns.of(failed)
              .add("Market", row -> market.apply(row.market()))
              .words("Model", ModelBacktest::own)
              .add("VaR", row -> TableCell.words(row.name()).styled("brief"))
              .add("Verdict", RiskSection::verdict)
              .count("Breaches", row -> row.test().breaches())
              .add("Expected", RiskSection::expected)
              .table("Failed backtests", "", Look.PLAIN)
              .cutAt(FAILURES_SHOWN, "More failed backtests"));
    }
    return new Section(TITLE, blocks);
  }

  /**
   * For a terminal: the verdict on some of the rows, and the table of all. Empty without a test.
   */
  static String text(List<ModelBacktest> rows, List<ModelBacktest> judged) {
    String table = backtests(rows).without("Independence p", "ES p").text();
    return RiskVerdict.of(judged)
        .map(verdict -> TextTable.paragraph(verdict) + "\n" + table + LEGEND)
        .orElse("");
  }

  /** For a terminal: the verdict on some tests, and each model's standings over many markets. */
  static String text(
      List<ModelBacktest> tests, Map<String, List<RiskStanding>> models, Frequency frequency) {
    return RiskVerdict.of(tests)
        .map(verdict -> TextTable.paragraph(verdict) + "\n" + text(models, frequency))
        .orElse("");
  }

  /** The standings alone. */
  public static String text(Map<String, List<RiskStanding>> models, Frequency frequency) {
    return standings(models, frequency).text() + "Figures are means over the markets.\n" + LEGEND;
  }

  /** Those of each model that has any. */
  static Map<String, List<RiskStanding>> standings(MarketsSummary pooled) {
    Map<String, List<RiskStanding>> standings = new LinkedHashMap<>();
    pooled
        .models()
        .forEach(
            (name, own) -> standings.put(name, Objects.requireNonNullElse(own.risk(), List.of())));
    return standings;
  }

  /** By period and probability, and within those from the lowest joint loss up. */
  private static ReportTable standings(
      Map<String, List<RiskStanding>> models, Frequency frequency) {
    List<ModelStanding> rows = new ArrayList<>();
    models.forEach((model, all) -> all.forEach(own -> rows.add(new ModelStanding(model, own))));
    rows.sort(
        Comparator.comparingInt((ModelStanding row) -> row.own.days())
            .thenComparingDouble(row -> row.own.probability())
            .thenComparingDouble(row -> row.own.jointLoss()));
    return Columns.of(rows)
        .words("Model", ModelStanding::model)
        .words("VaR", row -> ModelBacktest.name(row.own.days(), row.own.probability(), frequency))
        .add("Any test fails", row -> outOf(row.own.failed(), row.own.markets()))
        .add("Kupiec rejects", row -> outOf(row.own.kupiec(), row.own.markets()))
        .add("Breached", row -> percent(row.own.rate(), 2))
        .add("Loss / ES", row -> decimals(row.own.lossOverEs(), 2).unless(row.own.reason()))
        .add("Joint loss", row -> decimals(row.own.jointLoss(), 4).unless(row.own.reason()))
        .table(
            "Backtests of VaR and ES over all markets",
            "Figures are means over the markets. Each test fails a sound model in up to one market of twenty. A lower joint loss is better.",
            Look.PLAIN);
  }

  /** The verdict comes before the figures, so that a phone shows it without scrolling. */
  static ReportTable backtests(List<ModelBacktest> tests) {
    return named(tests)
        .add("Verdict", RiskSection::verdict)
        .add("Breached", RiskSection::rate)
        .add(
            "Kupiec p",
            p(RiskBacktest::kupiec, Failure.TOO_MANY_BREACHES, Failure.TOO_FEW_BREACHES))
        .add("Independence p", p(RiskBacktest::independence, Failure.CLUSTERED_BREACHES))
        .words("Light", row -> light(row.test().trafficLight()))
        .add("Loss / ES", shortfall(Shortfall::lossOverEs, 2))
        .add("ES p", p(test -> test.shortfall().acerbiSzekely(), Failure.SHORTFALL_TOO_SMALL))
        .add("Joint loss", shortfall(Shortfall::jointLoss, 4))
        .table(
            "Backtests of VaR and ES",
            "VaR is the loss from close to close that should be exceeded at the stated rate, and ES"
                + " (expected shortfall) is the mean loss when it is. A p in bold fails: Kupiec's for"
                + " the rate of breaches, the next for their clustering, the last for too small an ES."
                + " The light is Basel's, on the last 250 periods, where a missing VaR counts as a breach. A lower joint loss is better.",
            Look.PLAIN);
  }

  static ReportTable breaches(List<ModelBacktest> tests) {
    return named(tests)
        .count("Periods", row -> row.test().periods())
        .count("Breaches", row -> row.test().breaches())
        .add("Expected", RiskSection::expected)
        .add("Breached", RiskSection::rate)
        .table("Breaches of each VaR", "", Look.FOLDED);
  }

  private static Columns<ModelBacktest> named(List<ModelBacktest> tests) {
    return Columns.of(ModelBacktest.ranked(tests))
        .words("Model", ModelBacktest::model)
        .words("VaR", ModelBacktest::name);
  }

  private static String light(@Nullable TrafficLight light) {
    if (light == null) {
      return Figures.UNDEFINED;
    }
    return light.zone() + (light.missing() == 0 ? "" : " (%s missing)".formatted(light.missing()));
  }

  /** In bold if the verdict names one of the failures that it is the evidence of. */
  private static Function<ModelBacktest, TableCell> p(
      Function<RiskBacktest, TestResult> test, Failure... of) {
    return row -> {
      TestResult evidence = test.apply(row.test());
      boolean named = !Collections.disjoint(row.test().failures(), List.of(of));
      return TableCell.pValue(evidence.p()).unless(evidence.reason()).boldIf(named);
    };
  }

  private static Function<ModelBacktest, TableCell> shortfall(
      ToDoubleFunction<Shortfall> figure, int places) {
    return row ->
        decimals(figure.applyAsDouble(row.test().shortfall()), places)
            .unless(row.test().shortfall().reason());
  }

  static TableCell verdict(ModelBacktest row) {
    return TableCell.words(RiskVerdict.brief(row.test()))
        .styled(row.failed() ? "brief failed" : "brief");
  }

  static TableCell rate(ModelBacktest row) {
    return percent(row.test().rate(), 2).unless(row.test().reason());
  }

  private static TableCell expected(ModelBacktest row) {
    return decimals(row.test().probability() * row.test().periods(), 1);
  }

  private static ReportTable firstReleases(Result result) {
    List<EarlyBacktest> rows = new ArrayList<>();
    for (String model : result.ranking()) {
      Stream.ofNullable(result.model(model).valueAtRisk())
          .forEach(test -> rows.add(new EarlyBacktest(model, test)));
    }
    return Columns.of(rows)
        .words("Model", EarlyBacktest::model)
        .words("VaR", row -> Figures.level(row.test.probability()))
        .count("Breaches", row -> row.test.breaches())
        .add("Expected", row -> decimals(row.test.probability() * row.test.days(), 1))
        .add("Breached", row -> percent(row.test.rate(), 2).unless(row.test.reason()))
        .add("Kupiec p", row -> probability(row.test.kupiec().p()))
        .add("Independence p", row -> probability(row.test.independence().p()))
        .add("Christoffersen p", row -> probability(row.test.christoffersen().p()))
        .table(
            "Breaches of each VaR",
            "A p below 0.05 counts against the VaR: its breaches are too many or too few, or they come in clusters, or either.",
            Look.PLAIN);
  }
}
