package evovol.evolve;

import static evovol.evolve.SearchSettings.LARGEST_DEPTH;
import static evovol.evolve.SearchSettings.LARGEST_SIZE;

import evovol.evolve.SearchSettings.Breeding;
import evovol.evolve.SearchSettings.Trees;
import evovol.formula.Op;
import evovol.formula.kernel.Kernels;
import evovol.params.Parameters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The parameters by which users set a search, the same for every model and for regress. */
public final class SearchKeys {
  /** The search of Yin, O'Sullivan and Brabazon, with Koza's operators where they name none. */
  public static final SearchSettings PAPER =
      new SearchSettings(
          /* population= */ 50_000,
          /* generations= */ 50,
          new Trees(Op.PAPER, /* constants= */ false, /* maxDepth= */ 6, LARGEST_SIZE, List.of()),
          /* sizePenalty= */ 0,
          new Breeding(
              /* tournament= */ 7, /* elites= */ 1, /* crossover= */ 0.9, /* mutation= */ 0),
          EcjSettings.NONE);

  private static final int LARGEST_POPULATION = 10_000_000;
  private static final int MOST_GENERATIONS = 1_000_000;
  private static final int LARGEST_TOURNAMENT = 100;

  private SearchKeys() {}

  /** Defaults of a caller's own, each as key=value. Any other is {@link #PAPER}'s. */
  public static SearchSettings defaults(String... assignments) {
    Parameters keys = Parameters.of(assignments);
    SearchSettings settings = read(keys, PAPER, List.of());
    keys.check();
    return settings;
  }

  /** The defaults with the user's changes, and no seeds. */
  public static SearchSettings read(Parameters keys, SearchSettings usual) {
    return read(keys, usual, List.of());
  }

  /** The same, with custom functions added to the default ones. */
  public static SearchSettings read(Parameters keys, SearchSettings usual, List<Op> custom) {
    int population =
        EcjKeys.integer(
            keys,
            "population",
            usual.population(),
            2,
            LARGEST_POPULATION,
            "individuals in a generation");
    int generations =
        EcjKeys.integer(
            keys,
            "generations",
            usual.generations(),
            1,
            MOST_GENERATIONS,
            "generations in a run, the random first one included");
    Trees trees = trees(keys, usual.trees(), custom);
    double penalty =
        keys.number(
            "penalty",
            usual.sizePenalty(),
            0,
            1,
            "the share by which each node raises a tree's loss");
    Breeding breeding = breeding(keys, usual.breeding(), population);
    Function<EcjSettings, SearchSettings> settings =
        ecj -> new SearchSettings(population, generations, trees, penalty, breeding, ecj);
    return settings.apply(EcjKeys.read(keys, settings.andThen(SearchKeys::toySearch)));
  }

  private static Trees trees(Parameters keys, Trees usual, List<Op> custom) {
    return new Trees(
        functions(keys, Stream.concat(usual.functions().stream(), custom.stream()).toList()),
        keys.flag("constants", usual.constants(), "whether trees may hold numbers"),
        keys.integer(
            "depth",
            usual.maxDepth(),
            1,
            LARGEST_DEPTH,
            "the greatest depth of a tree; a lone input has depth 1"),
        keys.integer("size", usual.maxSize(), 1, LARGEST_SIZE, "the most nodes in a tree"),
        List.of());
  }

  private static Breeding breeding(Parameters keys, Breeding usual, int population) {
    int tournament =
        keys.integer(
            "tournament",
            usual.tournament(),
            1,
            LARGEST_TOURNAMENT,
            "individuals drawn to choose one parent");
    int elites =
        EcjKeys.integer(
            keys,
            "elites",
            Math.min(usual.elites(), population - 1),
            0,
            population - 1,
            "the best individuals, kept unchanged");
    double crossover =
        keys.number("crossover", usual.crossover(), 0, 1, "the chance of subtree crossover");
    double mutation =
        keys.number(
            "mutation",
            usual.mutation(),
            0,
            1,
            "the chance of mutation; any other child is a copy");
    if (crossover + mutation > 1) {
      keys.reject(
          keys.stated("mutation") ? "mutation" : "crossover",
          "crossover and mutation together must not exceed 1. Lower one of them.");
      return new Breeding(tournament, elites, usual.crossover(), usual.mutation());
    }
    return new Breeding(tournament, elites, crossover, mutation);
  }

  private static FormulaSearch toySearch(SearchSettings settings) {
    double[][] columns = {{1, 2, 3, 4}, {2, 7, 1, 8}, {3, 1, 4, 1}};
    TrainingSet toy = new TrainingSet(List.of("a", "b", "c"), columns, new double[] {1, 4, 2, 8});
    Kernels loops = Kernels.loops();
    return new FormulaSearch(settings, toy, new ColumnError(toy, false, loops), 1, loops);
  }

  /** Any of the built-in functions, and of the custom ones among the defaults. */
  private static List<Op> functions(Parameters keys, List<Op> defaults) {
    Map<String, Op> known = new LinkedHashMap<>();
    Op.builtIn().forEach(op -> known.put(op.symbol(), op));
    defaults.forEach(op -> known.put(op.symbol(), op));
    known.remove(Op.CLAMP.symbol());
    String all = String.join(", ", known.keySet());
    List<String> symbols =
        keys.words("functions", defaults.stream().map(Op::symbol).toList(), "any of " + all);
    if (symbols.isEmpty() || !known.keySet().containsAll(symbols)) {
      keys.reject("functions", "each must be one of " + all + ", with commas between.");
      return defaults;
    }
    return symbols.stream().map(known::get).toList();
  }
}
