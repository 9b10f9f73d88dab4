package evovol.model.linear;

import evovol.feature.Feature;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Forecaster;
import evovol.model.Kind;
import evovol.model.Measure;
import evovol.model.MeasuredModel;
import evovol.model.Restorable;
import evovol.model.Seed;
import evovol.model.Summary;
import evovol.model.features.Terminals;
import evovol.params.Parameters;
import evovol.stats.Tails;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Least squares on those of the paper's terminals that partial F tests select, forward and
 * backward, from an intercept alone.
 *
 * @param enter an input enters when its p-value is below this
 * @param leave an input leaves when its p-value is above this
 */
public record Stepwise(double enter, double leave, Measure measure)
    implements MeasuredModel, Restorable {
  public static final Kind KIND =
      new Kind("stepwise", "stepwise regression on the paper's terminals", Stepwise::read);

  /** Two F statistics this close are equal but for rounding, and the first input wins. */
  private static final double TIE = 1e-7;

  private static Stepwise read(Parameters keys) {
    double enter = keys.number("enter", 0.05, 0, 1, "the p-value below which an input enters");
    double leave = keys.number("leave", 0.10, 0, 1, "the p-value above which an input leaves");
    if (leave < enter) {
      keys.reject("leave", "it cannot be below enter, or an input would leave as it entered.");
    }
    return new Stepwise(enter, leave, Measure.read(keys));
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    Design all = Design.of(training, measure.in(target), inputs(training, target));
    int[] chosen = select(new Subsets(all.columns(), all.response()), all.inputs().size());
    LinearFit fit =
        LinearFit.of(
            new Design(
                Arrays.stream(chosen).mapToObj(all.inputs()::get).toList(),
                all.leftOut(),
                Arrays.stream(chosen).mapToObj(k -> all.columns()[k]).toArray(double[][]::new),
                all.response(),
                all.rows(),
                all.dropped()));
    return restore(fit.summary(target.horizon()).build(), training, target, seed);
  }

  @Override
  public Fitted restore(Summary summary, History training, Target target, Seed seed) {
    return new Forecaster(LinearFit.predictor(summary, inputs(training, target)), summary);
  }

  /** Each step adds the strongest input that may enter or, failing that, removes the weakest. */
  private int[] select(Subsets subsets, int inputs) {
    BitSet chosen = new BitSet(inputs);
    Set<BitSet> tried = new HashSet<>();
    while (tried.add((BitSet) chosen.clone())) {
      PartialF entering = PartialF.NONE;
      PartialF leaving = PartialF.NONE;
      for (int k = 0; k < inputs; k++) {
        PartialF test = PartialF.of(subsets, chosen, k);
        if (chosen.get(k)) {
          leaving = leaving.input < 0 || test.f < leaving.f * (1 - TIE) ? test : leaving;
        } else if (test.f > entering.f * (1 + TIE)) {
          entering = test;
        }
      }
      if (entering.input >= 0 && entering.p() < enter) {
        chosen.set(entering.input);
      } else if (leaving.input >= 0 && leaving.p() > leave) {
        chosen.clear(leaving.input);
      }
    }
    return chosen.stream().toArray();
  }

  /** The test of one input, given the others that are chosen. */
  private record PartialF(int input, double f, int degrees) {
    static final PartialF NONE = new PartialF(-1, 0, 0);

    static PartialF of(Subsets subsets, BitSet chosen, int input) {
      BitSet subset = (BitSet) chosen.clone();
      subset.clear(input);
      Subsets.Fit without = subsets.fit(subset.stream().toArray());
      subset.set(input);
      Subsets.Fit with = subsets.fit(subset.stream().toArray());
      int degrees = with.degreesOfFreedom();
      double gain = without.unexplained() - with.unexplained();
      boolean adds = degrees > 0 && degrees < without.degreesOfFreedom() && gain > 0;
      return new PartialF(input, adds ? degrees * gain / with.unexplained() : 0, degrees);
    }

    double p() {
      return Tails.fisher(f, 1, degrees);
    }
  }

  @Override
  public List<Feature> inputs(History known, Target target) {
    return Terminals.paper(known, measure.in(target));
  }
}
