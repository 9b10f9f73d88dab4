package evovol.report;

import evovol.file.FolderNames;
import evovol.portfolio.Book;
import evovol.portfolio.BookForecast;
import evovol.portfolio.BookTail;
import evovol.portfolio.Portfolio;
import evovol.report.layout.BarChart;
import evovol.report.layout.Block;
import evovol.report.layout.Chart;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.BookOutput;
import evovol.result.Details;
import evovol.result.MarketsSummary;
import evovol.result.RiskResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The page of one portfolio: its next forecast, where the risk lies, and its backtests. */
final class PortfolioPage {
  private static final int MOST_BARS = 25;

  private final BookOutput output;
  private final RiskResult.Portfolio book;
  private final List<ModelBacktest> backtests;

  PortfolioPage(BookOutput output) {
    this.output = output;
    this.book = output.book();
    this.backtests = ModelBacktest.of(output.result());
  }

  /** For the page of all markets: the model's backtests on each book, with a link to its page. */
  static Section overview(MarketsSummary pooled) {
    Map<String, RiskResult.MarketRisk> books = pooled.portfolios();
    if (books == null) {
      return Section.NONE;
    }
    Map<String, String> folders = FolderNames.of(books.keySet());
    List<ModelBacktest> rows = new ArrayList<>();
    for (Map.Entry<String, RiskResult.MarketRisk> book : books.entrySet()) {
      List<ModelBacktest> all =
          ModelBacktest.of(book.getKey(), book.getValue().models(), pooled.frequency());
      rows.addAll(all.isEmpty() ? all : ModelBacktest.only(all.get(0).own(), all));
    }
    return Section.of(
        "Portfolios",
        Columns.of(rows)
            .add(
                "Portfolio",
                row ->
                    TableCell.words(row.market())
                        .linkedTo("portfolios/" + folders.get(row.market())))
            .words("VaR", ModelBacktest::name)
            .add("Verdict", RiskSection::verdict)
            .add("Breached", RiskSection::rate)
            .words("Model", ModelBacktest::own)
            .table(
                "Backtests of each portfolio",
                "Each portfolio's own page has its next forecast, each position's part, and the baselines.",
                Look.PLAIN));
  }

  Verdict verdict() {
    List<ModelBacktest> own = ModelBacktest.only(book.model(), backtests);
    ModelBacktest first = own.get(0);
    List<String> sentences = new ArrayList<>();
    ModelBacktest.ranked(backtests).stream()
        .filter(
            row ->
                row.name().equals(first.name())
                    && Double.isFinite(row.test().shortfall().jointLoss()))
        .findFirst()
        .ifPresent(
            best ->
                sentences.add(
                    "Of %s and the two baselines, %s has the lowest joint loss for that VaR."
                        .formatted(book.model(), best.own())));
    RiskVerdict.of(own).ifPresent(sentences::add);
    sentences.add(Portfolio.ONE_CURRENCY);
    return new Verdict(
        book.name(),
        "value at risk, tested from %s to %s".formatted(book.test().from(), book.test().to()),
        "The %s VaR was breached in %s of %s"
            .formatted(
                first.name(),
                Figures.count(first.test().breaches()),
                Figures.count(first.test().periods(), "period")),
        sentences,
        List.of(),
        output.result().warnings().size());
  }

  Html card() {
    BookForecast next = book.next();
    if (next == null) {
      return Html.NOTHING;
    }
    Html heading = Html.of("<b>For %s</b>, from %s for each market", next.firstDay(), book.model());
    return PortfolioText.columns(next).card(heading, TermColumns.terms(next).get(0), List.of());
  }

  List<Section> sections() {
    RiskResult result = output.result();
    List<Block> tests = new ArrayList<>(List.of(RiskSection.backtests(backtests)));
    tests.addAll(charts());
    tests.add(RiskSection.breaches(backtests));
    BookForecast next = book.next();
    return List.of(
        next == null
            ? Section.NONE
            : Section.of("Next forecast", PortfolioText.terms(next), positions(next)),
        new Section("Backtests", tests),
        DataSection.of(result.warnings(), result.inputs(), result.parameters()));
  }

  /** Money is drawn in thousands or millions where an axis has no room for all its digits. */
  private List<Chart> charts() {
    List<Details.Periods> all = Objects.requireNonNullElse(output.details().risk(), List.of());
    double largest =
        all.stream()
            .flatMapToDouble(own -> Arrays.stream(own.returns()))
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    double scale = largest < 1e4 ? 1 : largest < 1e7 ? 1e3 : 1e6;
    String unit =
        book.unit().equals(Book.MONEY)
            ? "gain, in " + (scale == 1 ? "money" : scale == 1e3 ? "thousands" : "millions")
            : "simple return (0.01 = 1%)";
    return RiskCharts.of(output, all.stream().map(own -> own.times(1 / scale)).toList(), unit);
  }

  private BarChart positions(BookForecast next) {
    List<BarChart.BarSet> views = new ArrayList<>();
    boolean money = book.unit().equals(Book.MONEY);
    for (BookForecast.Term term : next.term()) {
      BookTail tail = term.risk().get(0);
      views.add(
          new BarChart.BarSet(
              ModelBacktest.name(term.days(), tail.probability(), output.result().frequency())
                  + " ES",
              money ? "loss, in money" : "loss, in % of capital",
              List.of("position", "part of the ES"),
              tail.largestFirst().stream().limit(MOST_BARS).map(this::bar).toList()));
    }
    return new BarChart(
        "Each position's part of the ES",
        "The parts add up to the ES, and that of a hedge is negative."
            + (next.positions().size() > MOST_BARS
                ? " These are the largest; result.json has them all."
                : ""),
        views);
  }

  private BarChart.Bar bar(Map.Entry<String, Double> part) {
    double length = (book.unit().equals(Book.MONEY) ? 1 : 100) * part.getValue();
    String text = PortfolioText.amount(part.getValue(), book.unit()).text();
    return new BarChart.Bar(part.getKey(), length, text, null);
  }
}
