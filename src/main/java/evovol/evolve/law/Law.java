package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Expression.Variable;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * A candidate, in which equal calls are one object. A part that stands twice is so worked out once,
 * and its constants are fitted as one.
 */
@SuppressWarnings("ReferenceEquality")
final class Law {
  /** The memories that a fit may give an ema, in rows. */
  static final double SHORTEST_MEMORY = 1.05;

  static final double LONGEST_MEMORY = 1000;

  /** One place where a node stands. */
  record Use(Call call, int argument) {}

  final Expression root;

  /** Each distinct node, after its arguments. */
  final List<Expression> nodes = new ArrayList<>();

  /** All but the rows of a lag, and the zero in a part such as min(return, 0). */
  final List<Constant> fitted = new ArrayList<>();

  private final IdentityHashMap<Expression, List<Use>> uses = new IdentityHashMap<>();

  Law(Expression formula) {
    root = shared(formula, new ArrayList<>());
    register(root);
  }

  /** A copy in which each call and each name is the first that was met of its kind. */
  private static Expression shared(Expression node, List<Expression> met) {
    if (node instanceof Constant constant) {
      return new Constant(constant.value());
    }
    if (node.calls(Op.ADD)) {
      // What holds previous comes last, so that the least of a sum is worked out row by row.
      List<Expression> terms = collected(LawSyntax.summands(node));
      terms.sort(Comparator.comparingInt(Law::rank));
      Expression sum = shared(terms.get(0), met);
      for (Expression term : terms.subList(1, terms.size())) {
        sum = first(Expression.call(Op.ADD, sum, shared(term, met)), met);
      }
      return sum;
    }
    return first(node.mapArguments(part -> shared(part, met)), met);
  }

  /** The terms of a sum, with x + 2·x as 3·x. */
  private static List<Expression> collected(List<Expression> terms) {
    List<Expression> kept = new ArrayList<>();
    List<Expression> bare = new ArrayList<>();
    for (Expression term : terms) {
      Expression x = LawSyntax.unscaled(term);
      int like = x instanceof Constant ? -1 : bare.indexOf(x);
      if (like < 0) {
        kept.add(term);
        bare.add(x);
      } else {
        kept.set(
            like, LawSyntax.scaled(LawSyntax.factor(kept.get(like)) + LawSyntax.factor(term), x));
      }
    }
    return kept;
  }

  private static int rank(Expression term) {
    return term instanceof Constant ? 0 : LawSyntax.isRecurrent(term) ? 2 : 1;
  }

  private static Expression first(Expression node, List<Expression> met) {
    for (Expression other : met) {
      if (node instanceof Call a
          ? other instanceof Call b
              && a.op() == b.op()
              && same(a, b, 0)
              && same(a, b, a.op().arity() - 1)
          : node.equals(other)) {
        return other;
      }
    }
    met.add(node);
    return node;
  }

  private static boolean same(Call a, Call b, int argument) {
    Expression x = a.argument(argument);
    Expression y = b.argument(argument);
    return x == y || (x instanceof Constant && x.equals(y));
  }

  private void register(Expression node) {
    if (uses.putIfAbsent(node, new ArrayList<>(1)) != null) {
      return;
    }
    if (node instanceof Call call) {
      for (int i = 0; i < call.op().arity(); i++) {
        register(call.argument(i));
        uses(call.argument(i)).add(new Use(call, i));
        if (call.argument(i) instanceof Constant constant
            && call.op() != LawSyntax.LAG
            && constant.value() != 0) {
          fitted.add(constant);
        }
      }
    } else if (node == root && node instanceof Constant constant) {
      fitted.add(constant);
    }
    nodes.add(node);
  }

  List<Use> uses(Expression node) {
    return Objects.requireNonNull(uses.get(node));
  }

  /** Whether every place where it stands is an argument of this function. */
  boolean isArgumentOf(Op op, Expression node) {
    return node != root && uses(node).stream().allMatch(use -> use.call().op() == op);
  }

  /** Whether it stands, in some place, inside an ema or a lag. */
  boolean isRemembered(Expression node) {
    return uses(node).stream()
        .anyMatch(use -> LawSyntax.looksBack(use.call()) || isRemembered(use.call()));
  }

  /** The place of a constant among the fitted, or -1. */
  int indexOf(Constant constant) {
    for (int j = 0; j < fitted.size(); j++) {
      if (fitted.get(j) == constant) {
        return j;
      }
    }
    return -1;
  }

  /** The law after a step in its fitted constants. A memory n moves as ln(n − 1). */
  Law moved(double[] step) {
    return new Law(moved(step, root, root, root));
  }

  /** The same step in any formula that is made of this law's nodes, with one of them replaced. */
  Expression moved(double[] step, Expression node, Expression replaced, Expression replacement) {
    if (node == replaced && node != replacement) {
      return moved(step, replacement, root, root);
    }
    if (node instanceof Call call) {
      return call.mapArguments(part -> moved(step, part, replaced, replacement));
    }
    int j = node instanceof Constant constant ? indexOf(constant) : -1;
    if (j < 0 || !Double.isFinite(step[j])) {
      return node;
    }
    double value = fitted.get(j).value();
    if (!isArgumentOf(LawSyntax.EMA, node)) {
      return new Constant(value + step[j]);
    }
    double memory = 1 + (value - 1) * StrictMath.exp(Math.max(-1, Math.min(1, step[j])));
    return new Constant(Math.max(SHORTEST_MEMORY, Math.min(LONGEST_MEMORY, memory)));
  }

  /** A hash of all but the fitted constants, of which it takes only each memory's rough size. */
  static long shape(Expression node) {
    if (!(node instanceof Call call)) {
      return node instanceof Variable variable ? mix(variable.name().hashCode()) : 1;
    }
    long first = shape(call.argument(0));
    long second = shape(call.argument(call.op().arity() - 1));
    if (call.op() == Op.ADD) {
      return first + second;
    }
    if (LawSyntax.looksBack(call)) {
      double rows = LawSyntax.second(call);
      second = call.op() == LawSyntax.LAG ? (long) rows : Math.getExponent(rows);
    }
    return mix(
        call.op().symbol().hashCode()
            + (call.op() == Op.MULTIPLY ? first * second : 31 * first + second));
  }

  private static long mix(long bits) {
    long spread = bits * 0x9e3779b97f4a7c15L;
    return (spread ^ (spread >>> 29)) | 1;
  }
}
