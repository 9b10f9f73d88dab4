package evovol.report;

import evovol.file.FolderNames;
import evovol.portfolio.Book;
import evovol.portfolio.BookForecast;
import evovol.portfolio.BookTail;
import evovol.portfolio.Portfolio;
import evovol.report.RiskVerdict.ModelBacktest;
import evovol.report.Verdict.Tile;
import evovol.report.layout.BarChart;
import evovol.report.layout.Block;
import evovol.report.layout.Chart;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.BookOutput;
import evovol.result.Details;
import evovol.result.MarketsSummary;
import evovol.result.RiskResult;
import evovol.risk.RiskBacktest;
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
    this.backtests = RiskVerdict.rows(output.result());
  }

  /** For the page of all markets: the model's backtests on each book, with a link to its page. */
  static Section overview(MarketsSummary pooled) {
    Map<String, RiskResult.MarketRisk> books = pooled.portfolios();
    if (books == null) {
      return Section.NONE;
    }
    List<List<TableCell>> rows = new ArrayList<>();
    FolderNames.of(books.keySet())
        .forEach(
            (name, folder) -> {
              String page = "portfolios/" + folder.replace("%", "%25") + "/report.html";
              Map.Entry<String, RiskResult.ModelRisk> own =
                  Objects.requireNonNull(books.get(name)).models().entrySet().iterator().next();
              for (RiskBacktest test : own.getValue().risk()) {
                rows.add(
                    List.of(
                        TableCell.words(name).linkedTo(page),
                        TableCell.words(
                            RiskVerdict.name(test.days(), test.probability(), pooled.frequency())),
                        RiskSection.verdict(test),
                        TableCell.percent(test.rate(), 2).unless(test.reason()),
                        TableCell.words(own.getKey())));
              }
            });
    return Section.of(
        "Portfolios",
        new ReportTable(
            "Backtests of each portfolio",
            List.of("Portfolio", "VaR", "Verdict", "Rate", "Model"),
            rows,
            "Each portfolio's own page has its next forecast, each position's part, and the baselines.",
            Look.PLAIN));
  }

  Verdict verdict() {
    List<ModelBacktest> own =
        backtests.stream().filter(row -> row.own().equals(book.model())).toList();
    ModelBacktest first = own.get(0);
    List<String> sentences = new ArrayList<>();
    RiskVerdict.ranked(backtests).stream()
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
    BookForecast.Term term = next.term().get(0);
    BookTail tail = term.risk().get(0);
    String chance = RiskVerdict.percent(tail.probability());
    return Html.of(
        "<aside class=\"next\">\n<p><b>For %s</b>, from %s for each market</p>\n%s</aside>\n",
        next.firstDay(),
        book.model(),
        Tile.list(
            List.of(
                new Tile(amount(term.volatility()), "volatility, as an annual rate"),
                new Tile(
                    amount(tail.var()),
                    "value at risk: a larger loss has a %s chance".formatted(chance)),
                new Tile(amount(tail.es()), "expected shortfall: the mean loss beyond that"))));
  }

  List<Section> sections() {
    RiskResult result = output.result();
    List<Block> tests = new ArrayList<>(List.of(RiskSection.backtests(backtests)));
    tests.addAll(charts());
    tests.add(RiskSection.breaches(backtests));
    BookForecast next = book.next();
    return List.of(
        next == null ? Section.NONE : Section.of("Next forecast", terms(next), positions(next)),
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

  private ReportTable terms(BookForecast next) {
    List<String> headings = new ArrayList<>(List.of("Term", "Through", "Volatility"));
    for (BookTail tail : next.term().get(0).risk()) {
      headings.add(RiskVerdict.percent(tail.probability()) + " VaR");
      headings.add(RiskVerdict.percent(tail.probability()) + " ES");
    }
    List<List<TableCell>> rows = new ArrayList<>();
    for (BookForecast.Term term : next.term()) {
      List<TableCell> row = new ArrayList<>();
      row.add(TableCell.words(Figures.count(term.days(), next.period())));
      row.add(TableCell.words(term.through()));
      row.add(cell(term.volatility()));
      term.risk().forEach(tail -> row.addAll(List.of(cell(tail.var()), cell(tail.es()))));
      rows.add(row);
    }
    String note = PortfolioText.meaning(book.unit()) + " " + String.join(" ", next.notes());
    return new ReportTable(
        "Volatility, VaR and ES over each term", headings, rows, note, Look.PLAIN);
  }

  private BarChart positions(BookForecast next) {
    List<BarChart.BarSet> views = new ArrayList<>();
    boolean money = book.unit().equals(Book.MONEY);
    for (BookForecast.Term term : next.term()) {
      BookTail tail = term.risk().get(0);
      views.add(
          new BarChart.BarSet(
              RiskVerdict.name(term.days(), tail.probability(), output.result().frequency())
                  + " ES",
              money ? "loss, in money" : "loss, in % of capital",
              List.of("position", "part of the ES"),
              tail.largestFirst().stream()
                  .limit(MOST_BARS)
                  .map(
                      part ->
                          new BarChart.Bar(
                              part.getKey(),
                              (money ? 1 : 100) * part.getValue(),
                              amount(part.getValue()),
                              null))
                  .toList()));
    }
    return new BarChart(
        "Each position's part of the ES",
        "The parts add up to the ES, and that of a hedge is negative."
            + (next.positions().size() > MOST_BARS
                ? " These are the largest; result.json has them all."
                : ""),
        views);
  }

  private TableCell cell(double value) {
    return TableCell.figure(amount(value), value);
  }

  private String amount(double value) {
    return PortfolioText.amount(value, book.unit()).replace('-', '\u2212');
  }
}
