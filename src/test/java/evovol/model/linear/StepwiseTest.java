package evovol.model.linear;

import static evovol.model.Fits.VARIANCE;
import static evovol.model.Fits.VOLATILITY;
import static evovol.model.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evovol.market.History;
import evovol.market.Markets;
import evovol.model.Fits;
import evovol.model.Fitted;
import evovol.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StepwiseTest {
  private static final int DAYS = 2000;
  private final Random random = new Random(1);

  private double[] noise() {
    return DoubleStream.generate(random::nextGaussian).limit(DAYS).toArray();
  }

  /** rv = 20 + a + b + noise, on the day after. The proxy is a + b + more noise. */
  private History market() {
    double[] a = noise();
    double[] b = noise();
    double[] proxy = noise();
    double[] rv = noise();
    Arrays.setAll(proxy, t -> a[t] + b[t] + proxy[t] / 2);
    Arrays.setAll(rv, t -> 20 + rv[t] + (t > 0 ? a[t - 1] + b[t - 1] : 0));
    return Markets.of(Map.of("rv", rv, "a", a, "a_again", a, "b", b, "proxy", proxy)).history();
  }

  @Test
  void aProxyThatEntersFirstLeavesOnceTheTrueInputsAreInAndADuplicateNeverEnters() {
    History market = market();
    Fitted fitted = fit("stepwise enter=0.001 leave=0.01", market, VARIANCE);
    assertThat(fitted.summary().coefficients().keySet()).containsExactly("intercept", "a", "b");
    Fits.assertRecovers(fitted, 20, 1, 1);
    assertThat(fit("stepwise enter=0.001 leave=1", market, VARIANCE).summary().coefficients())
        .containsKey("proxy");
  }

  @Test
  void whenNothingEntersTheForecastIsTheMean() {
    History market = market().from(5);
    assertThat(Fits.next("stepwise enter=0", market, VARIANCE))
        .isCloseTo(market.column("rv").mean(DAYS - 5), within(1e-10));
  }

  /** The same selection written with statsmodels 0.13.5's t tests. */
  @Test
  void theSelectionOnTheSp500MatchesStatsmodels() {
    Table spx = Fits.read("markets/spx.csv");
    Map<String, double[]> columns = new HashMap<>();
    List.of("open", "high", "low", "close", "volume", "iv", "libor_on", "libor_1w", "libor_6m")
        .forEach(name -> columns.put(name, Fits.column(spx, name)));
    columns.put("rv", Fits.column(spx, "rv5"));
    double[] close = columns.get("close");
    double[] returns = new double[close.length];
    Arrays.setAll(returns, t -> StrictMath.log(close[t] / close[Math.max(0, t - 1)]));
    columns.put("return", returns);
    Fitted fitted = fit("stepwise", Markets.of(columns).history(1000, 3000), VOLATILITY);
    assertThat(String.join(" ", fitted.summary().coefficients().keySet()))
        .isEqualTo(
            "intercept vol_2 vol_3 vol_5 iv_1 iv_2 iv_3 iv_5 open_close high_low return_sq libor_on libor_1w");
    assertThat(Fits.statistic(fitted, "r2")).isCloseTo(0.7996897837, within(1e-9));
  }

  @Test
  void leavingCannotBeEasierThanEntering() {
    assertThatThrownBy(() -> Fits.model("stepwise enter=0.2"))
        .hasMessageContaining("leave is 0.1 by default, but it cannot be below enter");
  }
}
