package evovol.model.saved;

import evovol.feature.Feature;
import evovol.feature.Rule;
import evovol.market.History;
import evovol.market.RangeProxy;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.features.Formulas;
import evovol.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One formula for each run, whose finite values are averaged. */
record StoredFormulas(SavedModel saved, Formulas formulas, String file) implements StoredFit {
  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Formulas scaled =
        formulas.columns().contains(RangeProxy.COLUMN)
            ? rescaled(saved.rangeFactor(training, file))
            : formulas;
    int nodes = Evolved.totalNodes(saved.formulas().get(0), saved.inputs());
    return new Mean(scaled, Summary.of(0, 0).statistic(Evolved.TOTAL_NODES, nodes).build());
  }

  private record Mean(Formulas formulas, Summary summary) implements Fitted {
    @Override
    public Forecast forecast(History known) {
      return Forecast.of(Vectors.meanOfFinite(formulas.forecasts(known)));
    }

    @Override
    public double[] forecasts(History known, int origins) {
      return Vectors.byRow(formulas.forecasts(known, origins), Vectors::meanOfFinite);
    }
  }

  private Formulas rescaled(double factor) {
    String range = RangeProxy.COLUMN;
    Map<String, String> inputs = new LinkedHashMap<>(Map.of(range, factor + " * " + range));
    // A definition that is one bare name means the column, so it is made a product.
    saved
        .inputs()
        .forEach(
            (name, text) -> inputs.putIfAbsent(name, text.equals(range) ? "1 * " + range : text));
    return Formulas.read(inputs, saved.formulas());
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return formulas.inputs();
  }

  @Override
  public Map<String, Feature> peers(Target target) {
    return formulas.glossary().peersBehind(formulas.inputs().stream().map(Feature::name).toList());
  }

  @Override
  public boolean looksBeyond(int rows) {
    return formulas.glossary().steps().stream()
        .anyMatch(
            step ->
                step.rule() instanceof Rule.Past past && past.function().span(past.rows()) > rows);
  }
}
