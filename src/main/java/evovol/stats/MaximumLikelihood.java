package evovol.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A likelihood maximised within bounds by Newton's method, with the Hessian taken from differences
 * of the analytic gradient. Those differences suit parameters of about unit size, so standardise
 * the data first.
 */
public final class MaximumLikelihood {
  private static final int MAX_ITERATIONS = 200;
  private static final int MAX_HALVINGS = 40;

  /** The last step is the one that promises less log-likelihood than this. */
  private static final double TOLERANCE = 1e-9;

  private final LogLikelihood likelihood;
  private final List<BoundedParameter> unknowns;
  private double[] theta;
  private double[] gradient;
  private double value;
  private boolean converged;

  private MaximumLikelihood(LogLikelihood likelihood, List<BoundedParameter> unknowns) {
    this.likelihood = likelihood;
    this.unknowns = List.copyOf(unknowns);
    theta = unknowns.stream().mapToDouble(BoundedParameter::start).toArray();
    gradient = new double[theta.length];
    value = likelihood.at(theta, gradient);
  }

  /** Climbs from the unknowns' starting values to the nearest maximum. */
  public static MaximumLikelihood of(LogLikelihood likelihood, List<BoundedParameter> unknowns) {
    MaximumLikelihood search = new MaximumLikelihood(likelihood, unknowns);
    boolean climbing = Double.isFinite(search.value);
    for (int i = 0; climbing && !search.converged && i < MAX_ITERATIONS; i++) {
      climbing = search.step();
    }
    return search;
  }

  public List<String> names() {
    return unknowns.stream().map(BoundedParameter::name).toList();
  }

  public double[] estimate() {
    return theta.clone();
  }

  /** Not finite when the starting values were already impossible. */
  public double logLikelihood() {
    return value;
  }

  /** False when the search stalled or ran out of steps; the estimate is then the best it saw. */
  public boolean converged() {
    return converged;
  }

  /** The names of the parameters that ended on a bound. */
  public List<String> onBound() {
    return IntStream.range(0, theta.length)
        .filter(i -> unknowns.get(i).isBound(theta[i]))
        .mapToObj(i -> unknowns.get(i).name())
        .toList();
  }

  /**
   * Standard errors of {@code reported(estimate)}, from the inverse Hessian by the delta method.
   * Parameters on a bound count as fixed. An error is NaN where its figure depends only on those,
   * and all are where the likelihood has no strict maximum.
   */
  public double[] standardErrors(UnaryOperator<double[]> reported) {
    int[] free =
        IntStream.range(0, theta.length).filter(i -> !unknowns.get(i).isBound(theta[i])).toArray();
    double[] errors = Vectors.filled(reported.apply(theta).length, Double.NaN);
    double[][] information = information(free);
    NormalEquations curvature = new NormalEquations(information, 0);
    if (isFinite(information)
        && IntStream.range(0, free.length).allMatch(i -> curvature.pivot(i) > 0)) {
      double[][] slopes = slopes(reported, reported.apply(theta), free);
      for (int i = 0; i < errors.length; i++) {
        int figure = i;
        double variance =
            curvature.explained(Arrays.stream(slopes).mapToDouble(row -> row[figure]).toArray());
        errors[i] = variance > 0 ? Math.sqrt(variance) : Double.NaN;
      }
    }
    return errors;
  }

  /** One Newton step, halved until it climbs. False when none does. */
  private boolean step() {
    int[] free =
        IntStream.range(0, theta.length)
            .filter(i -> !unknowns.get(i).blocks(theta[i], gradient[i]))
            .toArray();
    double[][] information = information(free);
    if (!isFinite(information)) {
      return false;
    }
    double[] trial =
        free.length == 0
            ? theta.clone()
            : NewtonStep.target(unknowns, theta, gradient, free, information);
    double promised = 0;
    for (int i : free) {
      promised += gradient[i] * (trial[i] - theta[i]);
    }
    boolean last = promised < TOLERANCE;
    double[] trialGradient = new double[theta.length];
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
      double reached = likelihood.at(trial, trialGradient);
      // The last step gains less than the rounding of the sum, so it need only not lose.
      if (Double.isFinite(reached) && reached - value >= (last ? -TOLERANCE : 1e-4 * promised)) {
        theta = trial;
        gradient = trialGradient;
        value = reached;
        converged = last;
        return true;
      }
      promised /= 2;
      for (int i : free) {
        trial[i] = (trial[i] + theta[i]) / 2;
      }
    }
    return false;
  }

  /** Minus the Hessian over the given parameters. */
  private double[][] information(int[] free) {
    UnaryOperator<double[]> score =
        point -> {
          double[] result = new double[point.length];
          likelihood.at(point, result);
          return result;
        };
    double[][] slopes = slopes(score, gradient, free);
    double[][] information = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j < free.length; j++) {
        information[i][j] = -(slopes[i][free[j]] + slopes[j][free[i]]) / 2;
      }
    }
    return information;
  }

  /** Row i is the derivative of {@code f} by parameter {@code free[i]}, taken inside its bounds. */
  private double[][] slopes(UnaryOperator<double[]> f, double[] here, int[] free) {
    double[][] slopes = new double[free.length][here.length];
    for (int i = 0; i < free.length; i++) {
      int k = free[i];
      double step = 1e-7 * Math.max(Math.abs(theta[k]), 0.1);
      double[] moved = theta.clone();
      moved[k] += theta[k] + step <= unknowns.get(k).upper() ? step : -step;
      double[] there = f.apply(moved);
      Arrays.setAll(slopes[i], j -> (there[j] - here[j]) / (moved[k] - theta[k]));
    }
    return slopes;
  }

  private static boolean isFinite(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }
}
