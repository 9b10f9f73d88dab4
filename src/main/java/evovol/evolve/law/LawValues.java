package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Expression.Variable;
import evovol.formula.Op;
import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * The value of each node of a law on every row of a table, in {@code float}. Making one takes back
 * all the table's columns, so only the latest is valid.
 */
final class LawValues {
  final Law law;
  final Lanes lanes;
  final float[] output;
  private final LaneTable table;
  private final Kernels kernels;
  private final IdentityHashMap<Expression, float[]> values = new IdentityHashMap<>();
  private final IdentityHashMap<Expression, float[]> counts = new IdentityHashMap<>();
  private final List<Expression> workedOut = new ArrayList<>();
  private final float[] previous;

  LawValues(Law law, LaneTable table) {
    this.law = law;
    this.table = table;
    lanes = table.lanes();
    kernels = lanes.kernels;
    lanes.takeBack(0);
    previous = lanes.lend();
    output =
        LawSyntax.isRecurrent(law.root)
            ? new Stepper(law.root, lanes, this::of).values(table.level())
            : of(law.root);
    values.put(law.root, output);
    lanes.lag(output, table.level(), previous);
  }

  /** The values of a node of the law, or of a new term made of such nodes and of terminals. */
  float[] of(Expression node) {
    if (node instanceof Variable name) {
      return LawSyntax.isRecurrent(name) ? previous : table.column(name);
    }
    float[] known = values.get(node);
    if (known == null) {
      known =
          node instanceof Call call
              ? call(call)
              : Lanes.filled(((Constant) node).value(), lanes.lend());
      values.put(node, known);
      workedOut.add(node);
    }
    return known;
  }

  /** Uses a new term's values, and then gives back the columns that they took. */
  <T> T trying(Expression term, Function<float[], T> use) {
    int lent = lanes.lent();
    int known = workedOut.size();
    T result = use.apply(of(term));
    List<Expression> added = workedOut.subList(known, workedOut.size());
    for (Expression node : added) {
      values.remove(node);
      counts.remove(node);
    }
    added.clear();
    lanes.takeBack(lent);
    return result;
  }

  private float[] call(Call call) {
    Expression first = call.argument(0);
    float[] out = lanes.lend();
    if (LawSyntax.looksBack(call)) {
      if (call.op() == LawSyntax.EMA) {
        float[] count = lanes.lend();
        lanes.decayedCount(decay(call), count);
        counts.put(call, count);
      }
      lookBack(call, of(first), out);
    } else if (first instanceof Constant constant && call.op() == Op.MULTIPLY) {
      kernels.affine((float) constant.value(), of(call.argument(1)), 0, out);
    } else if (first instanceof Constant constant && call.op() == Op.ADD) {
      kernels.affine(1, of(call.argument(1)), (float) constant.value(), out);
    } else {
      call.op().apply(kernels, of(first), of(call.argument(call.op().arity() - 1)), out);
    }
    return out;
  }

  /** Applies the ema or lag of a call that has been worked out to any x, which may be out. */
  void lookBack(Call call, float[] x, float[] out) {
    if (call.op() == LawSyntax.EMA) {
      lanes.decayedSum(decay(call), x, out);
      kernels.divide(out, Objects.requireNonNull(counts.get(call)), out);
    } else {
      for (int row = 0; row < LawSyntax.second(call); row++) {
        lanes.lag(row == 0 ? x : out, x, out);
      }
    }
  }

  private static double decay(Call ema) {
    return 1 - 1 / LawSyntax.second(ema);
  }
}
