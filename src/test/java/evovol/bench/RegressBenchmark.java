package evovol.bench;

import static evovol.bench.Bench.cpuSeconds;
import static evovol.bench.Bench.print;

import evovol.api.FittedFormula;
import evovol.api.SymbolicRegression;
import evovol.bench.RegressProblems.Problem;

/**
 * Symbolic regression on twenty noise-free laws, of 500 rows each. The arguments are settings, such
 * as seed=2.
 */
public final class RegressBenchmark {
  private static final int ROWS = 500;
  private static final double SOLVED = 0.999;
  private static final double EXACT = 1e-12;

  private RegressBenchmark() {}

  public static void main(String[] args) {
    SymbolicRegression regression = SymbolicRegression.with(args);
    int solved = 0;
    int exact = 0;
    double total = 0;
    double longest = 0;
    print("%-16s %11s %6s %5s  %s", "problem", "held-out R2", "CPU s", "nodes", "formula");
    for (Problem problem : RegressProblems.ALL) {
      double[][] inputs = problem.inputs(ROWS, 1);
      double start = cpuSeconds();
      FittedFormula best =
          regression.fit(problem.law().variables(), inputs, problem.target(inputs)).best();
      double seconds = cpuSeconds() - start;
      double r2 = best.heldOut().orElseThrow().r2();
      print("%-16s %11.7f %6.1f %5d  %s", problem.name(), r2, seconds, best.size(), best);
      solved += r2 > SOLVED ? 1 : 0;
      exact += r2 > 1 - EXACT ? 1 : 0;
      total += seconds;
      longest = Math.max(longest, seconds);
    }
    int problems = RegressProblems.ALL.size();
    print(
        "%d of %d above %s, %d exact; %.1f s each on average, %.1f s at most",
        solved, problems, SOLVED, exact, total / problems, longest);
  }
}
