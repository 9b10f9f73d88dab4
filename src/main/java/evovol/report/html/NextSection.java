package evovol.report.html;

import evovol.market.Frequency;
import evovol.report.RiskVerdict;
import evovol.report.html.ReportTable.Look;
import evovol.report.html.Verdict.Tile;
import evovol.result.NextForecast;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The forecast for the days after the last row: a card for the top of the page, and a table. */
final class NextSection {
  private final NextForecast next;
  private final Frequency frequency;
  private final List<TermForecast> terms;

  NextSection(NextForecast next) {
    this.next = next;
    this.frequency = Frequency.ofYear(next.rowsPerYear());
    this.terms = next.recommendedModel().term();
  }

  /** The shortest term of the recommended model, at the smallest probability. */
  Html card() {
    if (terms.isEmpty()) {
      return Html.NOTHING;
    }
    TermForecast first = terms.get(0);
    List<Tile> tiles = new ArrayList<>();
    tiles.add(new Tile(percent(first.volatility(), 1), "volatility, as an annual rate"));
    tiles.add(new Tile(interval(first), "80% interval for what returns will show"));
    for (Tail tail : first.risk().stream().limit(1).toList()) {
      String chance = RiskVerdict.percent(tail.probability());
      tiles.add(
          new Tile(
              percent(tail.var(), 2),
              "value at risk: a larger loss has a %s chance".formatted(chance)));
      tiles.add(new Tile(percent(tail.es(), 2), "expected shortfall: the mean loss beyond that"));
    }
    return Html.of(
        "<aside class=\"next\">\n<p><b>The %s after %s</b>, as %s forecasts it</p>\n%s</aside>\n",
        first.days() == 1 ? frequency.noun() : frequency.count(first.days()),
        next.after(),
        next.recommended(),
        Tile.list(tiles));
  }

  Section section() {
    if (terms.isEmpty()) {
      return Section.NONE;
    }
    List<List<TableCell>> own =
        terms.stream().map(term -> row(List.of(frequency.count(term.days())), term)).toList();
    List<List<TableCell>> all = new ArrayList<>();
    next.models()
        .forEach(
            (name, model) ->
                model.term().stream()
                    .filter(term -> term.risk().size() == terms.get(0).risk().size())
                    .forEach(
                        term -> all.add(row(List.of(name, frequency.count(term.days())), term))));
    return Section.of(
        "Next forecast",
        new ReportTable(
            "After %s, by %s".formatted(next.after(), next.recommended()),
            headings("Over the next"),
            own,
            note(),
            Look.PLAIN),
        new ReportTable(
            "Every model's next forecast",
            headings("Model", "Over the next"),
            all,
            "",
            Look.FOLDED));
  }

  private String note() {
    String covers =
        terms.get(0).risk().isEmpty()
            ? "Volatility is an annual rate, of %s alone. Value at risk needs closes or returns."
                .formatted(next.target().column())
            : "Volatility is an annual rate from close to close, so it includes the night even if"
                + " the past forecasts below do not. Value at risk (VaR) and expected shortfall (ES) are"
                + " losses in the log return over the whole term. The interval is for the volatility"
                + " that the returns will show, which is wide when there is only one.";
    return covers
        + " The model is chosen by its kind, not by its rank in this test, and is as it was last"
        + " refitted. evovol forecast fits it up to the last row, so its figures differ a little.";
  }

  private List<String> headings(String... first) {
    List<String> headings = new ArrayList<>(List.of(first));
    headings.addAll(List.of("Volatility", "80% interval"));
    for (Tail tail : terms.get(0).risk()) {
      String level = RiskVerdict.percent(tail.probability());
      headings.addAll(List.of(level + " VaR", level + " ES"));
    }
    return headings;
  }

  private List<TableCell> row(List<String> names, TermForecast term) {
    Stream<String> risk =
        term.risk().stream().flatMap(t -> Stream.of(percent(t.var(), 2), percent(t.es(), 2)));
    Stream<String> figures =
        Stream.concat(Stream.of(percent(term.volatility(), 1), interval(term)), risk);
    return Stream.concat(names.stream().map(TableCell::words), figures.map(TableCell::figure))
        .toList();
  }

  private String interval(TermForecast term) {
    return percent(term.low(), 1).replace("%", "") + "–" + percent(term.high(), 1);
  }

  private String percent(double value, int places) {
    return Figures.percent(next.unit().equals("percent") ? value / 100 : value, places);
  }
}
