package evovol.report;

import static evovol.report.layout.TextTable.figure;
import static evovol.report.layout.TextTable.paragraph;

import evovol.portfolio.Book;
import evovol.portfolio.BookForecast;
import evovol.portfolio.BookTail;
import evovol.portfolio.Portfolio;
import evovol.report.layout.TextTable;
import evovol.result.BookOutput;
import evovol.result.RiskResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A portfolio's forecast and backtests, for a terminal. */
public final class PortfolioText {
  private static final int POSITIONS_SHOWN = 10;

  private PortfolioText() {}

  /** An amount or a loss: money to the cent, or a share of capital as a percentage. */
  public static String amount(double value, String unit) {
    return unit.equals(Book.MONEY) ? figure("%,.2f", value) : figure("%.2f%%", 100 * value);
  }

  /** What the figures are, as a sentence. */
  public static String meaning(String unit) {
    return "VaR and ES are losses in simple returns, %s, with the positions left untouched over the term."
        .formatted(unit.equals(Book.MONEY) ? "in money" : "as a share of capital");
  }

  public static String of(String name, BookForecast book) {
    BookForecast.Term first = book.term().get(0);
    List<String> headings = new ArrayList<>(List.of(book.period() + "s", "through", "volatility"));
    for (BookTail tail : first.risk()) {
      headings.add(RiskVerdict.percent(tail.probability()) + " VaR");
      headings.add(RiskVerdict.percent(tail.probability()) + " ES");
    }
    TextTable terms = new TextTable(headings.toArray(String[]::new));
    for (BookForecast.Term term : book.term()) {
      List<String> row =
          new ArrayList<>(
              List.of("" + term.days(), term.through(), amount(term.volatility(), book.unit())));
      for (BookTail tail : term.risk()) {
        row.add(amount(tail.var(), book.unit()));
        row.add(amount(tail.es(), book.unit()));
      }
      terms.row(row.toArray(String[]::new));
    }
    return "\n%s after %s, for %s, from %s:\n\n%s\n%s%s"
        .formatted(
            name,
            book.after(),
            book.firstDay(),
            String.join(" and ", book.models()),
            terms,
            positions(book, first),
            paragraph(
                "Volatility is annual. "
                    + meaning(book.unit())
                    + " "
                    + String.join(" ", book.notes())));
  }

  /** Those that add most to the ES, or take most from it. */
  private static String positions(BookForecast book, BookForecast.Term term) {
    BookTail tail = term.risk().get(0);
    String level =
        "%s-%s %s ES"
            .formatted(term.days(), book.period(), RiskVerdict.percent(tail.probability()));
    TextTable table = new TextTable("position", book.unit(), level, "share");
    for (Map.Entry<String, Double> part :
        tail.largestFirst().stream().limit(POSITIONS_SHOWN).toList()) {
      table.row(
          part.getKey(),
          amount(book.positions().getOrDefault(part.getKey(), 0.0), book.unit()),
          amount(part.getValue(), book.unit()),
          figure("%.1f%%", 100 * part.getValue() / tail.es()));
    }
    int more = tail.components().size() - POSITIONS_SHOWN;
    return table + (more > 0 ? "--json gives the other %s.\n".formatted(more) : "");
  }

  public static String of(BookOutput output) {
    RiskResult.Portfolio book = output.book();
    List<RiskVerdict.ModelBacktest> rows = RiskVerdict.rows(output.result());
    return "\n%s from %s to %s, with %s for each market:\n%s%s"
        .formatted(
            book.name(),
            book.test().from(),
            book.test().to(),
            book.model(),
            RiskText.of(rows, rows.stream().filter(row -> row.own().equals(book.model())).toList()),
            book.next() == null ? Portfolio.ONE_CURRENCY + "\n" : of(book.name(), book.next()));
  }
}
