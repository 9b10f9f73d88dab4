package evovol.report;

import evovol.market.Frequency;
import evovol.report.Verdict.Tile;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.NextForecast;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The forecast for the days after the last row: a card for the top of the page, and a table. */
final class NextSection {
  private final NextForecast next;
  private final Frequency frequency;
  private final List<TermForecast> terms;

  NextSection(NextForecast next) {
    this.next = next;
    this.frequency = next.frequency();
    this.terms = next.recommendedModel().term();
  }

  /** The shortest term of the recommended model, at the smallest probability. */
  Html card(String leader) {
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
    String stale = ForecastText.stale(next);
    return Html.of(
        "<aside class=\"next\">\n<p><b>%s</b>, as %s forecasts it%s%s</p>\n%s</aside>\n",
        when(first),
        next.recommended(),
        next.recommended().equals(leader)
            ? ""
            : " (recommended for its kind, not for its rank in this test)",
        stale.isEmpty() ? Html.NOTHING : Html.of(" <mark>%s</mark>", stale),
        Tile.list(tiles));
  }

  /** Results of earlier releases know only the last row's date. */
  private String when(TermForecast term) {
    String span =
        "the "
            + (term.days() == 1 ? frequency.noun() : frequency.count(term.days()))
            + " after "
            + next.after();
    if (next.firstDay() == null) {
      return "For " + span;
    }
    return "For %s%s, %s"
        .formatted(next.firstDay(), term.days() == 1 ? "" : " through " + term.through(), span);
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
    if (next.firstDay() != null) {
      headings.add("Through");
    }
    headings.add("Volatility");
    for (Tail tail : terms.get(0).risk()) {
      String level = RiskVerdict.percent(tail.probability());
      headings.addAll(List.of(level + " VaR", level + " ES"));
    }
    headings.addAll(List.of("80% interval from", "80% interval to"));
    return headings;
  }

  private List<TableCell> row(List<String> names, TermForecast term) {
    List<TableCell> row = new ArrayList<>(names.stream().map(TableCell::words).toList());
    if (next.firstDay() != null) {
      row.add(TableCell.words(Objects.toString(term.through(), "")));
    }
    row.add(TableCell.percent(share(term.volatility()), 1));
    term.risk().stream()
        .flatMap(tail -> Stream.of(tail.var(), tail.es()))
        .forEach(loss -> row.add(TableCell.percent(share(loss), 2)));
    Stream.of(term.low(), term.high()).forEach(end -> row.add(TableCell.percent(share(end), 1)));
    return row;
  }

  private String interval(TermForecast term) {
    return percent(term.low(), 1).replace("%", "") + "–" + percent(term.high(), 1);
  }

  private String percent(double value, int places) {
    return Figures.percent(share(value), places);
  }

  private double share(double value) {
    return next.unit().equals("percent") ? value / 100 : value;
  }
}
