package evovol.bench;

import evovol.formula.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Twenty laws: Nguyen's first ten, and ten from the Feynman set of Udrescu and Tegmark (2020). */
final class RegressProblems {
  static final List<Problem> ALL =
      List.of(
          problem("Nguyen 1", "x^3 + x^2 + x", -1, 1),
          problem("Nguyen 2", "x^4 + x^3 + x^2 + x", -1, 1),
          problem("Nguyen 3", "x^5 + x^4 + x^3 + x^2 + x", -1, 1),
          problem("Nguyen 4", "x^6 + x^5 + x^4 + x^3 + x^2 + x", -1, 1),
          problem("Nguyen 5", "sin(x^2) * cos(x) - 1", -1, 1),
          problem("Nguyen 6", "sin(x) + sin(x + x^2)", -1, 1),
          problem("Nguyen 7", "ln(x + 1) + ln(x^2 + 1)", 0, 2),
          problem("Nguyen 8", "sqrt(x)", 0, 4),
          problem("Nguyen 9", "sin(x) + sin(y^2)", 0, 1),
          problem("Nguyen 10", "2 * sin(x) * cos(y)", 0, 1),
          problem("Feynman I.6.2", "exp(-((t / s)^2) / 2) / (2.5066282746310002 * s)", 1, 3),
          problem("Feynman I.8.14", "sqrt((x2 - x1)^2 + (y2 - y1)^2)", 1, 5),
          problem("Feynman I.10.7", "m / sqrt(1 - v^2 / c^2)", 1, 5, 1, 2, 3, 10),
          problem("Feynman I.12.2", "q1 * q2 / (12.566370614359172 * eps * r^2)", 1, 5),
          problem("Feynman I.12.11", "q * (f + b * v * sin(t))", 1, 5),
          problem("Feynman I.13.4", "m * (v^2 + u^2 + w^2) / 2", 1, 5),
          problem("Feynman I.16.6", "(u + v) / (1 + u * v / c^2)", 1, 5),
          problem("Feynman I.18.4", "(m1 * r1 + m2 * r2) / (m1 + m2)", 1, 5),
          problem("Feynman I.37.4", "a + b + 2 * sqrt(a * b) * cos(d)", 1, 5),
          problem(
              "Feynman I.41.16",
              "h * w^3 / (9.869604401089358 * c^2 * (exp(h * w / (k * t)) - 1))",
              1,
              5));

  private RegressProblems() {}

  /** The bounds are a low and a high for all the variables, or for each in order of appearance. */
  record Problem(String name, Expression law, double[] bounds) {
    double[][] inputs(int rows, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] columns = new double[law.variables().size()][];
      Arrays.setAll(
          columns,
          i ->
              random
                  .doubles(rows, bounds[2 * i % bounds.length], bounds[2 * i % bounds.length + 1])
                  .toArray());
      return columns;
    }

    double[] target(double[][] inputs) {
      return law.evaluate(name -> inputs[law.variables().indexOf(name)], inputs[0].length);
    }
  }

  private static Problem problem(String name, String law, double... bounds) {
    return new Problem(name, Expression.parse(law), bounds);
  }
}
