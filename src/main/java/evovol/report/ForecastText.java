package evovol.report;

import static evovol.report.layout.TextTable.figure;
import static evovol.report.layout.TextTable.paragraph;

import evovol.market.Frequency;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.TableCell;
import evovol.result.MarketForecasts;
import evovol.result.NextForecast;
import evovol.risk.Tail;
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
    List<TermForecast> terms =
        all.markets().values().stream()
            .map(market -> market.recommendedModel().term())
            .reduce(List.of(), (most, own) -> size(own) > size(most) ? own : most);
    List<Tail> shown = firstTails(terms);
    List<String> nouns = all.markets().values().stream().map(ForecastText::row).distinct().toList();
    String row = nouns.size() == 1 ? nouns.get(0) : "row";
    Columns<Map.Entry<String, NextForecast>> table =
        Columns.of(all.markets().entrySet())
            .words("Market", Map.Entry::getKey)
            .words("After", market -> market.getValue().after())
            .words("For", market -> market.getValue().firstDay() + "")
            .words("Model", market -> market.getValue().recommended())
            .words("Unit", market -> market.getValue().unit());
    terms.forEach(term -> table.add("vol " + term.days(), m -> volatility(m.getValue(), term)));
    columns(row).addTails(table, m -> firstTails(m.getValue().recommendedModel().term()), shown);
    if (all.markets().values().stream().anyMatch(market -> !stale(market).isEmpty())) {
      table.words("Note", market -> stale(market.getValue()));
    }
    String legend =
        "vol N is the annual volatility over the next N %ss, from close to close, night included"
                .formatted(row)
            + " (without prices, that of the target alone)."
            + (shown.isEmpty()
                ? ""
                : " VaR and ES are losses in the log return over the next %s."
                    .formatted(
                        terms.get(0).days() == 1 ? row : terms.get(0).days() + " " + row + "s"))
            + " --json and --csv give every model and term.";
    return "%s of %s markets have a forecast.\n\n%s%s"
        .formatted(
            all.markets().size(),
            all.markets().size() + all.failed().size(),
            table.text(),
            paragraph(legend));
  }

  private static List<Tail> firstTails(List<TermForecast> terms) {
    return terms.isEmpty() ? List.of() : terms.get(0).risk();
  }

  private static TableCell volatility(NextForecast market, TermForecast over) {
    return market.recommendedModel().term().stream()
        .filter(term -> term.days() == over.days())
        .map(term -> TableCell.digits(term.volatility()))
        .findFirst()
        .orElse(TableCell.EMPTY);
  }

  private static TermColumns columns(String period) {
    return new TermColumns(period, TableCell::digits, TableCell::digits);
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

  private static int size(List<TermForecast> terms) {
    return terms.stream().mapToInt(term -> 1 + term.risk().size()).sum();
  }

  private static String models(NextForecast next) {
    return Columns.of(next.models().entrySet())
        .words("Model", Map.Entry::getKey)
        .add("Forecast", model -> TableCell.digits(model.getValue().forecast(), 6))
        .add("Annual volatility", model -> TableCell.digits(model.getValue().volatility(), 6))
        .add("Variance per " + row(next), model -> TableCell.digits(model.getValue().variance(), 6))
        .add(
            Figures.level(next.probability()) + " VaR",
            model ->
                TableCell.digits(
                    Objects.requireNonNullElse(model.getValue().valueAtRisk(), Double.NaN)))
        .text();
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
    TermColumns columns = columns(row(next));
    String table = columns.of(terms).add("80% interval", columns::interval).text();
    return firstTails(terms).isEmpty()
        ? "%s Annual volatility over each term:\n\n%s".formatted(heading, table)
        : "%s From close to close, night included:\n\n%s%s"
            .formatted(
                heading,
                table,
                paragraph(
                    "Volatility is annual, and the interval is for what the returns will show. VaR"
                        + " and ES are losses in the log return over the whole term."));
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
