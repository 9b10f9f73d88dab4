package evovol.model.evolved;

import evovol.market.History;
import evovol.market.Input;
import evovol.market.Target;
import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.model.Summary;
import java.util.List;

/** The linear base of {@link Gp} alone: the rival that evolution has to beat. */
public final class Ridge implements Model {
  public static final Kind KIND =
      new Kind(
          "ridge",
          "ridge regression in logs, on the inputs that gp gets",
          keys -> new Ridge(InputChoice.read(keys)));

  private final InputChoice choice;

  private Ridge(InputChoice choice) {
    this.choice = choice;
  }

  @Override
  public Stepping stepping() {
    return Stepping.DIRECT;
  }

  @Override
  public List<Input> inputs(History known, Target target) {
    return choice.inputs(known, target);
  }

  @Override
  public Fitted fit(History training, Target target, Seed seed) {
    TrainingWindow window = choice.window(training, target);
    LinearBase base = new LinearBase(window);
    Sum sum = window.smeared(base.ofTarget().sum(), window.allRows());
    Summary.Builder summary =
        Summary.of(window.design()).statistic("effectiveInputs", base.freedom());
    summary.coefficient("intercept", Summary.Coefficient.of(sum.intercept(), Double.NaN));
    sum.terms()
        .forEach(
            (input, slope) ->
                summary.coefficient(input.text(), Summary.Coefficient.of(slope, Double.NaN)));
    return FormulaFit.ofLogs(
        window, sum, Discovery.of(window.unlogged(sum.expression())), summary, seed);
  }
}
