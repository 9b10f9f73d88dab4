package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a law's weighted output moves when any of its nodes does: the chain rule, taken down the tree
 * and then forward in time through each ema, each lag and the feedback of previous.
 */
final class Sensitivity {
  /** factor · values, which saves a pass over a column that is only multiplied by a number. */
  record Change(double factor, float[] values) {}

  /**
   * One way from a node to the output. It is multiplied by factor · slope up to the nearest ema or
   * lag above it, if there is one, and goes on from there.
   */
  private record Route(
      double factor, float[] slope, @Nullable Call memory, @Nullable Route onward) {
    Route times(double more, float[] newSlope) {
      return new Route(factor * more, newSlope, memory, onward);
    }
  }

  private final LawValues values;
  private final Law law;
  private final Lanes lanes;
  private final Kernels kernels;
  private final float[] weights;
  private final IdentityHashMap<Expression, List<Route>> routes = new IdentityHashMap<>();

  /** The derivative of the output by previous, if the law has it. */
  private final float @Nullable [] feedback;

  Sensitivity(LawValues values, float[] weights) {
    this.values = values;
    this.weights = weights;
    law = values.law;
    lanes = values.lanes;
    kernels = lanes.kernels;
    Optional<Expression> previous = law.nodes.stream().filter(LawSyntax.PREVIOUS::equals).findAny();
    // With no feedback the weights can join the chain at its start, once for all constants.
    routes.put(
        law.root, List.of(new Route(1, previous.isPresent() ? lanes.ones() : weights, null, null)));
    if (previous.isPresent()) {
      Change direct = direct(previous.get(), lanes.ones());
      feedback = lanes.lend();
      kernels.affine((float) direct.factor(), direct.values(), 0, feedback);
    } else {
      feedback = null;
    }
  }

  /**
   * Whether a small change in previous fades within so many rows, by the mean log of its slope, the
   * Lyapunov exponent. If not, the law's values would turn on its start or on rounding errors.
   */
  boolean forgetsWithin(double rows) {
    if (feedback == null) {
      return true;
    }
    float[] logs = lanes.lend();
    kernels.abs(feedback, logs);
    kernels.ln(logs, logs);
    return lanes.dot(logs, lanes.ones()) < -logs.length / rows;
  }

  /** The derivative by a fitted constant. That of a memory n is by ln(n − 1). */
  Change byConstant(Constant constant) {
    if (!law.isArgumentOf(LawSyntax.EMA, constant)) {
      return along(constant, lanes.ones());
    }
    // That derivative of e = ema(x, n) is ema(e − x, n), once the first rows have faded.
    Call ema = law.uses(constant).get(0).call();
    float[] change = lanes.lend();
    kernels.subtract(values.of(ema), values.of(ema.argument(0)), change);
    values.lookBack(ema, change, change);
    return along(ema, change);
  }

  /** The change in the weighted output when a node changes by these values. */
  Change along(Expression node, float[] change) {
    Change direct = direct(node, change);
    if (feedback == null) {
      return direct;
    }
    float[] out = lanes.lend();
    lanes.feedBack(feedback, direct.values(), out);
    kernels.multiply(out, weights, out);
    return new Change(direct.factor(), out);
  }

  /** Works out the routes from a node now, so that they outlive a trial's columns. */
  void prepare(Expression node) {
    routes(node);
  }

  private Change direct(Expression node, float[] change) {
    List<Route> all = routes(node);
    if (all.size() == 1) {
      return follow(all.get(0), change);
    }
    float[] sum = Lanes.filled(0, lanes.lend());
    int lent = lanes.lent();
    for (Route route : all) {
      Change part = follow(route, change);
      kernels.addMultiple((float) part.factor(), part.values(), sum);
      lanes.takeBack(lent);
    }
    return new Change(1, sum);
  }

  private Change follow(Route first, float[] change) {
    double factor = 1;
    float[] moved = change;
    for (Route route = first; route != null; route = route.onward()) {
      factor *= route.factor();
      moved = product(moved, route.slope());
      Call memory = route.memory();
      if (memory != null) {
        float[] out = lanes.lend();
        values.lookBack(memory, moved, out);
        moved = out;
      }
    }
    return new Change(factor, moved);
  }

  private List<Route> routes(Expression node) {
    List<Route> known = routes.get(node);
    if (known == null) {
      known = new ArrayList<>();
      for (Law.Use use : law.uses(node)) {
        for (Route above : routes(use.call())) {
          known.add(down(above, use.call(), use.argument()));
        }
      }
      routes.put(node, known);
    }
    return known;
  }

  /** The route of a call's argument, from that of the call. */
  private Route down(Route above, Call call, int argument) {
    float[] slope = above.slope();
    Expression own = call.argument(argument);
    Expression other = call.argument(call.op().arity() - 1 - argument);
    return switch (call.op().symbol()) {
      case "+" -> above;
      case "-" -> above.times(argument == 0 ? 1 : -1, slope);
      case "*" ->
          other instanceof Constant constant
              ? above.times(constant.value(), slope)
              : above.times(1, product(slope, values.of(other)));
      case "/" ->
          argument == 0
              ? above.times(1, quotient(slope, values.of(other)))
              : above.times(-1, quotient(product(slope, values.of(call)), values.of(own)));
      case "ema", "lag" -> new Route(1, lanes.ones(), call, above);
      case "square" -> above.times(2, product(slope, values.of(own)));
      case "sqrt" -> above.times(0.5, quotient(slope, values.of(call)));
      case "cbrt" ->
          above.times(1 / 3.0, quotient(slope, product(values.of(call), values.of(call))));
      case "exp" -> above.times(1, product(slope, values.of(call)));
      case "ln" -> above.times(1, quotient(slope, values.of(own)));
      case "min", "max" -> above.times(1, whereEqual(call, own, slope));
      case "abs" -> {
        float[] signed = whereEqual(call, own, slope);
        kernels.addMultiple(-0.5f, slope, signed);
        yield above.times(2, signed);
      }
      case "sin", "cos" -> {
        float[] wave = lanes.lend();
        kernels.wave(values.of(own), call.op() == Op.SIN ? 0.5f : 0, wave);
        yield above.times(call.op() == Op.SIN ? 1 : -1, product(slope, wave));
      }
      case "ncdf" -> {
        float[] density = lanes.lend();
        kernels.affine(-0.5f, product(values.of(own), values.of(own)), 0, density);
        kernels.exp(density, density);
        yield above.times(1 / Math.sqrt(2 * Math.PI), product(slope, density));
      }
      default -> throw new IllegalArgumentException("A law cannot hold " + call.op());
    };
  }

  private float[] whereEqual(Call call, Expression argument, float[] slope) {
    float[] out = lanes.lend();
    kernels.whereEqual(values.of(call), values.of(argument), slope, out);
    return out;
  }

  private float[] product(float[] x, float[] y) {
    if (x == lanes.ones() || y == lanes.ones()) {
      return x == lanes.ones() ? y : x;
    }
    float[] out = lanes.lend();
    kernels.multiply(x, y, out);
    return out;
  }

  private float[] quotient(float[] x, float[] y) {
    float[] out = lanes.lend();
    kernels.divide(x, y, out);
    return out;
  }
}
