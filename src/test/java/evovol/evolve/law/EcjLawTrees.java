package evovol.evolve.law;

import ec.EvolutionState;
import ec.Problem;
import ec.gp.ADFStack;
import ec.gp.GPData;
import ec.gp.GPIndividual;
import ec.gp.GPNode;
import evovol.formula.Expression;
import evovol.formula.Expression.Call;
import evovol.formula.Expression.Constant;
import evovol.formula.kernel.Kernels;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Times the evaluator beside ECJ's own trees, which work the same laws out one row at a time. */
public final class EcjLawTrees {
  private static final int LAWS = 60;
  private static final int ROWS = 2250;

  private EcjLawTrees() {}

  private static final class Value extends GPData {
    private static final long serialVersionUID = 1L;
    double x;
    double previous;
    int row;
    float[][] columns;
  }

  /** One class serves all functions, by a switch, which is no slower than a class for each. */
  private static final class Node extends GPNode {
    private static final long serialVersionUID = 1L;
    private static final List<String> SYMBOLS =
        List.of("+", "-", "*", "/", "square", "exp", "ln", "ema", "lag");
    private static final int CONSTANT = -2;
    private static final int COLUMN = -3;
    private static final int PREVIOUS = -4;

    private final transient Expression source;
    private final int code;
    private final double number;
    private final double[] past;
    private double sum;
    private double weight;

    Node(Expression source) {
      this.source = source;
      children = source.arguments().stream().map(Node::new).toArray(GPNode[]::new);
      if (source instanceof Call call) {
        code = SYMBOLS.indexOf(call.op().symbol());
        number = LawSyntax.looksBack(call) ? LawSyntax.second(call) : 0;
      } else if (source instanceof Constant constant) {
        code = CONSTANT;
        number = constant.value();
      } else {
        number = LawSamples.INPUTS.stream().map(LawInput::source).toList().indexOf(source);
        code = number < 0 ? PREVIOUS : COLUMN;
      }
      past = new double[source.calls(LawSyntax.LAG) ? (int) number : 0];
    }

    @Override
    public void eval(
        EvolutionState state,
        int thread,
        GPData input,
        ADFStack stack,
        GPIndividual individual,
        Problem problem) {
      Value value = (Value) input;
      if (code < -1) {
        value.x =
            code == CONSTANT
                ? number
                : code == COLUMN ? value.columns[(int) number][value.row] : value.previous;
        return;
      }
      children[0].eval(state, thread, input, stack, individual, problem);
      double x = value.x;
      if (children.length == 2 && number == 0) {
        children[1].eval(state, thread, input, stack, individual, problem);
      }
      value.x =
          switch (code) {
            case 0 -> x + value.x;
            case 1 -> x - value.x;
            case 2 -> x * value.x;
            case 3 -> x / value.x;
            case 4 -> x * x;
            case 5 -> Math.exp(x);
            case 6 -> Math.log(x);
            case 7 -> mean(x, value.row == 0 ? 0 : 1 - 1 / number);
            case 8 -> lagged(x, value.row);
            default ->
                children.length == 1
                    ? ((Call) source).op().apply(x)
                    : ((Call) source).op().apply(x, value.x);
          };
    }

    private double mean(double x, double decay) {
      sum = decay * sum + x;
      weight = decay * weight + 1;
      return sum / weight;
    }

    private double lagged(double x, int row) {
      if (row == 0) {
        Arrays.fill(past, x);
      }
      double old = past[row % past.length];
      past[row % past.length] = x;
      return old;
    }

    @Override
    public String toString() {
      return source.toString();
    }
  }

  /**
   * Nanoseconds for each row of each law, and how far the two ways' last values lie apart.
   *
   * @param nodes the mean size of a law
   */
  public record Timing(double lanes, double ecj, double nodes, double difference) {}

  public static Timing time(int markets) {
    int[] lengths = new int[markets];
    Arrays.fill(lengths, ROWS);
    LawState state = LawSamples.state(LawSamples.problem(lengths), Kernels.best());
    List<Law> laws =
        LawSamples.randomLaws(LawSamples.state(LawSamples.problem(ROWS), Kernels.best()), LAWS);
    Lanes lanes = state.table.lanes();
    float[][][] columns = new float[markets][][];
    for (int m = 0; m < markets; m++) {
      int market = m;
      columns[m] =
          state.types.inputs.stream()
              .map(input -> floats(lanes.rowsOf(market, state.table.column(input.name()))))
              .toArray(float[][]::new);
    }
    double[] ours = new double[LAWS];
    double[] theirs = new double[LAWS];
    // A small table gets more rounds, so that both ways are timed once they have been compiled.
    int rounds = Math.max(1, 18 / markets);
    double fast =
        leastSeconds(40 * rounds, () -> laws.forEach(law -> new LawValues(law, state.table)));
    double slow =
        leastSeconds(
            3 * rounds,
            () -> Arrays.setAll(theirs, i -> lastValue(new Node(laws.get(i).root), columns)));
    Arrays.setAll(
        ours,
        i -> lanes.rowsOf(markets - 1, new LawValues(laws.get(i), state.table).output)[ROWS - 1]);
    double each = 1e9 / ((double) LAWS * markets * ROWS);
    return new Timing(
        fast * each,
        slow * each,
        laws.stream().mapToInt(law -> law.root.size()).average().orElseThrow(),
        IntStream.range(0, LAWS)
            .mapToDouble(i -> Math.abs(ours[i] / theirs[i] - 1))
            .max()
            .orElseThrow());
  }

  private static double lastValue(GPNode tree, float[][][] markets) {
    Value value = new Value();
    for (float[][] columns : markets) {
      value.columns = columns;
      value.previous = 1;
      for (value.row = 0; value.row < ROWS; value.row++) {
        tree.eval(null, 0, value, null, null, null);
        value.previous = value.x;
      }
    }
    return value.x;
  }

  private static float[] floats(double[] values) {
    return Arrays.copyOf(Kernels.column(values), values.length);
  }

  private static double leastSeconds(int rounds, Runnable work) {
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      least =
          Math.min(
              least, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
    }
    return least;
  }
}
