package evovol.model.evolved;

import evovol.model.Fitted;
import evovol.model.Kind;
import evovol.model.Seed;
import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;

/** The linear base of {@link Gp} alone: the rival that evolution has to beat. */
public final class Ridge extends RelativeModel {
  public static final Kind KIND =
      new Kind("ridge", "ridge regression in logs, on the inputs that gp gets", Ridge::new);

  Ridge(Parameters keys) {
    super(keys, /* allSpans= */ false, Optional.empty());
  }

  @Override
  List<Fitted> fit(PanelWindow window, Seed seed) {
    PanelRegression regression = PanelRegression.onInputs(window, name -> true);
    MarketFormulas formulas = new MarketFormulas(window, regression.sums());
    double freedom = regression.freedom();
    return formulas.fitted(
        SearchReport.none(window.table.names()),
        sum -> sum,
        (sum, summary) -> {
          Sum inLogs = formulas.backTransform.inLogs(sum);
          summary.statistic("effectiveInputs", freedom).estimate("intercept", inLogs.intercept());
          inLogs.terms().forEach((input, slope) -> summary.estimate(input.text(), slope));
        },
        seed);
  }
}
