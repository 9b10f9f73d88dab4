package evovol.evolve;

import evovol.formula.Op;
import evovol.params.Parameters;
import java.util.List;

/** The parameters by which users set a search, the same for every model and for regress. */
public final class SearchKeys {
  private static final int MOST_GENERATIONS = 1_000_000;
  private static final List<String> SYMBOLS =
      Op.builtIn().stream().filter(op -> op != Op.CLAMP).map(Op::symbol).toList();

  private SearchKeys() {}

  /** The defaults with the user's changes. Linear scaling and seeds are the caller's business. */
  public static SearchSettings read(Parameters keys, SearchSettings defaults) {
    int population =
        keys.integer(
            "population",
            defaults.population(),
            2,
            SearchSettings.LARGEST_POPULATION,
            "individuals in a generation");
    SearchSettings.Builder settings =
        defaults.toBuilder()
            .population(population)
            .generations(
                keys.integer(
                    "generations",
                    defaults.generations(),
                    1,
                    MOST_GENERATIONS,
                    "generations in a run, the random first one included"))
            .functions(functions(keys, defaults.functions()))
            .constants(
                keys.flag("constants", defaults.constants(), "whether trees may hold numbers"))
            .maxDepth(
                keys.integer(
                    "depth",
                    defaults.maxDepth(),
                    1,
                    SearchSettings.LARGEST_DEPTH,
                    "the greatest depth of a tree; a lone input has depth 1"))
            .maxSize(
                keys.integer(
                    "size",
                    defaults.maxSize(),
                    1,
                    SearchSettings.LARGEST_SIZE,
                    "the most nodes in a tree"))
            .sizePenalty(
                keys.number(
                    "penalty",
                    defaults.sizePenalty(),
                    0,
                    1,
                    "the share by which each node raises a tree's loss"))
            .tournament(
                keys.integer(
                    "tournament",
                    defaults.tournament(),
                    1,
                    SearchSettings.LARGEST_TOURNAMENT,
                    "individuals drawn to choose one parent"))
            .elites(
                keys.integer(
                    "elites",
                    Math.min(defaults.elites(), population - 1),
                    0,
                    population - 1,
                    "the best individuals, kept unchanged"));
    double crossover =
        keys.number("crossover", defaults.crossover(), 0, 1, "the chance of subtree crossover");
    double mutation =
        keys.number(
            "mutation",
            defaults.mutation(),
            0,
            1,
            "the chance of mutation; any other child is a copy");
    if (crossover + mutation > 1) {
      keys.reject(
          keys.stated("mutation") ? "mutation" : "crossover",
          "crossover and mutation together must not exceed 1. Lower one of them.");
      return settings.build();
    }
    return settings.crossover(crossover).mutation(mutation).build();
  }

  private static List<Op> functions(Parameters keys, List<Op> defaults) {
    String all = String.join(", ", SYMBOLS);
    List<String> symbols =
        keys.list("functions", defaults.stream().map(Op::symbol).toList(), "any of " + all);
    if (symbols.isEmpty() || !SYMBOLS.containsAll(symbols)) {
      keys.reject("functions", "each must be one of " + all + ", with commas between.");
      return defaults;
    }
    return symbols.stream().map(symbol -> Op.of(symbol).orElseThrow()).toList();
  }
}
