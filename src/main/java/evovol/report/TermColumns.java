package evovol.report;

import evovol.report.Verdict.Tile;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportRows;
import evovol.report.layout.TableCell;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The volatility, VaR and ES over each term, of a market or a portfolio, for a page or a terminal.
 *
 * @param period what one row spans, such as day
 * @param volatility shows a volatility
 * @param loss shows a VaR or an ES
 */
record TermColumns(
    String period, DoubleFunction<TableCell> volatility, DoubleFunction<TableCell> loss) {

  ReportRows addTo(ReportRows row, TermForecast term) {
    row.words("Term", Figures.count(term.days(), period));
    if (term.through() != null) {
      row.words("Through", term.through());
    }
    return addTails(row.add("Volatility", volatility.apply(term.volatility())), term);
  }

  /** Adds the VaR and ES at each probability. */
  ReportRows addTails(ReportRows row, TermForecast term) {
    for (Tail tail : term.risk()) {
      String name = Figures.level(tail.probability());
      row.add(name + " VaR", loss.apply(tail.var())).add(name + " ES", loss.apply(tail.es()));
    }
    return row;
  }

  void addWithInterval(ReportRows row, TermForecast term) {
    addTo(row, term).add("80% interval", interval(term));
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
