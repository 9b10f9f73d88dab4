package evovol.regress;

import evovol.error.BadInputException;
import evovol.evolve.SearchKeys;
import evovol.evolve.SearchSettings;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.params.Parameters;
import java.util.List;

/**
 * How to regress.
 *
 * @param search its seeds are the user's own formula, if there is one
 * @param sample the most rows that a search sees
 * @param holdout the share of the rows kept for the held-out score
 */
public record RegressSettings(
    SearchSettings search, int runs, int sample, double holdout, HeldOutRows split, long seed) {

  /** Which rows are held out. */
  public enum HeldOutRows {
    RANDOM,
    LAST
  }

  private static final SearchSettings DEFAULTS =
      SearchKeys.defaults(
          "functions=+, -, *, /, square, sqrt, exp, ln, sin, cos",
          "constants=true",
          "population=2000",
          "generations=40",
          "depth=24",
          "size=80",
          "tournament=5",
          "crossover=0.7",
          "mutation=0.25",
          "penalty=0.0005");

  /** Reads the keys. Rows in order of time hold out their last by default. */
  public static RegressSettings of(Parameters keys, boolean inOrderOfTime) {
    return of(keys, inOrderOfTime, List.of());
  }

  /** The same, with custom functions added to the default ones. */
  public static RegressSettings of(Parameters keys, boolean inOrderOfTime, List<Op> custom) {
    SearchSettings search = SearchKeys.read(keys, DEFAULTS, custom);
    List<Expression> start = start(keys, custom);
    if (!start.stream().allMatch(search.trees()::fits)) {
      keys.reject("start", "it is beyond size or depth. Shorten it, or raise them.");
    }
    return new RegressSettings(
        search.with(search.trees().seeded(start)),
        keys.integer(
            "runs", 18, 1, 10_000, "runs of search and refinement; an exact fit ends them early"),
        keys.integer("sample", 1000, 10, 10_000_000, "the most rows that a search sees"),
        keys.number("holdout", 0.25, 0, 0.9, "the share of the rows that is held out"),
        keys.choice(
            "split",
            inOrderOfTime ? HeldOutRows.LAST : HeldOutRows.RANDOM,
            "which rows are held out"),
        keys.longInteger("seed", 1, "the seed of the split and of the searches"));
  }

  private static List<Expression> start(Parameters keys, List<Op> custom) {
    try {
      return keys
          .verbatim("start", "a formula of your own to start from")
          .map(text -> Expression.parse(text, custom))
          .stream()
          .toList();
    } catch (BadInputException e) {
      keys.reject("start", e.getMessage().replaceFirst("^The", "the"));
      return List.of();
    }
  }
}
