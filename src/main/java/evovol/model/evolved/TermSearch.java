package evovol.model.evolved;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;
import static evovol.formula.Expression.variable;

import evovol.evolve.Candidate;
import evovol.evolve.ColumnError;
import evovol.evolve.FormulaSearch;
import evovol.evolve.SearchKeys;
import evovol.evolve.SearchResult;
import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.model.Evolved.FrontPoint;
import evovol.model.Seed;
import evovol.model.features.FormulaText;
import evovol.stats.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Evolves terms that explain a residual on some rows of a table. Its trees are made of leaves,
 * which are inputs freed of their unit; {@link #expanded} writes a tree in the inputs again.
 */
final class TermSearch {
  private static final int TUNING_STEPS = 5;

  /** The data settle no more of a threshold than this. */
  private static final MathContext DIGITS = new MathContext(3);

  private final Map<String, Expression> leaves = new LinkedHashMap<>();
  private final IdentityHashMap<Expression, double[]> kept = new IdentityHashMap<>();
  private final InputTable table;
  private final List<String> offered;
  private final RowWeights weights;
  private final SearchSettings settings;
  private final List<SearchResult> results = new ArrayList<>();

  /**
   * Prepares searches on a table's rows.
   *
   * @param start a formula of the inputs as they are, for the first generation
   */
  TermSearch(
      InputTable table,
      RowWeights weights,
      List<Expression> leaves,
      SearchSettings settings,
      Optional<FormulaText> start) {
    this.table = table;
    offered = table.names();
    this.weights = weights;
    leaves.forEach(this::leaf);
    this.settings = start.map(text -> seeded(settings, text.expression())).orElse(settings);
  }

  /** Wide and short, as the terms that last are small and a first generation mostly holds them. */
  static SearchSettings defaults(String functions, int maxSize) {
    return SearchKeys.defaults(
        "functions=" + functions,
        "size=" + maxSize,
        "constants=true",
        "population=500",
        "generations=3",
        "depth=3",
        "tournament=4",
        "crossover=0.6",
        "mutation=0.4",
        "penalty=2e-4");
  }

  /** Whether a formula can be a member of a population. */
  static boolean fits(Expression start) {
    Expression tree = withoutClamps(start);
    return tree.size() <= SearchSettings.LARGEST_SIZE
        && tree.depth() <= SearchSettings.LARGEST_DEPTH;
  }

  /** Each leaf as a tree, and the user's formula if there is one. */
  List<Expression> givenTrees() {
    List<Expression> trees = new ArrayList<>(settings.trees().seeds());
    leaves.keySet().forEach(name -> trees.add(variable(name)));
    return trees;
  }

  /** The best tree of one search on some rows, for a residual that is given on all. */
  Expression best(int[] rows, double[] residual, Seed seed) {
    TrainingSet data = data(offered, rows, residual);
    return tuned(run(settings, data, seed).best(), data);
  }

  /**
   * The best tree of each size, from one search among some of the inputs.
   *
   * @param parent a tree from an earlier search, which joins the first generation
   */
  List<Expression> front(
      List<String> inputs, Optional<Expression> parent, int[] rows, double[] residual, Seed seed) {
    List<Expression> seeds =
        Stream.concat(settings.trees().seeds().stream(), parent.stream()).distinct().toList();
    TrainingSet data = data(inputs, rows, residual);
    return run(settings.with(settings.trees().seeded(seeds)), data, seed).front().stream()
        .map(candidate -> tuned(candidate, data))
        .toList();
  }

  private double[] values(Expression leaf, int[] rows) {
    return table.size() > InputTable.MOST_ROWS_KEPT
        ? SearchPrecision.rounded(table.values(leaf, rows))
        : Vectors.pick(
            kept.computeIfAbsent(leaf, unused -> SearchPrecision.rounded(table.values(leaf))),
            rows);
  }

  private TrainingSet data(List<String> inputs, int[] rows, double[] residual) {
    Set<String> wanted = new HashSet<>(inputs);
    List<String> seeded =
        settings.trees().seeds().stream().flatMap(x -> x.variables().stream()).toList();
    List<String> names = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    leaves.forEach(
        (name, leaf) -> {
          if (seeded.contains(name) || wanted.containsAll(leaf.variables())) {
            names.add(name);
            columns.add(values(leaf, rows));
          }
        });
    return new TrainingSet(
        names,
        columns.toArray(double[][]::new),
        SearchPrecision.rounded(Vectors.pick(residual, rows)),
        weights.of(rows));
  }

  private SearchResult run(SearchSettings seeded, TrainingSet data, Seed seed) {
    SearchResult result =
        FormulaSearch.run(
            seeded, data, ColumnError.linearlyScaled(data), seed.and(results.size()).value());
    results.add(result);
    return result;
  }

  /** The tree of a candidate, with its constants moved by Levenberg-Marquardt. */
  private static Expression tuned(Candidate candidate, TrainingSet data) {
    if (candidate.tree().nodes().noneMatch(Expression.Constant.class::isInstance)
        || candidate.tree().variables().isEmpty()
        || Double.isNaN(candidate.rmse())) {
      return candidate.tree();
    }
    Expression line =
        ConstantFit.of(candidate.formula(), data::column, data.target())
            .descend(TUNING_STEPS)
            .formula();
    return rounded(line.argument(1).argument(1)); // of a + b * tree
  }

  static Expression rounded(Expression tree) {
    return tree.mapLeaves(
        leaf ->
            leaf instanceof Expression.Constant number
                ? constant(BigDecimal.valueOf(number.value()).round(DIGITS).doubleValue())
                : leaf);
  }

  /** The tree with each standardised input x written as z_x. */
  Expression abbreviated(Expression tree) {
    return tree.mapLeaves(
        leaf -> {
          Expression definition = expanded(leaf);
          return definition instanceof Expression.Call
              ? variable("z_" + definition.variables().get(0))
              : definition;
        });
  }

  Expression expanded(Expression tree) {
    return tree.mapVariables(leaf -> leaves.getOrDefault(leaf.name(), leaf));
  }

  /** The searches so far. Convergence is the first's: later ones chase other residuals. */
  SearchReport report(List<String> chosen, List<FrontPoint> front) {
    return new SearchReport(
        offered,
        chosen,
        results.stream().mapToLong(SearchResult::bred).sum(),
        results.stream().mapToLong(SearchResult::evaluated).sum(),
        results.isEmpty() ? List.of() : results.get(0).convergence(),
        front);
  }

  /** (input − mean) / standard deviation. */
  static Expression standardised(String input, InputTable table) {
    double[] values = table.column(input);
    double mean = Vectors.mean(values);
    double deviation = Vectors.rootMeanSquare(Vectors.centred(values));
    Expression centred =
        call(mean < 0 ? Op.ADD : Op.SUBTRACT, variable(input), constant(Math.abs(mean)));
    return call(Op.DIVIDE, centred, constant(deviation > 0 ? deviation : 1));
  }

  private Expression leaf(Expression definition) {
    leaves.put(definition.text(), definition);
    return variable(definition.text());
  }

  private SearchSettings seeded(SearchSettings plain, Expression start) {
    table.require(start);
    Expression tree = withoutClamps(start).mapVariables(this::leaf);
    int depth = Math.max(plain.trees().maxDepth(), tree.depth());
    int size = Math.max(plain.trees().maxSize(), tree.size());
    return plain.with(plain.trees().with(depth, size, List.of(tree)));
  }

  /** Genes have at most two arguments. */
  private static Expression withoutClamps(Expression formula) {
    Expression inner = formula.mapArguments(TermSearch::withoutClamps);
    List<Expression> x = inner.arguments();
    return inner.calls(Op.CLAMP) ? call(Op.MIN, call(Op.MAX, x.get(0), x.get(1)), x.get(2)) : inner;
  }
}
