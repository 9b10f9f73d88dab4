package evovol.model.evolved;

import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Seed;
import evovol.model.Summary;

/** The linear base of {@link Gp} alone: the rival that evolution has to beat. */
public final class Ridge extends ConditionsModel {
  public static final Kind KIND =
      new Kind(
          "ridge",
          "ridge regression in logs, on the inputs that gp gets",
          keys -> new Ridge(InputChoice.read(keys)));

  private Ridge(InputChoice choice) {
    super(choice);
  }

  @Override
  Fitted fit(TrainingWindow window, Seed seed) {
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
