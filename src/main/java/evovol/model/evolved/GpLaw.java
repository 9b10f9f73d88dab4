package evovol.model.evolved;

import evovol.evolve.law.LawInput;
import evovol.evolve.law.LawKeys;
import evovol.evolve.law.LawSearch;
import evovol.evolve.law.LawSeries;
import evovol.evolve.law.LawSettings;
import evovol.evolve.law.LawSyntax;
import evovol.evolve.law.PrintedLaw;
import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.PanelModel;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.params.Parameters;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One short law with memory for all markets, evolved from their own columns and nothing else. */
public final class GpLaw implements PanelModel {
  public static final Kind KIND =
      new Kind("gp-law", "a short law with memory, evolved from the raw columns", GpLaw::new);

  private final LawSettings settings;

  private GpLaw(Parameters keys) {
    settings = LawKeys.read(keys);
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return RawInputs.of(List.of(known), target).stream().map(RawInputs::feature).toList();
  }

  @Override
  public Map<String, Feature> peers(Target target) {
    Map<String, Feature> peers = new TreeMap<>();
    for (LawInput mean : RawInputs.means(target)) {
      peers.putAll(RawInputs.glossary(mean.definitions()).peersBehind(mean.source().variables()));
    }
    return peers;
  }

  @Override
  public List<Fitted> fit(List<History> markets, Target target, Seed seed) {
    LawWindow window = new LawWindow(markets, RawInputs.of(markets, target), target, seed);
    LawSearch search = LawSearch.run(settings, window.problem, seed.value());
    PrintedLaw law = search.chosen().times().apply(window.calibration(search.chosen().values()));
    FeatureDefinitions glossary = RawInputs.glossary(law.definitions());
    Expression formula = glossary.read(law.formula().text());
    List<Evolved.FrontPoint> front =
        search.front().stream().map(found -> point(found, window)).toList();
    List<Fitted> fitted = new ArrayList<>();
    for (History known : markets) {
      double[] errors =
          FormulaFit.errors(formula, name -> known.series(glossary.input(name)), known, target);
      Evolved evolved =
          new Evolved(
              law.formula().text(),
              law.formula().readable(),
              RawInputs.texts(law.definitions()),
              window.problem.inputs().stream().map(LawInput::name).toList(),
              search.chosen().inputs().stream()
                  .filter(name -> !name.equals(LawSyntax.PREVIOUS.name()))
                  .toList(),
              // A market with no rows yet is given the panel's.
              errors.length > 0
                  ? Vectors.rootMeanSquare(errors)
                  : window.rmse(search.chosen().values(), LawSeries.Part.SEARCHED),
              search.bred(),
              search.fitted(),
              search.convergence(),
              front,
              Map.of(),
              search.responses());
      Summary summary =
          Summary.of(errors.length, 0).leftOut(window.leftOut).evolved(evolved).build();
      fitted.add(FormulaFit.of(glossary, formula, summary));
    }
    return fitted;
  }

  private static Evolved.FrontPoint point(LawSearch.Found found, LawWindow window) {
    PrintedLaw law = found.law();
    return new Evolved.FrontPoint(
        law.size(),
        window.rmse(found.values(), LawSeries.Part.SEARCHED),
        window.rmse(found.values(), LawSeries.Part.HELD_OUT),
        law.spelledOut().text());
  }
}
