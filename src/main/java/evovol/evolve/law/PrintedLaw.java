package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Expression.Variable;
import evovol.formula.Op;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A law as it is printed, with a name for each part that is shorter so.
 *
 * @param definitions each after those that it names
 */
public record PrintedLaw(Expression formula, Map<String, Expression> definitions) {
  /** The nodes of the formula and of its definitions. */
  public int size() {
    return formula.symbols() + definitions.values().stream().mapToInt(Expression::symbols).sum();
  }

  /** The formula with each definition in the place of its name. */
  public Expression spelledOut() {
    return spelledOut(formula);
  }

  private Expression spelledOut(Expression part) {
    return part.mapLeaves(
        leaf ->
            leaf instanceof Variable name && definitions.get(name.name()) instanceof Call call
                ? spelledOut(call)
                : leaf);
  }

  /** lag(lag(x, 1), 2) is lag(x, 3). */
  private static Expression withLagsJoined(Expression node) {
    Expression joined = node.mapArguments(PrintedLaw::withLagsJoined);
    return joined.calls(LawSyntax.LAG)
        ? LawSyntax.lag(joined.argument(0), LawSyntax.second(joined))
        : joined;
  }

  /** exp(c + k·ln x) is eᶜ·xᵏ, unless eᶜ is too large for a number. */
  private static Expression withoutExpOfLog(Expression root) {
    List<Expression> terms = LawSyntax.summands(LawSyntax.mainSum(root));
    if (!root.calls(Op.EXP) || terms.size() != 2 || !(terms.get(0) instanceof Constant constant)) {
      return root;
    }
    Expression term = terms.get(1);
    Expression log = LawSyntax.unscaled(term);
    double factor = StrictMath.exp(constant.value());
    if (!log.calls(Op.LN) || Double.isInfinite(factor)) {
      return root;
    }
    Expression x = log.argument(0);
    return LawSyntax.scaled(
        factor,
        LawSyntax.isScaled(term) ? Expression.call(Op.POWER, x, LawSyntax.coefficient(term)) : x);
  }

  /** Prints a formula of a search's terminals. */
  static PrintedLaw of(Expression formula, LawTypes types, UnaryOperator<Expression> wrapping) {
    Map<String, Expression> definitions = new LinkedHashMap<>();
    Expression spelledOut =
        formula.mapLeaves(
            leaf -> {
              if (!(leaf instanceof Variable variable)) {
                return leaf;
              }
              LawInput input = types.terminal(variable).input();
              definitions.putAll(input.definitions());
              return input.source();
            });
    Set<String> taken = new HashSet<>(definitions.keySet());
    types.inputs.forEach(terminal -> taken.add(terminal.name().name()));
    Expression named =
        new Namer(new Law(withoutExpOfLog(withLagsJoined(spelledOut))), definitions, taken).root();
    definitions.replaceAll((name, part) -> withSubtractions(part));
    return new PrintedLaw(wrapping.apply(withSubtractions(named)), definitions);
  }

  /** −2·x + y is printed as y − 2·x, which has one symbol fewer. */
  private static Expression withSubtractions(Expression node) {
    if (!node.calls(Op.ADD)) {
      return node.mapArguments(PrintedLaw::withSubtractions);
    }
    List<Expression> terms = LawSyntax.summands(node);
    terms.replaceAll(PrintedLaw::withSubtractions);
    Expression sum =
        terms.stream()
            .filter(term -> magnitude(term).equals(term))
            .findFirst()
            .orElse(terms.get(0));
    terms.remove(sum);
    for (Expression term : terms) {
      Expression magnitude = magnitude(term);
      sum = Expression.call(magnitude.equals(term) ? Op.ADD : Op.SUBTRACT, sum, magnitude);
    }
    return sum;
  }

  /** A term without the minus sign that it starts with, if it has one. */
  private static Expression magnitude(Expression term) {
    if (term instanceof Call call && (call.op() == Op.MULTIPLY || call.op() == Op.DIVIDE)) {
      return Expression.call(call.op(), magnitude(call.argument(0)), call.argument(1));
    }
    return term instanceof Constant constant ? new Constant(Math.abs(constant.value())) : term;
  }

  private static final class Namer {
    private final Law law;
    private final Map<String, Expression> definitions;
    private final Set<String> taken;
    private final IdentityHashMap<Expression, Integer> timesPrinted = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, Expression> printed = new IdentityHashMap<>();
    private int unnamed;

    Namer(Law law, Map<String, Expression> definitions, Set<String> taken) {
      this.law = law;
      this.definitions = definitions;
      this.taken = taken;
    }

    Expression root() {
      return print(law.root);
    }

    /** How often a node would stand in the print if it had no name. */
    private int times(Expression node) {
      Integer known = timesPrinted.get(node);
      if (known == null) {
        known =
            Math.max(
                1,
                law.uses(node).stream()
                    .mapToInt(use -> isNamed(use.call()) ? 1 : times(use.call()))
                    .sum());
        timesPrinted.put(node, known);
      }
      return known;
    }

    /** Previous means the whole formula's last value, so no definition holds it. */
    private boolean isNamed(Expression node) {
      int times = times(node);
      return times > 1
          && node.symbols() + times < times * node.symbols()
          && !LawSyntax.isRecurrent(node);
    }

    private Expression print(Expression node) {
      if (!(node instanceof Call call)) {
        return node;
      }
      Expression known = printed.get(node);
      if (known == null) {
        known = call.mapArguments(this::print);
        known = isNamed(node) ? define(known) : known;
        printed.put(node, known);
      }
      return known;
    }

    /** A short part is named after its own words, such as ln_rv. */
    private Expression define(Expression part) {
      String words = part.text().replaceAll("[()/ ]+", " ").strip().replace(' ', '_');
      String name = words.matches("[a-z_]{1,20}") ? words : "";
      while (name.isEmpty() || !(part.equals(definitions.get(name)) || taken.add(name))) {
        name = "part_" + ++unnamed;
      }
      definitions.put(name, part);
      return new Variable(name);
    }
  }
}
