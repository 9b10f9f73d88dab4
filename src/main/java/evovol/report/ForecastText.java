package evovol.report;

import static evovol.report.layout.TextTable.figure;
import static evovol.report.layout.TextTable.paragraph;

import evovol.market.Frequency;
import evovol.report.layout.TextTable;
import evovol.result.MarketForecasts;
import evovol.result.NextForecast;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import java.util.ArrayList;
import java.util.List;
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
            TerminalSummary.target(next.target()),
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
    List<String> headings = new ArrayList<>(List.of("market", "after", "for", "model", "unit"));
    terms.forEach(term -> headings.add("vol " + term.days()));
    List<Tail> shown = terms.stream().limit(1).flatMap(term -> term.risk().stream()).toList();
    headings.addAll(tailHeadings(shown));
    int figures = headings.size();
    boolean stale = all.markets().values().stream().anyMatch(market -> !stale(market).isEmpty());
    if (stale) {
      headings.add("note");
    }
    TextTable table = new TextTable(headings.toArray(String[]::new));
    all.markets()
        .forEach(
            (name, market) -> {
              List<TermForecast> own = market.recommendedModel().term();
              List<String> row =
                  new ArrayList<>(
                      List.of(
                          name,
                          market.after(),
                          market.firstDay() + "",
                          market.recommended(),
                          market.unit()));
              own.forEach(term -> row.add(figure("%.4g", term.volatility())));
              own.stream().limit(1).forEach(term -> row.addAll(tailFigures(term)));
              while (row.size() < figures) {
                row.add("-");
              }
              if (stale) {
                row.add(stale(market));
              }
              table.row(row.toArray(String[]::new));
            });
    List<String> nouns = all.markets().values().stream().map(ForecastText::row).distinct().toList();
    String row = nouns.size() == 1 ? nouns.get(0) : "row";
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
            table,
            paragraph(legend));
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

  private static TextTable models(NextForecast next) {
    String atRisk = RiskVerdict.percent(next.probability()) + " VaR";
    TextTable table =
        new TextTable(
            "model",
            "forecast",
            "annual volatility",
            next.frequency().adjective() + " variance",
            atRisk);
    next.models()
        .forEach(
            (name, model) ->
                table.row(
                    name,
                    figure("%.6g", model.forecast()),
                    figure("%.6g", model.volatility()),
                    figure("%.6g", model.variance()),
                    figure("%.4g", Objects.requireNonNullElse(model.valueAtRisk(), Double.NaN))));
    return table;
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
    List<Tail> tails = terms.get(0).risk();
    List<String> headings =
        new ArrayList<>(List.of(row(next) + "s", "through", "volatility", "80% interval"));
    headings.addAll(tailHeadings(tails));
    TextTable table = new TextTable(headings.toArray(String[]::new));
    for (TermForecast term : terms) {
      List<String> row = new ArrayList<>(List.of("" + term.days(), "" + term.through()));
      row.add(figure("%.4g", term.volatility()));
      row.add(figure("%.3g", term.low()) + " to " + figure("%.3g", term.high()));
      row.addAll(tailFigures(term));
      table.row(row.toArray(String[]::new));
    }
    return tails.isEmpty()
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

  private static List<String> tailHeadings(List<Tail> tails) {
    return tails.stream()
        .map(tail -> RiskVerdict.percent(tail.probability()))
        .flatMap(level -> Stream.of(level + " VaR", level + " ES"))
        .toList();
  }

  private static List<String> tailFigures(TermForecast term) {
    return term.risk().stream()
        .flatMap(tail -> Stream.of(figure("%.4g", tail.var()), figure("%.4g", tail.es())))
        .toList();
  }

  /** What one row of the data spans. */
  private static String row(NextForecast next) {
    return next.frequency().noun();
  }
}
