package evovol.report;

import static evovol.report.layout.TextTable.figure;
import static evovol.report.layout.TextTable.paragraph;

import evovol.portfolio.Book;
import evovol.portfolio.BookForecast;
import evovol.portfolio.Portfolio;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.TableCell;
import evovol.report.layout.TextTable;
import evovol.result.BookOutput;
import evovol.result.RiskResult;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** A portfolio's forecast and backtests, for a terminal. */
public final class PortfolioText {
  private static final int POSITIONS_SHOWN = 10;

  private PortfolioText() {}

  /** An amount or a loss: money to the cent, or a share of capital as a percentage. */
  static TableCell amount(double value, String unit) {
    return unit.equals(Book.MONEY) && Double.isFinite(value)
        ? TableCell.figure(figure("%,.2f", value).replace('-', '−'), value)
        : TableCell.percent(value, 2);
  }

  static TermColumns columns(BookForecast book) {
    DoubleFunction<TableCell> amount = value -> amount(value, book.unit());
    return new TermColumns(book.period(), amount, amount);
  }

  static ReportTable terms(BookForecast book) {
    ReportRows rows = new ReportRows();
    book.term().forEach(term -> columns(book).addTo(rows.next(), term));
    return rows.table(
        "Volatility, VaR and ES over each term",
        "Volatility is annual. VaR and ES are losses in simple returns, %s, with the positions left untouched over the term. %s"
            .formatted(
                book.unit().equals(Book.MONEY) ? "in money" : "as a share of capital",
                String.join(" ", book.notes())),
        Look.PLAIN);
  }

  public static String of(String name, BookForecast book) {
    ReportTable terms = terms(book);
    return "\n%s after %s, for %s, from %s:\n\n%s\n%s%s"
        .formatted(
            name,
            book.after(),
            book.firstDay(),
            String.join(" and ", book.models()),
            terms.text(),
            positions(book, book.term().get(0)),
            paragraph(terms.note()));
  }

  /** Those that add most to the ES, or take most from it. */
  private static String positions(BookForecast book, TermForecast term) {
    Tail tail = term.risk().get(0);
    String level =
        "%s-%s %s ES".formatted(term.days(), book.period(), Figures.level(tail.probability()));
    ReportRows rows = new ReportRows();
    for (Map.Entry<String, Double> part :
        tail.largestFirst().stream().limit(POSITIONS_SHOWN).toList()) {
      rows.next()
          .words("Position", part.getKey())
          .add("Held", amount(book.positions().getOrDefault(part.getKey(), 0.0), book.unit()))
          .add(level, amount(part.getValue(), book.unit()))
          .add("Share", TableCell.percent(part.getValue() / tail.es(), 1));
    }
    int more = tail.components().size() - POSITIONS_SHOWN;
    return rows.text() + (more > 0 ? "--json gives the other %s.\n".formatted(more) : "");
  }

  public static String of(BookOutput output) {
    RiskResult.Portfolio book = output.book();
    List<ModelBacktest> rows = ModelBacktest.of(output.result());
    return "\n%s from %s to %s, with %s for each market:\n%s%s%s"
        .formatted(
            book.name(),
            book.test().from(),
            book.test().to(),
            book.model(),
            RiskVerdict.of(ModelBacktest.only(book.model(), rows))
                .map(TextTable::paragraph)
                .orElse(""),
            RiskSection.text(rows),
            book.next() == null ? Portfolio.ONE_CURRENCY + "\n" : of(book.name(), book.next()));
  }
}
