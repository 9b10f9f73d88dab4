package evovol.model.garch;

import static evovol.model.Fits.VARIANCE;
import static evovol.model.Fits.next;
import static evovol.model.Fits.series;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.market.History;
import evovol.market.Markets;
import evovol.model.Fits;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EwmaTest {
  @Test
  void weightsFallByLambdaAndStepOverAGap() {
    History returns = series("return", new double[] {1, -2, Double.NaN, 3});
    double byHand = (9 + 0.5 * 4 + 0.25 * 1) / 1.75;
    assertThat(next("ewma lambda=0.5", returns, VARIANCE)).isCloseTo(byHand, within(1e-14));
    assertThat(next("ewma lambda=0.5", returns, Markets.ahead(VARIANCE, 10, true)))
        .isCloseTo(byHand, within(1e-14));
  }

  @Test
  void followsTheRiskMetricsRecursionOnceTheStartHasFaded() {
    double[] r = Markets.full(800, 3).data().columns().get("return");
    double h = 1e-4;
    for (double day : r) {
      h = 0.94 * h + 0.06 * day * day;
    }
    assertThat(next("ewma", series("return", r), VARIANCE)).isCloseTo(h, within(1e-12 * h));
  }

  /** From arch 5.3.1. */
  @Test
  void matchesArch() {
    assertThat(next("ewma", Fits.demGbp(), VARIANCE)).isCloseTo(0.09392995828966554, within(1e-14));
  }

  @Test
  void isScaledToTheTargetsLevel() {
    History known =
        Markets.of(Map.of("return", new double[] {2, -2, 2}, "rv", new double[] {2, 3, 4}))
            .history();
    assertThat(next("ewma", known, VARIANCE)).isCloseTo(3, within(1e-14));
  }
}
