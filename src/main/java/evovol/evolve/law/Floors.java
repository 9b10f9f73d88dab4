package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a law finite on any data. Where its type does not prove the sign that is needed, as in ln(a
 * − b), the node gets a floor of half its least value so far. A floor that is neither needed nor
 * ever reached is taken out, as are an ema that remembers nothing and the abs of what cannot be
 * negative.
 */
final class Floors {
  private static final double RAREST_KINK = 0.1;

  /** Each column has been scaled to a typical size of 1. */
  private static final double FIRST_FLOOR = 0.25;

  private final LawValues values;
  private final LawTypes types;

  private Floors(LawValues values, LawTypes types) {
    this.values = values;
    this.types = types;
  }

  /** The law with its floors. */
  static Law of(LawValues values, LawTypes types) {
    return new Law(new Floors(values, types).floored(values.law.root, Sign.ANY));
  }

  /** Whether some min or max varies on so few rows that it can only single out a few days. */
  static boolean hasRareKink(LawValues values) {
    for (Expression node : values.law.nodes) {
      if (node instanceof Call call
          && (call.op() == Op.MIN || call.op() == Op.MAX)
          && call.argument(1) instanceof Constant bound) {
        int varying = 0;
        for (float value : values.of(call)) {
          varying += value == (float) bound.value() ? 0 : 1;
        }
        if (varying < RAREST_KINK * values.output.length) {
          return true;
        }
      }
    }
    return false;
  }

  private Expression floored(Expression node, Sign needed) {
    if (node instanceof Call call && changesNothing(call)) {
      return floored(call.argument(0), needed);
    }
    Expression result = node;
    if (node instanceof Call call) {
      List<Expression> arguments = new ArrayList<>();
      for (int i = 0; i < call.op().arity(); i++) {
        arguments.add(floored(call.argument(i), LawTypes.domain(call.op(), i)));
      }
      result = new Call(call.op(), arguments);
    }
    if (needed == Sign.ANY || types.sign(result).implies(needed)) {
      return result;
    }
    double least = least(node);
    // A node that leaves its domain on some row gets a floor that changes the law, and so its loss.
    return LawSyntax.with(
        Op.MAX, result, least > 0 && Double.isFinite(least) ? least / 2 : FIRST_FLOOR);
  }

  private boolean changesNothing(Call call) {
    return switch (call.op().symbol()) {
      case "max" ->
          call.argument(1) instanceof Constant floor && least(call.argument(0)) > floor.value();
      case "ema" -> LawSyntax.second(call) <= Law.SHORTEST_MEMORY;
      case "abs" -> types.sign(call.argument(0)) != Sign.ANY;
      default -> false;
    };
  }

  private double least(Expression node) {
    float least = Float.POSITIVE_INFINITY;
    for (float value : values.of(node)) {
      least = value < least ? value : least;
    }
    return least;
  }
}
