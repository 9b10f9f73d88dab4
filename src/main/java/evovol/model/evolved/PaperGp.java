package evovol.model.evolved;

import evovol.evolve.ColumnError;
import evovol.evolve.FormulaSearch;
import evovol.evolve.SearchKeys;
import evovol.evolve.SearchResult;
import evovol.evolve.SearchSettings;
import evovol.evolve.TrainingSet;
import evovol.feature.Feature;
import evovol.formula.Expression;
import evovol.formula.Simplifier;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.features.Terminals;
import evovol.params.Parameters;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One tree of the raw market conditions, evolved for the least RMSE. Its forecast is clamped to the
 * window's range of the target, which the paper does not do: without that, one wild day ruins a
 * year.
 */
public record PaperGp(SearchSettings search, int runs) implements Model {
  public static final Kind KIND =
      new Kind(
          "gp-paper",
          "genetic programming as Yin, O'Sullivan and Brabazon published it",
          PaperGp::of);

  private static final int FEWEST_ROWS = 10;

  private static PaperGp of(Parameters keys) {
    return new PaperGp(
        SearchKeys.read(keys, SearchKeys.PAPER),
        keys.integer("runs", 10, 1, 10_000, "independent searches, whose forecasts are averaged"));
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return Terminals.paper(known, target);
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Design design = Design.of(training, target, inputs(training, target));
    if (design.size() < FEWEST_ROWS) {
      throw new FitFailedException(
          "the window has " + design.size() + " usable days, and a search needs " + FEWEST_ROWS);
    }
    if (design.inputs().isEmpty()) {
      throw new FitFailedException("no input varies in the window");
    }
    TrainingSet data = new TrainingSet(design.names(), design.columns(), design.response());
    SearchResult result = FormulaSearch.run(search, data, ColumnError.plain(data), seed.value());
    Expression tree = result.best().tree();
    DoubleSummaryStatistics range = Arrays.stream(design.response()).summaryStatistics();
    Expression clamped = tree.clamped(range.getMin(), range.getMax());

    Map<String, Feature> used = new LinkedHashMap<>();
    tree.variables()
        .forEach(name -> used.put(name, design.inputs().get(design.names().indexOf(name))));
    Map<String, String> definitions = new LinkedHashMap<>();
    design.inputs().forEach(input -> definitions.put(input.name(), input.definition()));
    definitions.keySet().retainAll(used.keySet());
    Evolved evolved =
        new Evolved(
            clamped.text(),
            Simplifier.simplify(tree).readable(),
            definitions,
            design.names(),
            tree.variables(),
            data.rmse(data.evaluate(clamped)),
            result.bred(),
            result.evaluated(),
            result.convergence(),
            front(result),
            Map.of(),
            Map.of());
    return new FormulaFit(clamped, used, Summary.of(design).evolved(evolved).build());
  }

  private static List<Evolved.FrontPoint> front(SearchResult result) {
    return result.front().stream()
        .map(c -> new Evolved.FrontPoint(c.size(), c.rmse(), Double.NaN, c.formula().text()))
        .toList();
  }
}
