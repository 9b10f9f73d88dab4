package evovol.bench;

import static evovol.bench.Bench.cpuSeconds;
import static evovol.bench.Bench.print;

import evovol.api.FittedFormula;
import evovol.api.SymbolicRegression;
import evovol.bench.RegressProblems.Problem;
import evovol.stats.Moments;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Symbolic regression on a set of problems, with the last quarter of the rows held out.
 *
 * <p>The first argument is a regular expression for the problems' names. The rest are settings of
 * regress, such as seed=2, and noise=0.01, which adds normal noise of that share of the target's
 * root mean square to the training rows alone.
 */
public final class RegressBenchmark {
  /** Exact is a held-out RMSE below this share of the target's standard deviation. */
  private static final double EXACT = 1e-9;

  private RegressBenchmark() {}

  public static void main(String[] args) {
    List<String> settings = new ArrayList<>(List.of("split=last"));
    double noise = 0;
    for (String argument : Arrays.stream(args).skip(1).toList()) {
      if (argument.startsWith("noise=")) {
        noise = Double.parseDouble(argument.substring("noise=".length()));
      } else {
        settings.add(argument);
      }
    }
    SymbolicRegression regression = SymbolicRegression.with(settings.toArray(String[]::new));
    List<Problem> problems = RegressProblems.named(args.length == 0 ? ".*" : args[0]);
    int exact = 0;
    double r2 = 0;
    double longest = 0;
    print(
        "%-22s %11s %9s %6s %5s  %s",
        "problem", "held-out R2", "RMSE/SD", "CPU s", "nodes", "formula");
    for (Problem problem : problems) {
      double start = cpuSeconds();
      FittedFormula best =
          regression.fit(problem.names(), problem.inputs(), noisy(problem.target(), noise)).best();
      double seconds = cpuSeconds() - start;
      FittedFormula.Score score = best.heldOut().orElseThrow();
      double error = score.rmse() / heldOutDeviation(problem.target());
      print(
          "%-22s %11.7f %9.1e %6.1f %5d  %s",
          problem.name(), score.r2(), error, seconds, best.size(), best);
      exact += error < EXACT ? 1 : 0;
      r2 += score.r2() / problems.size();
      longest = Math.max(longest, seconds);
    }
    print("%d of %d exact, mean R2 %.4f, at most %.1f s", exact, problems.size(), r2, longest);
  }

  private static double[] noisy(double[] target, double share) {
    double size = Math.sqrt(Vectors.dot(target, target) / target.length);
    Random random = new Random(1);
    double[] noisy = target.clone();
    for (int i = 0; i < trainingRows(target); i++) {
      noisy[i] += share * size * random.nextGaussian();
    }
    return noisy;
  }

  private static double heldOutDeviation(double[] target) {
    return Moments.of(Arrays.copyOfRange(target, trainingRows(target), target.length))
        .standardDeviation();
  }

  private static int trainingRows(double[] target) {
    return target.length - (int) Math.round(target.length / 4.0);
  }
}
