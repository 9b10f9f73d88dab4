package evovol.evolve.law;

import ec.util.MersenneTwisterFast;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Draws random terms of a wanted degree, and random changes to them. A term is a terminal, or a
 * part of the law that it is drawn for, after a few random steps. A few break a rule of the types,
 * so the caller checks them.
 */
final class RandomTerms {
  private static final double LONGEST_FIRST_MEMORY = 250;
  private static final int LONGEST_LAG = 30;
  private static final List<Op> SIDES = List.of(Op.MIN, Op.MAX);
  private static final List<Op> CURVES = List.of(Op.EXP, Op.NORMAL_CDF, Op.SIN, Op.COS);

  private final LawTypes types;
  private final MersenneTwisterFast random;
  private final List<Expression> terminals = new ArrayList<>();
  private final List<Expression> parts = new ArrayList<>();

  /**
   * Prepares to draw terms.
   *
   * @param nodes a law's, which terms may use again
   * @param recurrent whether terms may hold previous
   */
  RandomTerms(
      LawTypes types, List<Expression> nodes, boolean recurrent, MersenneTwisterFast random) {
    this.types = types;
    this.random = random;
    types.inputs.forEach(input -> terminals.add(input.name()));
    if (recurrent) {
      terminals.add(LawSyntax.PREVIOUS);
    }
    for (Expression node : nodes) {
      boolean whole =
          !(node instanceof Constant) && !LawSyntax.isScaled(node) && !node.calls(Op.ADD);
      if (whole
          && (LawSyntax.isRecurrent(node) ? recurrent && node.size() < 5 : node.size() < 12)) {
        parts.add(node);
      }
    }
  }

  Expression term(int degree) {
    return chance(0.4) ? plain(degree) : afterSteps(base(degree), 0.45);
  }

  /**
   * A term with no bend, as {@link Complexity} defines that. Random steps would seldom reach the
   * longer ones, such as the size of a mean over a level, whose parts are of no use alone.
   */
  private Expression plain(int degree) {
    Expression x = pick(terminals);
    boolean remembers = types.degree(x) == LawInput.OWN_UNIT || chance(0.5);
    if (types.degree(x) == LawInput.OWN_UNIT) {
      x = Expression.call(types.comparison(x), x, ema(x));
      x = types.sign(x) == Sign.POSITIVE ? Expression.call(Op.LN, x) : x;
    } else if (remembers) {
      x = ema(x);
    }
    if (types.sign(x) == Sign.ANY && chance(0.5)) {
      x = chance(0.5) ? Expression.call(Op.ABS, x) : LawSyntax.with(pick(SIDES), x, 0);
    }
    boolean hasNoLog = types.sign(x) != Sign.POSITIVE && types.degree(x) > degree;
    x = hasNoLog ? rescaled(Op.DIVIDE, x, degree) : toDegree(x, degree);
    return !remembers && chance(0.4) ? ema(x) : x;
  }

  /**
   * A formula with one random node changed: by a step, for one of its own parts, or for a new term.
   */
  Expression mutant(Expression formula) {
    List<Expression> nodes = formula.nodes().filter(node -> !(node instanceof Constant)).toList();
    if (nodes.isEmpty()) {
      return formula;
    }
    Expression node = pick(nodes);
    int degree = types.degree(node);
    List<Expression> inner =
        node.nodes()
            .skip(1)
            .filter(part -> !(part instanceof Constant) && types.degree(part) == degree)
            .toList();
    double draw = random.nextDouble();
    Expression changed;
    if (draw < 0.35 && !inner.isEmpty()) {
      changed = afterSteps(pick(inner), 0.3);
    } else {
      changed = draw < 0.7 ? step(node) : afterSteps(base(degree), 0.2);
    }
    return LawSyntax.replace(formula, node, changed);
  }

  private Expression afterSteps(Expression start, double chance) {
    Expression term = start;
    for (double next = chance; chance(next); next *= 0.7) {
      term = step(term);
    }
    return term;
  }

  /** A leaf, brought to the wanted degree. */
  private Expression base(int degree) {
    Expression leaf = pick(!parts.isEmpty() && chance(0.4) ? parts : terminals);
    if (types.degree(leaf) == LawInput.OWN_UNIT) {
      leaf = Expression.call(types.comparison(leaf), leaf, chance(0.8) ? ema(leaf) : lag(leaf));
    }
    leaf = afterSteps(leaf, 0.2);
    if (types.degree(leaf) == 0 && types.sign(leaf) == Sign.POSITIVE && chance(0.6)) {
      leaf = Expression.call(Op.LN, leaf);
    }
    return toDegree(leaf, degree);
  }

  private Expression toDegree(Expression x, int wanted) {
    int degree = types.degree(x);
    if (degree == wanted || degree == LawTypes.ILL_TYPED || wanted == LawInput.OWN_UNIT) {
      return x;
    }
    if (degree < wanted) {
      return degree == 1 && chance(0.7)
          ? Expression.call(Op.SQUARE, x)
          : rescaled(Op.MULTIPLY, x, wanted);
    }
    Sign sign = types.sign(x);
    if (wanted == 0 && sign != Sign.ANY && chance(0.65)) {
      return Expression.call(Op.LN, sign == Sign.POSITIVE ? x : LawSyntax.with(Op.MAX, x, 0.1));
    }
    if (degree == 2 && sign != Sign.ANY && chance(0.7)) {
      return toDegree(Expression.call(Op.SQRT, x), wanted);
    }
    return rescaled(Op.DIVIDE, x, wanted);
  }

  /** x times or over a positive volatility, if there is one, and on to the wanted degree. */
  private Expression rescaled(Op op, Expression x, int wanted) {
    List<Expression> levels =
        Stream.concat(terminals.stream(), parts.stream())
            .filter(
                node ->
                    types.degree(node) > 0
                        && types.degree(node) < LawInput.OWN_UNIT
                        && types.sign(node) == Sign.POSITIVE)
            .toList();
    if (levels.isEmpty()) {
      return x;
    }
    Expression level =
        terminals.contains(LawSyntax.PREVIOUS) && chance(0.5) ? LawSyntax.PREVIOUS : pick(levels);
    level = chance(0.4) ? ema(level) : level;
    level = types.degree(level) == 2 ? Expression.call(Op.SQRT, level) : level;
    return toDegree(Expression.call(op, centred(x), level), wanted);
  }

  /** One more function of x, of the same degree. */
  private Expression step(Expression x) {
    int degree = types.degree(x);
    if (degree == LawTypes.ILL_TYPED) {
      return x;
    }
    if (degree == LawInput.OWN_UNIT) {
      return chance(0.7) ? ema(x) : lag(x);
    }
    double draw = random.nextDouble();
    if (draw < 0.45 && LawSyntax.hasPast(x)) {
      return draw < 0.27
          ? ema(x)
          : draw < 0.36 ? lag(x) : against(x, chance(0.7) ? ema(x) : lag(x), degree);
    }
    draw = random.nextDouble();
    if (draw < 0.35) {
      return kink(centred(x), degree);
    }
    if (draw < 0.72) {
      Expression factor = centred(base(0));
      boolean divides = types.sign(factor) == Sign.POSITIVE && chance(0.4);
      return Expression.call(divides ? Op.DIVIDE : Op.MULTIPLY, centred(x), factor);
    }
    if (draw < 0.84 || degree > 0) {
      return Expression.call(
          Op.ADD,
          x,
          chance(0.3)
              ? new Constant(coefficient())
              : LawSyntax.scaled(coefficient(), base(degree)));
    }
    return curve(centred(x));
  }

  /** x beside its own past: their difference, or their ratio if that keeps the degree. */
  private Expression against(Expression x, Expression past, int degree) {
    boolean ratio = degree == 0 && types.sign(x) == Sign.POSITIVE;
    return Expression.call(ratio ? Op.DIVIDE : Op.SUBTRACT, x, past);
  }

  private Expression kink(Expression x, int degree) {
    Op side = pick(SIDES);
    if (types.sign(x) != Sign.ANY) {
      double bend = StrictMath.exp(0.5 * random.nextGaussian());
      return chance(0.7)
          ? LawSyntax.with(side, x, bend)
          : Expression.call(
              degree == 0 && chance(0.5) ? Op.SQUARE : Op.ABS, LawSyntax.with(Op.ADD, x, -bend));
    }
    double draw = random.nextDouble();
    if (draw < 0.45) {
      return Expression.call(degree == 0 && chance(0.4) ? Op.SQUARE : Op.ABS, x);
    }
    return LawSyntax.with(side, x, draw < 0.8 ? 0 : 0.5 * random.nextGaussian());
  }

  private Expression curve(Expression x) {
    if (chance(0.5)) {
      return Expression.call(pick(CURVES), LawSyntax.scaled(coefficient(), x));
    }
    List<Op> powers =
        types.sign(x) == Sign.ANY
            ? List.of(Op.SQUARE, Op.CBRT)
            : List.of(Op.SQUARE, Op.CBRT, Op.SQRT);
    return Expression.call(pick(powers), x);
  }

  private Expression ema(Expression x) {
    double memory = 1 + StrictMath.pow(LONGEST_FIRST_MEMORY, random.nextDouble());
    return LawSyntax.hasPast(x) ? LawSyntax.with(LawSyntax.EMA, x, memory) : x;
  }

  /** A lag of n or more rows has a chance of about 1/n. */
  private Expression lag(Expression x) {
    double rows = Math.min(LONGEST_LAG, Math.floor(1 / random.nextDouble(false, true)));
    return LawSyntax.lag(x, rows);
  }

  /** Gives a log of something with a unit the constant that takes the unit out: ln(c·volume). */
  static Expression centred(Expression x) {
    if (!(x instanceof Call call) || UnitChange.onlyScales(x)) {
      return x;
    }
    return call.op() == Op.LN
        ? Expression.call(Op.LN, LawSyntax.scaled(1, call.argument(0)))
        : call.mapArguments(RandomTerms::centred);
  }

  private double coefficient() {
    return (random.nextBoolean() ? 1 : -1) * StrictMath.exp(random.nextGaussian() - 0.5);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
