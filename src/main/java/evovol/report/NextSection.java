package evovol.report;

import evovol.market.Frequency;
import evovol.report.Verdict.Tile;
import evovol.report.layout.Html;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.NextForecast;
import evovol.risk.TermForecast;
import java.util.List;
import java.util.Map;

/** The forecast for the days after the last row: a card for the top of the page, and a table. */
final class NextSection {
  private final NextForecast next;
  private final Frequency frequency;
  private final List<TermForecast> terms;
  private final TermColumns columns;

  NextSection(NextForecast next) {
    this.next = next;
    this.frequency = next.frequency();
    this.terms = next.recommendedModel().term();
    this.columns =
        new TermColumns(frequency.noun(), value -> percent(value, 1), value -> percent(value, 2));
  }

  /** The shortest term of the recommended model. */
  Html card(String leader) {
    if (terms.isEmpty()) {
      return Html.NOTHING;
    }
    TermForecast first = terms.get(0);
    String stale = ForecastText.stale(next);
    Html heading =
        Html.of(
            "<b>%s</b>, as %s forecasts it%s%s",
            when(first),
            next.recommended(),
            next.recommended().equals(leader)
                ? ""
                : " (recommended for its kind, not for its rank in this test)",
            stale.isEmpty() ? Html.NOTHING : Html.of(" <mark>%s</mark>", stale));
    String interval = columns.interval(first).text().replace("% to ", "–");
    return columns.card(
        heading, first, List.of(new Tile(interval, "80% interval for what returns will show")));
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
    Section section = new Section("Next forecast");
    if (terms.isEmpty()) {
      return section;
    }
    ReportRows recommended = new ReportRows();
    terms.forEach(term -> columns.addWithInterval(recommended.next(), term));
    ReportRows all = new ReportRows();
    for (Map.Entry<String, NextForecast.Model> model : next.models().entrySet()) {
      for (TermForecast term : model.getValue().term()) {
        columns.addWithInterval(all.next().words("Model", model.getKey()), term);
      }
    }
    String title = "After %s, by %s".formatted(next.after(), next.recommended());
    return section.add(
        recommended.table(title, note(), Look.PLAIN),
        all.table("Every model's next forecast", "", Look.FOLDED));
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

  private TableCell percent(double value, int places) {
    return TableCell.percent(next.unit().equals("percent") ? value / 100 : value, places);
  }
}
