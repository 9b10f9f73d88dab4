package evovol.report;

import evovol.portfolio.BookForecast;
import evovol.portfolio.BookTail;
import evovol.report.Verdict.Tile;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.TableCell;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The volatility, VaR and ES over each term, of a market or a portfolio, for a page or a terminal.
 *
 * @param period what one row spans, such as day
 * @param volatility shows a volatility
 * @param loss shows a VaR or an ES
 */
record TermColumns(
    String period, DoubleFunction<TableCell> volatility, DoubleFunction<TableCell> loss) {
  /** A portfolio's terms in the form of a market's. */
  static List<TermForecast> terms(BookForecast book) {
    return book.term().stream().map(TermColumns::total).toList();
  }

  private static TermForecast total(BookForecast.Term term) {
    List<Tail> risk = term.risk().stream().map(BookTail::total).toList();
    return new TermForecast(
        term.days(), term.through(), term.volatility(), term.low(), term.high(), risk);
  }

  Columns<TermForecast> of(List<TermForecast> terms) {
    return addTo(Columns.of(terms), term -> term, terms.get(0));
  }

  /** Takes one of the terms, to see which figures they have. */
  <T> Columns<T> addTo(Columns<T> columns, Function<T, TermForecast> term, TermForecast any) {
    columns
        .words("Term", row -> Figures.count(term.apply(row).days(), period))
        .addIf(
            any.through() != null,
            "Through",
            row -> TableCell.words("" + term.apply(row).through()))
        .add("Volatility", row -> volatility.apply(term.apply(row).volatility()));
    return addTails(columns, row -> term.apply(row).risk(), any.risk());
  }

  /** The VaR and ES at each of some probabilities. A row that lacks one has an empty cell. */
  <T> Columns<T> addTails(Columns<T> columns, Function<T, List<Tail>> tails, List<Tail> levels) {
    for (Tail level : levels) {
      String name = Figures.level(level.probability());
      columns.add(name + " VaR", row -> cell(tails.apply(row), level, Tail::var));
      columns.add(name + " ES", row -> cell(tails.apply(row), level, Tail::es));
    }
    return columns;
  }

  private TableCell cell(List<Tail> tails, Tail level, ToDoubleFunction<Tail> figure) {
    return tails.stream()
        .filter(tail -> tail.probability() == level.probability())
        .map(tail -> loss.apply(figure.applyAsDouble(tail)))
        .findFirst()
        .orElse(TableCell.EMPTY);
  }

  TableCell interval(TermForecast term) {
    return TableCell.interval(volatility.apply(term.low()), volatility.apply(term.high()));
  }

  /** A card for the top of a page, with a term's figures at the smallest probability. */
  Html card(Html heading, TermForecast term, List<Tile> afterVolatility) {
    List<Tile> tiles = new ArrayList<>();
    tiles.add(
        new Tile(volatility.apply(term.volatility()).text(), "volatility, as an annual rate"));
    tiles.addAll(afterVolatility);
    for (Tail tail : term.risk().stream().limit(1).toList()) {
      String chance = "a larger loss has a %s chance".formatted(Figures.level(tail.probability()));
      tiles.add(new Tile(loss.apply(tail.var()).text(), "value at risk: " + chance));
      tiles.add(
          new Tile(loss.apply(tail.es()).text(), "expected shortfall: the mean loss beyond that"));
    }
    return Html.of("<aside class=\"next\">\n<p>%s</p>\n%s</aside>\n", heading, Tile.list(tiles));
  }
}
