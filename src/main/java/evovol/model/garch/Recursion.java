package evovol.model.garch;

import evovol.model.Summary;
import java.util.List;

/**
 * A {@link Specification} with its coefficients, in the data's unit.
 *
 * @param start what stood for the variance before the first day fitted
 */
record Recursion(
    Specification specification, Specification.Coefficients coefficients, double start) {
  /** The name of the start in a summary's state. */
  static final String START = "start";

  /** From a summary in which each name has this suffix. */
  static Recursion of(Specification specification, Summary summary, String suffix) {
    List<String> names = specification.names();
    Specification.Coefficients reported =
        specification.split(
            names.stream().mapToDouble(name -> summary.estimate(name + suffix)).toArray());
    return new Recursion(
        specification,
        new Specification.Coefficients(
            reported.mean(), specification.variance().held(reported.variance()), new double[0]),
        summary.state(START + suffix, 1)[0]);
  }

  /** The errors and variances over days that start with the window and may run past it. */
  Trajectory filter(Observations sample) {
    Trajectory path = new Trajectory(sample);
    specification.mean().forward(coefficients.mean(), sample, path);
    path.start = start;
    specification.variance().forward(coefficients.variance(), path);
    return path;
  }
}
