package evovol.evolve.law;

import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * Works out the nodes of a law that hold previous, one step at a time and for all lanes at once.
 */
final class Stepper {
  /** Two values that differ by less than this share differ by rounding alone. */
  private static final float ROUNDING = 1e-6f;

  private record Step(Op op, float[] x, float[] y, float[] out) {}

  private record Feed(float[] column, float[] row) {}

  private final Lanes lanes;
  private final Function<Expression, float[]> columns;
  private final IdentityHashMap<Expression, float[]> rows = new IdentityHashMap<>();
  private final List<Step> program = new ArrayList<>();
  private final List<Feed> feeds = new ArrayList<>();

  /** Each lane's value on the step before. */
  private final float[] state;

  private final float[] last;

  /**
   * Prepares the steps of a law.
   *
   * @param columns gives the values on all rows of a node that does not hold previous
   */
  Stepper(Expression root, Lanes lanes, Function<Expression, float[]> columns) {
    this.lanes = lanes;
    this.columns = columns;
    state = new float[lanes.width];
    last = row(root);
  }

  /** Where a node's values on the current step will be. */
  private float[] row(Expression node) {
    float[] row = node.equals(LawSyntax.PREVIOUS) ? state : rows.get(node);
    if (row == null) {
      row = new float[lanes.width];
      rows.put(node, row);
      if (node instanceof Constant constant) {
        Lanes.filled(constant.value(), row);
      } else if (node instanceof Call call && LawSyntax.isRecurrent(call)) {
        float[] x = row(call.argument(0));
        program.add(new Step(call.op(), x, row(call.argument(call.op().arity() - 1)), row));
      } else {
        feeds.add(new Feed(columns.apply(node), row));
      }
    }
    return row;
  }

  /**
   * The law's values. Each lane first starts from a guess. It then starts again from where the lane
   * before it ended, until no lane's end moves. A law that forgets its start slowly needs several
   * such rounds, but never more than a market has lanes.
   */
  float[] values(float[] guesses) {
    float[] out = lanes.lend();
    System.arraycopy(guesses, 0, state, 0, state.length);
    for (int at = 0; at < out.length; at += state.length) {
      step(at);
      System.arraycopy(state, 0, out, at, state.length);
    }
    do {
      lanes.handOver(state, lane -> guesses[lane]);
    } while (!meets(out));
    return out;
  }

  /** Runs from the present state, over an earlier run's values, only until the two runs meet. */
  private boolean meets(float[] out) {
    boolean met = false;
    for (int at = 0; at < out.length && !met; at += state.length) {
      step(at);
      met = agrees(out, at);
      System.arraycopy(state, 0, out, at, state.length);
    }
    return met;
  }

  private void step(int at) {
    for (int i = 0; i < feeds.size(); i++) {
      System.arraycopy(feeds.get(i).column(), at, feeds.get(i).row(), 0, state.length);
    }
    for (int i = 0; i < program.size(); i++) {
      Step step = program.get(i);
      step.op().apply(lanes.kernels, step.x(), step.y(), step.out());
    }
    System.arraycopy(last, 0, state, 0, state.length);
  }

  private boolean agrees(float[] column, int at) {
    for (int lane = 0; lane < state.length; lane++) {
      if (Math.abs(state[lane] - column[at + lane]) > ROUNDING * Math.abs(state[lane])) {
        return false;
      }
    }
    return true;
  }
}
