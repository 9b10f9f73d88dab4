package evovol.bench;

import static evovol.bench.Bench.cpuSeconds;
import static evovol.bench.Bench.print;

import evovol.evolve.ColumnError;
import evovol.evolve.FormulaSearch;
import evovol.evolve.SearchKeys;
import evovol.evolve.SearchResult;
import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.formula.kernel.Kernels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.inference.MannWhitneyUTest;

/**
 * The paper's search on this engine and on ECJ's own trees. The arguments name the parts to run;
 * with none, it runs the four tables. Times are the searching thread's CPU seconds. They leave out
 * garbage collection, of which ECJ's trees need far more.
 */
public final class EngineBenchmark {
  private static final SearchSettings PAPER = SearchKeys.PAPER;
  private static final SearchSettings TENTH = SearchKeys.defaults("population=5000");
  private static final int SEEDS = 10;

  private record Run(double seconds, double rmse, long evaluated) {}

  private EngineBenchmark() {}

  public static void main(String[] args) {
    Map<String, Runnable> parts = new LinkedHashMap<>();
    parts.put("raw-250", () -> versus(PAPER, PaperTables.raw(250), 1));
    parts.put("standardised-250", () -> versus(PAPER, PaperTables.standardised(250), 1));
    parts.put("raw-2500", () -> versus(PAPER, PaperTables.raw(2500), 1));
    parts.put("standardised-2500", () -> versus(PAPER, PaperTables.standardised(2500), 1));
    List<String> chosen = args.length == 0 ? List.copyOf(parts.keySet()) : List.of(args);
    parts.put("quality", () -> versus(PAPER, PaperTables.raw(250), SEEDS));
    parts.put("quality-5000", () -> versus(TENTH, PaperTables.raw(250), SEEDS));
    parts.put("scaling", EngineBenchmark::scaling);
    if (!parts.keySet().containsAll(chosen)) {
      System.err.println("The parts are " + String.join(", ", parts.keySet()) + ".");
      System.exit(2);
    }
    print("Java %s, %s, %s", Runtime.version(), Kernels.best().description(), PaperTables.source());
    // The compiler gets two runs to warm up, as it would in the first seconds of an experiment.
    runs(2, seed -> ours(PAPER, PaperTables.standardised(250), -seed));
    for (String part : chosen) {
      print("%n%s", part);
      parts.get(part).run();
    }
  }

  private static void versus(SearchSettings settings, TrainingSet data, int plainSeeds) {
    List<Run> ours = runs(SEEDS, seed -> ours(settings, data, seed));
    report("evovol", ours);
    List<Run> plain = runs(plainSeeds, seed -> plain(settings, data, seed));
    report("plain ECJ", plain);
    print(
        "  %d rows x %d inputs, %,d individuals bred a run: %.0f times faster",
        data.rows(),
        data.names().size(),
        settings.population() * settings.generations(),
        seconds(plain) / seconds(ours));
    if (plainSeeds > 1) {
      print(
          "  Mann-Whitney p for equal errors: %.2f",
          new MannWhitneyUTest().mannWhitneyUTest(errors(ours), errors(plain)));
    }
  }

  private static void scaling() {
    TrainingSet year = PaperTables.raw(250);
    TrainingSet decade = PaperTables.raw(2500);
    List<Run> fewer = new ArrayList<>();
    List<Run> base = new ArrayList<>();
    List<Run> longer = new ArrayList<>();
    // A cold compiler would slow the short runs most. The sizes take turns, as machines drift.
    runs(SEEDS, seed -> ours(TENTH, year, -seed));
    for (int seed = 1; seed <= 3 * SEEDS; seed++) {
      fewer.add(ours(TENTH, year, seed));
      base.add(ours(PAPER, year, seed));
      longer.add(ours(PAPER, decade, seed));
    }
    report("5,000 x 250", fewer);
    report("50,000 x 250", base);
    report("50,000 x 2,500", longer);
    print("  ten times the population: %.1f times the time", seconds(base) / seconds(fewer));
    print("  ten times the rows: %.1f times the time", seconds(longer) / seconds(base));
  }

  private static Run ours(SearchSettings settings, TrainingSet data, int seed) {
    double start = cpuSeconds();
    SearchResult result = FormulaSearch.run(settings, data, ColumnError.plain(data), seed);
    return new Run(cpuSeconds() - start, result.best().rmse(), result.evaluated());
  }

  private static Run plain(SearchSettings settings, TrainingSet data, int seed) {
    double start = cpuSeconds();
    PlainEcj.Result result = PlainEcj.run(settings, data, seed);
    return new Run(cpuSeconds() - start, result.rmse(), result.evaluated());
  }

  private static List<Run> runs(int seeds, IntFunction<Run> run) {
    return IntStream.rangeClosed(1, seeds).mapToObj(run).toList();
  }

  private static void report(String name, List<Run> runs) {
    double[] errors = errors(runs);
    print(
        "  %-14s %2d x %7.2f s  %,9.0f trees evaluated  median RMSE %.5f (%.5f to %.5f)",
        name,
        runs.size(),
        seconds(runs),
        runs.stream().mapToLong(Run::evaluated).average().orElseThrow(),
        new Median().evaluate(errors),
        errors[0],
        errors[errors.length - 1]);
  }

  private static double[] errors(List<Run> runs) {
    return runs.stream().mapToDouble(Run::rmse).sorted().toArray();
  }

  private static double seconds(List<Run> runs) {
    return runs.stream().mapToDouble(Run::seconds).average().orElseThrow();
  }
}
