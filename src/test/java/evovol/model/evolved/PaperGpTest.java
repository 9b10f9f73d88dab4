package evovol.model.evolved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.FitFailedException;
import evovol.model.Fitted;
import evovol.model.Forecast;
import evovol.model.Model;
import evovol.model.Seed;
import evovol.params.Parameters;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PaperGpTest {
  private static final Target TARGET = Target.nextDay(Scale.VOLATILITY);
  private static final Market MARKET = Markets.full(160, 1);
  private static final History WINDOW = MARKET.history(0, 120);
  private static final Model SMALL =
      PaperGp.KIND.factory().apply(Parameters.of("population=300", "generations=8"));

  @Test
  void theParameterFileStatesTheDefaults() {
    Parameters file = Parameters.read(Path.of("params/paper-gp.params"), List.of());
    Model stated = PaperGp.KIND.factory().apply(file.under("model.gp-paper"));
    file.check();
    assertThat(stated).isEqualTo(PaperGp.KIND.factory().apply(Parameters.of()));
  }

  @Test
  void thePrintedFormulaGivesTheRunsLossAndForecasts() {
    Fitted fitted = SMALL.fit(WINDOW, TARGET, Seed.of(1));
    Evolved evolved = fitted.summary().evolved();
    Expression printed = Expression.parse(evolved.formula());
    Design design = Design.of(WINDOW, TARGET, SMALL.inputs(WINDOW, TARGET));
    TrainingSet data = new TrainingSet(design.names(), design.columns(), design.response());

    assertThat(evolved.offered()).hasSize(23);
    assertThat(evolved.bred()).isEqualTo(2400);
    assertThat(data.rmse(data.evaluate(printed))).isEqualTo(evolved.trainingRmse());
    for (int end = 120; end < 160; end++) {
      History known = MARKET.history(0, end);
      double[] row = Design.latest(design.inputs(), known);
      assertThat(fitted.forecast(known).value())
          .isEqualTo(printed.evaluate(name -> row[design.names().indexOf(name)]));
    }
  }

  @Test
  void aForecastBeyondTheWindowsRangeIsClampedAndSaysSo() {
    double[] rising = new double[60];
    Arrays.setAll(rising, day -> 1e-4 * (day + 1));
    Market market = Markets.of(Map.of("rv", rising));
    Model oneInput = PaperGp.KIND.factory().apply(Parameters.of("population=50", "depth=1"));
    Fitted fitted = oneInput.fit(market.history(0, 40), TARGET, Seed.of(1));
    assertThat(fitted.forecast(market.history()))
        .isEqualTo(new Forecast(TARGET.of(rising[39]), List.of(), true));
    assertThat(fitted.summary().leftOut()).hasSize(17).contains("iv_1", "libor_6m");
  }

  @Test
  void aConstantMarketIsAFailedFit() {
    double[] flat = new double[120];
    Arrays.fill(flat, 1e-4);
    assertThatThrownBy(
            () -> SMALL.fit(Markets.of(Map.of("rv", flat)).history(), TARGET, Seed.of(1)))
        .isInstanceOf(FitFailedException.class)
        .hasMessage("no input varies in the window");
  }

  @Test
  void badSettingsAreAllNamed() {
    Parameters keys = Parameters.of("functions=+, tan", "mutation=0.2", "population=5", "elites=5");
    PaperGp.KIND.factory().apply(keys);
    assertThatThrownBy(keys::check)
        .hasMessageContaining("functions is +, tan, but each must be one of +, -, *, /, ncdf")
        .hasMessageContaining(
            "mutation is 0.2, but crossover and mutation together must not exceed 1")
        .hasMessageContaining("elites is 5, but it must be a whole number from 0 to 4");
  }
}
