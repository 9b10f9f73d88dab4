package evovol.report;

import static java.util.stream.Collectors.joining;

import evovol.feature.Feature;
import evovol.feature.Rule;
import evovol.formula.Export;
import evovol.formula.Expression;
import evovol.model.features.Formulas;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program that works out a model's inputs from daily columns, and then its forecasts. */
enum Script {
  PYTHON(Export.PYTHON, "model.py", "[%s]", "    %s = %s", "        "),
  R(Export.R, "model.R", "c(%s)", "  %s <- %s", "    ");

  private static final Pattern SLOT = Pattern.compile("@([A-Z]+)@");

  private final Export language;
  private final String template;
  private final String list;
  private final String assignment;
  private final String indent;

  Script(Export language, String template, String list, String assignment, String indent) {
    this.language = language;
    this.template = template;
    this.list = list;
    this.assignment = assignment;
    this.indent = indent;
  }

  String write(Formulas formulas, String title) {
    Map<String, String> slots =
        Map.of(
            "TITLE", title,
            "PREAMBLE", language.preamble().strip(),
            "COLUMNS", names(formulas.columns()),
            "INPUTS",
                formulas.glossary().steps().stream().map(this::statement).collect(joining("\n")),
            "RUNS",
                formulas.runs().stream()
                    .map(run -> indent + language.write(run))
                    .collect(joining(",\n")));
    return SLOT.matcher(template())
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
          .formatted(past.function().symbol(), variable(past.source()), past.rows());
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

  private String variable(String name) {
    return language.write(Expression.variable(name));
  }

  private String names(List<String> names) {
    return list.formatted(names.stream().map(Export::literal).collect(joining(", ")));
  }

  private String template() {
    try (InputStream in =
        Objects.requireNonNull(Script.class.getResourceAsStream("export/" + template))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
