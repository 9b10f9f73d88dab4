package evovol.report;

import evovol.file.Resources;
import evovol.report.layout.Html;
import evovol.report.layout.ReportTable;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.report.layout.TableFormat;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.result.RunOutput;
import evovol.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A result for people to read. The same findings give the same bytes. */
public final class Report {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private static final Html LINK_BACK =
      Html.of("<p class=\"back\"><a href=\"../../report.html\">All markets</a></p>\n");

  private static final String RESULT = "result.json";

  private final Html back;
  private final String sources;
  private final Verdict verdict;
  private final Html card;
  private final List<Section> sections;

  private Report(Html back, Verdict verdict, Html card, List<Section> sections, String sources) {
    this.sources = sources;
    this.back = back;
    this.card = card;
    this.verdict = verdict;
    this.sections = sections.stream().filter(section -> !section.blocks().isEmpty()).toList();
  }

  /** Takes the market's name if it is one of many, whose page lies two folders up. */
  public static Report of(RunOutput findings, Optional<String> market) {
    Result result = findings.result();
    Optional<NextSection> next =
        Optional.ofNullable(findings.details().next()).map(NextSection::new);
    return new Report(
        market.isPresent() ? LINK_BACK : Html.NOTHING,
        MarketVerdict.of(result, market),
        next.map(section -> section.card(result.ranking().get(0))).orElse(Html.NOTHING),
        List.of(
            RankingSection.of(result),
            next.map(NextSection::section).orElse(new Section("")),
            ForecastSection.of(findings),
            new PairSection(result).section(),
            BaselineTests.of(findings),
            new RegressionSection(result).section(),
            FormulaSection.of(findings),
            HorizonSection.of(findings),
            RiskSection.of(findings),
            SeriesSection.of(findings),
            CheckSection.of(Map.of("", result.dataChecks())),
            DataSection.of(result)),
        "result.json, of forecasts.csv for the past forecasts, and of details.json for "
            + (next.isPresent() ? "the next forecast and " : "")
            + "the other charts");
  }

  public static Report of(MarketsSummary pooled) {
    PooledPage page = new PooledPage(pooled);
    return new Report(Html.NOTHING, page.verdict(), Html.NOTHING, page.sections(), RESULT);
  }

  public static Report of(Study study) {
    StudyPage page = new StudyPage(study);
    return new Report(
        Html.NOTHING, page.verdict(), Html.NOTHING, page.sections(), "each run's result.json");
  }

  /** The page for VaRs that were made elsewhere. */
  public static Report of(RiskResult result) {
    List<ModelBacktest> tests = ModelBacktest.of(result);
    List<Section> sections = new ArrayList<>();
    if (result.standings() != null) {
      ReportTable standings = RiskSection.standings(result.standings(), result.frequency());
      sections.add(RiskSection.overMarkets(standings, tests, TableCell::words));
    }
    sections.add(new Section("Backtests").add(RiskSection.backtests(tests)));
    sections.add(DataSection.of(RiskVerdict.warnings(result), result.recipe()));
    return new Report(Html.NOTHING, RiskVerdict.of(result), Html.NOTHING, sections, RESULT);
  }

  public static Report of(BookOutput book) {
    PortfolioPage page = new PortfolioPage(book);
    return new Report(
        LINK_BACK,
        page.verdict(),
        page.card(),
        page.sections(),
        "result.json, and of details.json for the past VaRs");
  }

  /** One page that needs no other file and no network. */
  public String html() {
    List<Html> links = new ArrayList<>();
    List<Html> body = new ArrayList<>();
    for (Section section : sections) {
      // The last section holds the warnings, to which the verdict links.
      String id = links.size() == sections.size() - 1 ? "data" : "section-" + (links.size() + 1);
      links.add(Html.of("<a href=\"#%s\">%s</a>\n", id, section.title()));
      Html blocks = Html.join(section.blocks().stream());
      body.add(
          Html.of("<section id=\"%s\">\n<h2>%s</h2>\n%s</section>\n", id, section.title(), blocks));
    }
    Html style =
        files(
            UPLOT + "dist/uPlot.min.css",
            "page.css",
            "tables.css",
            "charts.css",
            "formulas.css",
            "print.css");
    Html script =
        files(UPLOT + "dist/uPlot.iife.min.js", "page.js", "downloads.js", "charts.js", "bars.js");
    return Html.of(
            Resources.text(Html.class, "page.html"),
            verdict.subject(),
            style,
            back,
            verdict.html(card),
            Html.join(links.stream()),
            Html.join(body.stream()),
            sources,
            files(UPLOT + "LICENSE"),
            script)
        .markup();
  }

  /** Every table of the page, in its order. */
  public String tables(TableFormat format) {
    return sections.stream()
        .flatMap(section -> section.blocks().stream())
        .filter(ReportTable.class::isInstance)
        .map(table -> format.write((ReportTable) table, ""))
        .collect(Collectors.joining("\n"));
  }

  private static Html files(String... names) {
    return Html.join(
        List.of(names).stream().map(name -> new Html(Resources.text(Html.class, name) + "\n")));
  }
}
