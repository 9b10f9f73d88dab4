package evovol.report;

import static evovol.report.layout.TextTable.figure;
import static evovol.report.layout.TextTable.paragraph;

import evovol.market.Frequency;
import evovol.report.layout.Figures;
import evovol.report.layout.ReportRows;
import evovol.report.layout.TableCell;
import evovol.result.MarketForecasts;
import evovol.result.NextForecast;
import evovol.risk.TermForecast;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Next forecasts for a terminal, with what each figure covers in words. */
public final class ForecastText {
  private static final int INPUTS_SHOWN = 4;

  /** A target with this share of the close-to-close variance leaves out nothing to speak of. */
  private static final double WHOLE_DAY = 0.9;

  private ForecastText() {}

  public static String of(NextForecast next) {
    return "%s after %s: %s, as a %s\n%s\n%s%s%s%s"
        .formatted(
            next.inputs().get(0).name(),
            next.after(),
            AxisLabels.target(next.target()),
            next.unit(),
            dates(next),
            models(next),
            paragraph(covers(next)),
            terms(next),
            moves(next));
  }

  /** A line for each market, from its recommended model. */
  public static String of(MarketForecasts all) {
    ReportRows rows = new ReportRows();
    boolean noted = all.markets().values().stream().anyMatch(market -> !stale(market).isEmpty());
    for (Map.Entry<String, NextForecast> market : all.markets().entrySet()) {
      addTo(rows.next().words("Market", market.getKey()), market.getValue());
      if (noted) {
        rows.words("Note", stale(market.getValue()));
      }
    }
    List<String> nouns = all.markets().values().stream().map(ForecastText::row).distinct().toList();
    String row = nouns.size() == 1 ? nouns.get(0) : "row";
    String risk =
        all.markets().values().stream()
            .flatMap(market -> market.recommendedModel().term().stream())
            .filter(term -> !term.risk().isEmpty())
            .findFirst()
            .map(term -> term.days() == 1 ? row : Figures.count(term.days(), row))
            .map(" VaR and ES are losses in the log return over the next %s."::formatted)
            .orElse("");
    String legend =
        "vol N is the annual volatility over the next N %ss, from close to close, night included (without prices, that of the target alone).%s --json and --csv give every model and term."
            .formatted(row, risk);
    return "%s of %s markets have a forecast.\n\n%s%s"
        .formatted(
            all.markets().size(),
            all.markets().size() + all.failed().size(),
            rows.text(),
            paragraph(legend));
  }

  /** Adds the volatility over every term, and the VaR and ES over the first. */
  private static void addTo(ReportRows row, NextForecast market) {
    row.words("After", market.after())
        .words("For", market.firstDay() + "")
        .words("Model", market.recommended())
        .words("Unit", market.unit());
    List<TermForecast> terms = market.recommendedModel().term();
    terms.forEach(term -> row.add("vol " + term.days(), TableCell.digits(term.volatility())));
    if (!terms.isEmpty()) {
      columns(market).addTails(row, terms.get(0));
    }
  }

  private static TermColumns columns(NextForecast next) {
    return new TermColumns(row(next), TableCell::digits, TableCell::digits);
  }

  /** Which day the forecast is for, and what is stale. */
  private static String dates(NextForecast next) {
    String stale = stale(next);
    return "For %s%s.%s\n"
        .formatted(
            next.frequency() == Frequency.DAY
                ? next.firstDay()
                : "the " + row(next) + " dated " + next.firstDay(),
            next.target().horizon() == 1 ? "" : " through " + next.through(),
            stale.isEmpty() ? "" : " Marked " + stale + ".");
  }

  /** Such as "stale", or "stale input: iv to 2020-02-21". Empty if nothing is. */
  public static String stale(NextForecast next) {
    List<String> marks = new ArrayList<>();
    if (next.stale() != null) {
      marks.add("stale");
    }
    if (next.staleInputs() != null) {
      marks.add("stale input: " + staleInputs(next));
    }
    return String.join(", ", marks);
  }

  static String staleInputs(NextForecast next) {
    return Stream.ofNullable(next.staleInputs())
        .flatMap(inputs -> inputs.entrySet().stream())
        .map(input -> input.getKey() + " to " + input.getValue())
        .collect(Collectors.joining("; "));
  }

  private static String models(NextForecast next) {
    ReportRows rows = new ReportRows();
    for (Map.Entry<String, NextForecast.Model> model : next.models().entrySet()) {
      NextForecast.Model own = model.getValue();
      double valueAtRisk = Objects.requireNonNullElse(own.valueAtRisk(), Double.NaN);
      rows.next()
          .words("Model", model.getKey())
          .add("Forecast", TableCell.digits(own.forecast(), 6))
          .add("Annual volatility", TableCell.digits(own.volatility(), 6))
          .add("Variance per " + row(next), TableCell.digits(own.variance(), 6))
          .add(Figures.level(next.probability()) + " VaR", TableCell.digits(valueAtRisk));
    }
    return rows.text();
  }

  private static String covers(NextForecast next) {
    String column = next.target().column();
    Double share = next.targetShare();
    if (share == null || share.isNaN()) {
      return "These are of %s alone. If it is measured in trading hours, it leaves out the night. VaR and ES need closes or returns."
          .formatted(column);
    }
    int horizon = next.target().horizon();
    return "These are of %s, which has been %s of the close-to-close variance%s. The VaR is for %s, night included."
        .formatted(
            column,
            figure("%.0f%%", 100 * share),
            share < WHOLE_DAY && !"total".equals(column)
                ? ", and leave out the rest, such as the night"
                : "",
            horizon == 1
                ? "the next " + row(next)
                : "the next %s %ss together".formatted(horizon, row(next)));
  }

  private static String terms(NextForecast next) {
    List<TermForecast> terms = next.recommendedModel().term();
    String heading = "\nRecommended: " + next.recommended() + ".";
    if (terms.isEmpty()) {
      return heading + " It has too few past forecasts to give a term structure.\n";
    }
    ReportRows rows = new ReportRows();
    terms.forEach(term -> columns(next).addWithInterval(rows.next(), term));
    if (terms.get(0).risk().isEmpty()) {
      return heading + " Annual volatility over each term:\n\n" + rows.text();
    }
    String note =
        "Volatility is annual, and the interval is for what the returns will show. VaR and ES are losses in the log return over the whole term.";
    return heading + " From close to close, night included:\n\n" + rows.text() + paragraph(note);
  }

  private static String moves(NextForecast next) {
    List<NextForecast.Contribution> parts = next.recommendedModel().contributions();
    if (parts.isEmpty()) {
      return "";
    }
    double change = parts.stream().map(NextForecast.Contribution::change).reduce(0.0, Double::sum);
    return "\n"
        + paragraph(
            "The forecast of %s has moved by %s since the %s before, most through %s."
                .formatted(
                    next.recommended(),
                    figure("%+.3g", change),
                    row(next),
                    parts.stream()
                        .limit(INPUTS_SHOWN)
                        .map(part -> part.input() + figure(" (%+.2g)", part.change()))
                        .collect(Collectors.joining(", "))));
  }

  /** What one row of the data spans. */
  private static String row(NextForecast next) {
    return next.frequency().noun();
  }
}
