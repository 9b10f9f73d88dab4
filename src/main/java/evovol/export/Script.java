package evovol.export;

import static java.util.stream.Collectors.joining;

import evovol.data.load.TotalVariance;
import evovol.feature.Feature;
import evovol.feature.Rule;
import evovol.file.Resources;
import evovol.formula.Export;
import evovol.formula.Expression;
import evovol.market.Role;
import evovol.market.Target;
import evovol.model.features.Formulas;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A program that works out a model's inputs from daily columns, and then its forecasts. The list,
 * the assignment and the function are templates of how the language writes each.
 *
 * @param indent that of each run's formula
 */
public record Script(
    Export language,
    String extension,
    String list,
    String assignment,
    String indent,
    String function) {
  public static final Script PYTHON =
      new Script(Export.PYTHON, "py", "[%s]", "    %s = %s", "        ", "lambda x: %s");
  public static final Script R =
      new Script(Export.R, "R", "c(%s)", "  %s <- %s", "    ", "function(x) %s");

  private static final Pattern SLOT = Pattern.compile("@([A-Z]+)@");

  /** A program that reads a file of daily columns, which has so many rows to a year. */
  String write(Formulas formulas, String title, Target target, int rowsPerYear) {
    String variance =
        switch (target.scale()) {
          case VOLATILITY -> "value * value / " + target.daysPerYear();
          case VARIANCE -> "value";
          case LOG -> language == Export.PYTHON ? "np.exp(value)" : "exp(value)";
        };
    return filled(
        "model",
        Map.of(
            "TITLE", title,
            "FORECAST", functions(formulas),
            "RETURNS", names(returnColumns(target)),
            "VARIANCE", variance,
            "YEAR", String.valueOf(rowsPerYear)));
  }

  /** The columns from which a forecast of the target is brought to the whole day's volatility. */
  static List<String> returnColumns(Target target) {
    return List.of(Role.RETURN.key(), TotalVariance.COLUMN, target.column());
  }

  /** Only its functions, of which forecast(data) gives the value on each row of a data frame. */
  public String functions(Formulas formulas) {
    Stream<String> steps = formulas.glossary().steps().stream().map(this::statement);
    Stream<String> runs = formulas.runs().stream().map(run -> indent + language.write(run));
    Map<String, String> slots =
        Map.of(
            "PREAMBLE", language.preamble().strip(),
            "COLUMNS", names(formulas.columns()),
            "INPUTS", steps.collect(joining("\n")),
            "RUNS", runs.collect(joining(",\n")));
    return filled("forecast", slots).strip();
  }

  private String filled(String template, Map<String, String> slots) {
    return SLOT.matcher(Resources.text(Script.class, template + "." + extension))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
  }

  private String statement(Feature step) {
    String value =
        "settled(%s, data, %s)".formatted(value(step.rule()), names(step.vitalColumns()));
    return assignment.formatted(variable(step.name()), value);
  }

  private String value(Rule rule) {
    if (rule instanceof Rule.Column column) {
      return "column(data, " + Export.literal(column.name()) + ")";
    }
    if (rule instanceof Rule.Past past) {
      return "past_%s(%s, %s, dates)"
          .formatted(
              past.function().symbol(), variable(past.source()), Expression.constant(past.rows()));
    }
    if (rule instanceof Rule.Recurrence recurrence) {
      String formula = function.formatted(language.write(recurrence.formula()));
      return "previous_values(data, x, %s, %s%s)"
          .formatted(
              names(recurrence.sources()),
              formula,
              recurrence.memories().stream().map(this::memory).collect(joining()));
    }
    if (rule instanceof Rule.Usual usual) {
      return "like_days(%s, %s, %s, %s)"
          .formatted(variable(usual.source()), variable(usual.key()), usual.rows(), usual.zeros());
    }
    if (rule instanceof Rule.Calendar calendar) {
      return "date_" + calendar.part().symbol() + "(dates)";
    }
    return language.write(((Rule.Arithmetic) rule).formula());
  }

  private String memory(Rule.Recurrence.Memory call) {
    return ", running_%s(%s, %s, %s)"
        .formatted(
            call.function().symbol(),
            Export.literal(call.name()),
            function.formatted(language.write(call.argument())),
            Expression.constant(call.rows()));
  }

  private String variable(String name) {
    return language.write(Expression.variable(name));
  }

  private String names(List<String> names) {
    return list.formatted(names.stream().map(Export::literal).collect(joining(", ")));
  }
}
