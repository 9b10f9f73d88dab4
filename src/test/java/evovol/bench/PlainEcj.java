package evovol.bench;

import ec.EvolutionState;
import ec.Evolve;
import ec.Individual;
import ec.Problem;
import ec.gp.ADFStack;
import ec.gp.GPData;
import ec.gp.GPIndividual;
import ec.gp.GPNode;
import ec.gp.GPProblem;
import ec.gp.koza.KozaFitness;
import ec.util.Output;
import ec.util.Parameter;
import ec.util.ParameterDatabase;
import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.formula.Op;
import evovol.formula.kernel.FloatMath;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * The rival: the same search on ECJ's own {@code GPIndividual}, evaluated row by row. It is given
 * the JVM's fastest mathematics, and stops evaluating a tree at its first row that is not finite.
 */
public final class PlainEcj {
  /** The best RMSE of the last generation, and how many trees were evaluated in all. */
  record Result(double rmse, long evaluated) {}

  private PlainEcj() {}

  /** Takes the population and the generations from the settings; the rest are the paper's. */
  static Result run(SearchSettings settings, TrainingSet data, int seed) {
    Output output = Evolve.buildOutput();
    output.setThrowsErrors(true);
    EvolutionState state = Evolve.initialize(parameters(settings, data, seed), 0, output);
    state.startFresh();
    Regression problem = (Regression) state.evaluator.p_problem;
    problem.target = data.target();
    problem.rows = new double[data.rows()][];
    Arrays.setAll(
        problem.rows, i -> Arrays.stream(data.columns()).mapToDouble(c -> c[i]).toArray());
    int status = EvolutionState.R_NOTDONE;
    while (status == EvolutionState.R_NOTDONE) {
      status = state.evolve();
    }
    double best =
        Arrays.stream(state.population.subpops[0].individuals)
            .mapToDouble(individual -> ((KozaFitness) individual.fitness).standardizedFitness())
            .min()
            .orElseThrow();
    return new Result(best, problem.evaluated[0]);
  }

  private static ParameterDatabase parameters(SearchSettings settings, TrainingSet data, int seed) {
    ParameterDatabase parameters;
    try (InputStream file = PlainEcj.class.getResourceAsStream("plain-ecj.params")) {
      parameters = new ParameterDatabase(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int functions = Op.PAPER.size();
    int nodes = functions + data.names().size();
    parameters.set(new Parameter("seed.0"), "" + seed);
    parameters.set(new Parameter("generations"), "" + settings.generations());
    parameters.set(new Parameter("pop.subpop.0.size"), "" + settings.population());
    parameters.set(new Parameter("gp.fs.0.size"), "" + nodes);
    for (int i = 0; i < nodes; i++) {
      Parameter node = new Parameter("gp.fs.0.func." + i);
      boolean function = i < functions;
      parameters.set(node, (function ? Function.class : Terminal.class).getName());
      parameters.set(node.push("nc"), "arity" + (function ? Op.PAPER.get(i).arity() : 0));
      parameters.set(node.push("index"), "" + (function ? i : i - functions));
    }
    return parameters;
  }

  /** What passes between nodes. */
  public static final class Value extends GPData {
    private static final long serialVersionUID = 1L;
    double x;
  }

  /** RMSE over the rows. */
  public static final class Regression extends GPProblem {
    private static final long serialVersionUID = 1L;

    /** An array, so that the clones ECJ makes each generation share it. */
    final long[] evaluated = {0};

    double[][] rows;
    double[] target;
    double[] row;

    @Override
    public void evaluate(
        EvolutionState state, Individual individual, int subpopulation, int thread) {
      if (individual.evaluated) {
        return;
      }
      GPIndividual tree = (GPIndividual) individual;
      double sum = 0;
      for (int i = 0; i < rows.length && Double.isFinite(sum); i++) {
        row = rows[i];
        tree.trees[0].child.eval(state, thread, input, stack, tree, this);
        double error = ((Value) input).x - target[i];
        sum += error * error;
      }
      double rmse = Double.isFinite(sum) ? Math.sqrt(sum / rows.length) : 1e300;
      ((KozaFitness) tree.fitness).setStandardizedFitness(state, rmse);
      tree.evaluated = true;
      evaluated[0]++;
    }
  }

  /** One input. */
  public static final class Terminal extends GPNode {
    private static final long serialVersionUID = 1L;
    private int column;

    @Override
    public void setup(EvolutionState state, Parameter base) {
      super.setup(state, base);
      column = state.parameters.getInt(base.push("index"), null, 0);
    }

    @Override
    public void eval(
        EvolutionState state,
        int thread,
        GPData data,
        ADFStack stack,
        GPIndividual tree,
        Problem problem) {
      ((Value) data).x = ((Regression) problem).row[column];
    }

    @Override
    public boolean nodeEquals(GPNode other) {
      return other instanceof Terminal terminal && terminal.column == column;
    }

    @Override
    public int nodeHashCode() {
      return 0x9e3779b9 * (Op.PAPER.size() + column + 1);
    }

    @Override
    public String toString() {
      return "x" + column;
    }
  }

  /** One of the paper's functions. */
  public static final class Function extends GPNode {
    private static final long serialVersionUID = 1L;
    private Op op;

    /** In {@link Op#PAPER}. */
    private int index;

    @Override
    public void setup(EvolutionState state, Parameter base) {
      super.setup(state, base);
      index = state.parameters.getInt(base.push("index"), null, 0);
      op = Op.PAPER.get(index);
    }

    @Override
    public void eval(
        EvolutionState state,
        int thread,
        GPData data,
        ADFStack stack,
        GPIndividual tree,
        Problem problem) {
      Value value = (Value) data;
      children[0].eval(state, thread, data, stack, tree, problem);
      double x = value.x;
      if (children.length == 2) {
        children[1].eval(state, thread, data, stack, tree, problem);
      }
      value.x =
          switch (index) {
            case 0 -> x + value.x;
            case 1 -> x - value.x;
            case 2 -> x * value.x;
            case 3 -> x / value.x;
            case 4 -> normalCdf(x);
            case 5 -> Math.exp(x);
            case 6 -> Math.log(x);
            case 7 -> Math.sqrt(x);
            case 8 -> Math.cbrt(x);
            case 9 -> Math.abs(x) > FloatMath.LARGEST_ANGLE ? Double.NaN : Math.sin(x);
            case 10 -> Math.abs(x) > FloatMath.LARGEST_ANGLE ? Double.NaN : Math.cos(x);
            default -> throw new IllegalStateException(op.symbol());
          };
    }

    /** Abramowitz and Stegun's 26.2.17, good to 7.5e-8: about what a float holds. */
    private static double normalCdf(double x) {
      double t = 1 / (1 + 0.2316419 * Math.abs(x));
      double series =
          0.31938153
              + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429)));
      double tail = 0.3989422804014327 * Math.exp(-x * x / 2) * t * series;
      return x < 0 ? tail : 1 - tail;
    }

    @Override
    public boolean nodeEquals(GPNode other) {
      return other instanceof Function function && function.op == op;
    }

    @Override
    public int nodeHashCode() {
      return 0x9e3779b9 * (Op.PAPER.indexOf(op) + 1);
    }

    @Override
    public String toString() {
      return op.symbol();
    }
  }
}
