package evovol.report;

import evovol.portfolio.Book;
import evovol.portfolio.BookForecast;
import evovol.portfolio.Portfolio;
import evovol.report.layout.BarChart;
import evovol.report.layout.Chart;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.BookOutput;
import evovol.result.Details;
import evovol.result.MarketsSummary;
import evovol.result.RiskResult;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import evovol.store.OutputFolder;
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
  private final boolean money;
  private final List<ModelBacktest> backtests;

  /** Those of the model. A baseline's failure is not the portfolio's. */
  private final List<ModelBacktest> own;

  PortfolioPage(BookOutput output) {
    this.output = output;
    this.book = output.book();
    this.money = book.unit().equals(Book.MONEY);
    this.backtests = ModelBacktest.of(output.result());
    this.own = ModelBacktest.only(book.model(), backtests);
  }

  /** For the page of all markets: the model's backtests on each book, with a link to its page. */
  static Section overview(MarketsSummary pooled) {
    Map<String, RiskResult.MarketRisk> books =
        Objects.requireNonNullElse(pooled.portfolios(), Map.of());
    Map<String, String> folders = OutputFolder.portfolioFolders(books.keySet());
    ReportRows rows = new ReportRows();
    for (Map.Entry<String, RiskResult.MarketRisk> book : books.entrySet()) {
      String name = book.getKey();
      TableCell link = TableCell.words(name).linkedTo(Objects.requireNonNull(folders.get(name)));
      List<ModelBacktest> all =
          ModelBacktest.of(name, book.getValue().models(), pooled.frequency());
      for (ModelBacktest own : all.isEmpty() ? all : ModelBacktest.only(all.get(0).model(), all)) {
        rows.next().add("Portfolio", link);
        RiskSection.addOutcome(rows, own).words("Model", own.model());
      }
    }
    String note =
        "Each portfolio's own page has its next forecast, each position's part, and the baselines.";
    return new Section("Portfolios")
        .add(rows.table("Backtests of each portfolio", note, Look.PLAIN));
  }

  Verdict verdict() {
    ModelBacktest first = own.get(0);
    List<String> sentences = new ArrayList<>();
    String lowest = "Of %s and the two baselines, %s has the lowest joint loss for that VaR.";
    ModelBacktest.ranked(backtests).stream()
        .filter(row -> row.name().equals(first.name()))
        .filter(row -> Double.isFinite(row.test().shortfall().jointLoss()))
        .findFirst()
        .ifPresent(best -> sentences.add(lowest.formatted(book.model(), best.model())));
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
    return PortfolioText.columns(next).card(heading, next.term().get(0), List.of());
  }

  List<Section> sections() {
    RiskResult result = output.result();
    Section next = new Section("Next forecast");
    if (book.next() != null) {
      next.add(PortfolioText.terms(book.next()), positions(book.next()));
    }
    return List.of(
        next,
        new Section("Backtests").add(RiskSection.backtests(backtests)).add(charts()),
        DataSection.of(result.warnings(), result.recipe()));
  }

  /** Money is drawn in thousands or millions where an axis has no room for all its digits. */
  private List<Chart> charts() {
    List<Details.Periods> all = Objects.requireNonNullElse(output.details().risk(), List.of());
    double largest =
        all.stream()
            .flatMapToDouble(periods -> Arrays.stream(periods.returns()))
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    double scale = largest < 1e4 ? 1 : largest < 1e7 ? 1e3 : 1e6;
    String unit =
        money
            ? "gain, in " + (scale == 1 ? "money" : scale == 1e3 ? "thousands" : "millions")
            : "simple return (0.01 = 1%)";
    return new RiskCharts(own, output.result().frequency(), unit, 1 / scale).of(all);
  }

  private BarChart positions(BookForecast next) {
    List<BarChart.BarSet> views = new ArrayList<>();
    for (TermForecast term : next.term()) {
      Tail tail = term.risk().get(0);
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
    String text = PortfolioText.amount(part.getValue(), book.unit()).text();
    return new BarChart.Bar(part.getKey(), (money ? 1 : 100) * part.getValue(), text, null);
  }
}
