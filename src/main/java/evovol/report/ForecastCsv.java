package evovol.report;

import evovol.portfolio.BookForecast;
import evovol.portfolio.CovarianceMatrix;
import evovol.result.MarketForecasts;
import evovol.result.NextForecast;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import evovol.table.CsvWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Next forecasts as one table, with a row for each market, model, term and probability. */
public final class ForecastCsv {
  private static final double NONE = Double.NaN;
  private static final List<Tail> NO_TAIL = List.of(new Tail(NONE, NONE, NONE));
  private static final List<TermForecast> NO_TERM =
      List.of(new TermForecast(0, "", NONE, NONE, NONE, List.of()));

  private static final List<String> HEADINGS =
      List.of(
          "market,after,model,recommended,forecast,fallback,unit,days,volatility,low,high,probability,var,es,for,through,period,stale,stale_inputs"
              .split(","));

  private ForecastCsv() {}

  public static String of(MarketForecasts all) {
    List<List<Object>> rows = new ArrayList<>();
    all.markets().forEach((name, market) -> addRows(name, market, rows));
    if (all.portfolios() != null) {
      all.portfolios().forEach((name, book) -> addRows(name, book, rows));
    }
    return CsvWriter.text(HEADINGS, rows.stream());
  }

  /** A matrix, with the markets' names in its header and in its first column. */
  public static String of(CovarianceMatrix covariance) {
    List<String> markets = covariance.markets();
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < markets.size(); i++) {
      rows.add(new ArrayList<>(List.of(markets.get(i))));
      Arrays.stream(covariance.matrix()[i]).forEach(rows.get(i)::add);
    }
    return CsvWriter.text(
        Stream.concat(Stream.of("symbol"), markets.stream()).toList(), rows.stream());
  }

  /** A portfolio is told from a market by its unit, which is weight or value. */
  private static void addRows(String name, BookForecast book, List<List<Object>> rows) {
    String models = String.join(" ", book.models());
    List<Object> before = List.of(name, book.after(), models, true, NONE, "", book.unit());
    List<Object> after = List.of(book.period(), false, "");
    addRows(before, book.term(), book.firstDay(), after, rows);
  }

  private static void addRows(String name, NextForecast market, List<List<Object>> rows) {
    List<Object> after =
        List.of(
            market.frequency().noun(), market.stale() != null, ForecastText.staleInputs(market));
    for (Map.Entry<String, NextForecast.Model> model : market.models().entrySet()) {
      NextForecast.Model own = model.getValue();
      boolean recommended = model.getKey().equals(market.recommended());
      List<Object> before =
          List.of(
              name,
              market.after(),
              model.getKey(),
              recommended,
              own.forecast(),
              own.fallback(),
              market.unit());
      addRows(before, own.term(), Objects.toString(market.firstDay(), ""), after, rows);
    }
  }

  /** A row for each term and probability, between the cells that they all share. */
  private static void addRows(
      List<Object> before,
      List<TermForecast> terms,
      String firstDay,
      List<Object> after,
      List<List<Object>> rows) {
    for (TermForecast term : terms.isEmpty() ? NO_TERM : terms) {
      for (Tail tail : term.risk().isEmpty() ? NO_TAIL : term.risk()) {
        List<Object> row = new ArrayList<>(before);
        row.addAll(
            List.of(
                terms.isEmpty() ? "" : term.days(), term.volatility(), term.low(), term.high()));
        row.addAll(List.of(tail.probability(), tail.var(), tail.es()));
        row.addAll(List.of(firstDay, Objects.toString(term.through(), "")));
        row.addAll(after);
        rows.add(row);
      }
    }
  }
}
