package evovol.report;

import evovol.report.layout.Html;
import evovol.report.layout.ReportTable;
import evovol.report.layout.Resources;
import evovol.report.layout.Section;
import evovol.report.layout.TableFormat;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.result.RunOutput;
import evovol.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

  public static Report of(RunOutput findings) {
    return of(findings, Optional.empty());
  }

  /** Takes the market's name if it is one of many, whose page lies two folders up. */
  public static Report of(RunOutput findings, Optional<String> market) {
    Result result = findings.result();
    List<Section> sections = new ArrayList<>();
    sections.add(new RankingSection(result).section());
    Optional<NextSection> next =
        Optional.ofNullable(findings.details().next()).map(NextSection::new);
    next.map(NextSection::section).ifPresent(sections::add);
    sections.add(new ForecastSection(findings).section());
    sections.add(new PairSection(result).section());
    sections.add(BaselineTests.of(findings));
    sections.add(new RegressionSection(result).section());
    sections.add(FormulaSection.of(findings));
    sections.add(HorizonSection.of(findings));
    sections.add(RiskSection.of(findings));
    sections.add(SeriesSection.of(findings));
    sections.add(CheckSection.of(result.dataChecks()));
    sections.add(DataSection.of(result));
    return new Report(
        market.isPresent() ? LINK_BACK : Html.NOTHING,
        MarketVerdict.of(result, market),
        next.map(section -> section.card(result.ranking().get(0))).orElse(Html.NOTHING),
        sections,
        "result.json, of forecasts.csv for the past forecasts, and of details.json for "
            + (next.isPresent() ? "the next forecast and " : "")
            + "the other charts");
  }

  public static Report of(MarketsSummary pooled) {
    PooledSections parts = new PooledSections(pooled);
    return new Report(
        Html.NOTHING,
        parts.verdict(),
        Html.NOTHING,
        List.of(
            parts.ranking(),
            BaselineTests.of(pooled),
            parts.markets(),
            parts.risk(),
            PortfolioPage.overview(pooled),
            CheckSection.of(pooled),
            DataSection.of(pooled)),
        RESULT);
  }

  public static Report of(Study study) {
    StudyPage page = new StudyPage(study);
    return new Report(
        Html.NOTHING, page.verdict(), Html.NOTHING, page.sections(), "each run's result.json");
  }

  public static Report of(RiskResult result) {
    return new Report(
        Html.NOTHING, RiskPage.verdict(result), Html.NOTHING, RiskPage.sections(result), RESULT);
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
    Html links = Html.join(numbers().mapToObj(this::link));
    Html body = Html.join(numbers().mapToObj(this::section));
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
            Resources.text("page.html"),
            verdict.subject(),
            style,
            back,
            verdict.html(card),
            links,
            body,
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

  private IntStream numbers() {
    return IntStream.range(0, sections.size());
  }

  private Html link(int number) {
    return Html.of("<a href=\"#%s\">%s</a>\n", id(number), sections.get(number).title());
  }

  private Html section(int number) {
    Section section = sections.get(number);
    return Html.of(
        "<section id=\"%s\">\n<h2>%s</h2>\n%s</section>\n",
        id(number), section.title(), Html.join(section.blocks().stream()));
  }

  /** The last section holds the warnings, to which the verdict links. */
  private String id(int number) {
    return number == sections.size() - 1 ? "data" : "section-" + (number + 1);
  }

  private static Html files(String... names) {
    return Html.join(List.of(names).stream().map(name -> new Html(Resources.text(name) + "\n")));
  }
}
