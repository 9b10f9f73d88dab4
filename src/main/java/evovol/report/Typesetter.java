package evovol.report;

import evovol.formula.Export;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Op;
import evovol.report.layout.Html;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A formula as mathematics that fits a page. Browsers never break a line inside MathML, so each
 * term of a sum is set apart, and a long sum within a term gets a name and a line of its own.
 */
final class Typesetter {
  private static final int LONGEST_TERM = 24;
  private static final int SHORTEST_NAMED = 9;

  private final List<String> taken;
  private final List<Html> lines = new ArrayList<>();
  private char nextName = 'A';

  private Typesetter(Expression formula) {
    taken = formula.variables();
  }

  /** One term of a sum, and whether it is subtracted. */
  record Summand(boolean subtracted, Expression value) {
    /** The terms of a chain of + and −, from the left. Anything else is one term. */
    static List<Summand> of(Expression sum) {
      List<Summand> terms = new ArrayList<>();
      Expression rest = sum;
      while (rest instanceof Call call && call.isSum()) {
        terms.add(0, new Summand(call.op() == Op.SUBTRACT, call.argument(1)));
        rest = call.argument(0);
      }
      terms.add(0, new Summand(false, rest));
      return terms;
    }
  }

  static Html set(Expression formula, Map<String, Expression> definitions) {
    Typesetter setter = new Typesetter(formula);
    setter.addLine("forecast", formula);
    definitions.forEach(setter::addLine);
    return Html.of("<div class=\"formula\">\n%s</div>\n", Html.join(setter.lines.stream()));
  }

  private void addLine(String name, Expression sum) {
    int place = lines.size();
    List<Html> terms = new ArrayList<>();
    for (Summand term : Summand.of(sum)) {
      Html math = new Html(Export.MATHML.write(shortened(term.value())));
      boolean bracketed =
          term.value().isSum() || (!terms.isEmpty() && term.value().text().startsWith("-"));
      terms.add(
          Html.of(
              bracketed ? "<span>%s(%s)</span>\n" : "<span>%s%s</span>\n",
              terms.isEmpty() ? "" : term.subtracted() ? "− " : "+ ",
              math));
    }
    lines.add(
        place, Html.of("<p><span><i>%s</i> =</span>\n%s</p>\n", name, Html.join(terms.stream())));
  }

  private Expression shortened(Expression term) {
    if (!(term instanceof Call call) || term.size() <= LONGEST_TERM) {
      return term;
    }
    return new Call(call.op(), call.arguments().stream().map(this::named).toList());
  }

  private Expression named(Expression part) {
    while (taken.contains(String.valueOf(nextName))) {
      nextName++;
    }
    if (!part.isSum() || part.size() < SHORTEST_NAMED || nextName > 'Z') {
      return shortened(part);
    }
    String name = String.valueOf(nextName++);
    addLine(name, part);
    return Expression.variable(name);
  }
}
