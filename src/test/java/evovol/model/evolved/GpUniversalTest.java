package evovol.model.evolved;

import static evovol.model.Fits.VOLATILITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.market.VarianceProxy;
import evovol.model.Fits;
import evovol.model.evolved.UniversalForm.LeadConstants;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GpUniversalTest {
  private static final Market FULL = Markets.full(130, 1);

  private static Market only(String... columns) {
    Map<String, double[]> kept = new HashMap<>(FULL.data().columns());
    kept.keySet().retainAll(List.of(columns));
    return Markets.of(kept);
  }

  private static Market withVariance(String definition, Market market) {
    return market.with(
        "rv", market.history().series(FeatureDefinitions.single("rv", definition)).from(0));
  }

  private static String formula(UniversalForm form) {
    return form.backTransform(VOLATILITY, 0).forecast(form.sum(VOLATILITY)).text();
  }

  private static String formUsedFor(Market market) {
    String used =
        Fits.fit("gp-universal", market.history(), VOLATILITY).summary().evolved().formula();
    return UniversalForm.shipped().stream()
        .filter(form -> formula(form).equals(used))
        .findFirst()
        .orElseThrow()
        .name();
  }

  @Test
  void everyFormIsShort() {
    for (UniversalForm form : UniversalForm.shipped()) {
      Expression formula = Expression.parse(formula(form));
      assertThat(form.terms()).hasSizeBetween(1, 10);
      assertThat(formula.variables()).hasSizeLessThanOrEqualTo(12);
      assertThat(formula.size()).isLessThanOrEqualTo(60);
    }
  }

  @Test
  void columnsChooseTheForm() {
    String range = "ln(high / low)^2 / (4 * ln(2))";
    assertThat(formUsedFor(FULL)).isEqualTo("realised, prices, implied");
    assertThat(formUsedFor(only("rv", "return"))).isEqualTo("realised, returns");
    assertThat(formUsedFor(only("rv"))).isEqualTo("realised");
    assertThat(formUsedFor(withVariance(range, FULL))).isEqualTo("prices, implied");
    assertThat(formUsedFor(withVariance(range, only("return", "high", "low", "close"))))
        .isEqualTo("prices");
    assertThat(formUsedFor(withVariance("1.001 * " + range, FULL)))
        .as("a range that was rounded")
        .isEqualTo("prices, implied");
    assertThat(formUsedFor(withVariance("return^2", only("return")))).isEqualTo("closes");
  }

  @Test
  void windowChangesNoForecast() {
    assertThat(Fits.next("gp-universal", FULL.history(100, 130), VOLATILITY))
        .isEqualTo(Fits.next("gp-universal", FULL.history(), VOLATILITY));
  }

  @Test
  void constantsAreInterpolatedBetweenLeadsAndAveragedOverAMean() {
    List<Double> none = List.of(0.0, 0.0, 0.0);
    UniversalForm form =
        new UniversalForm(
            "",
            VarianceProxy.REALISED,
            List.of("x"),
            List.of(
                new LeadConstants(1, 1, List.of(1.0), none, 0, 0),
                new LeadConstants(5, 9, List.of(1.0), none, 0, 0)));
    assertThat(form.sum(VOLATILITY.onDay(2)).intercept()).isCloseTo(3, within(1e-12));
    assertThat(form.sum(VOLATILITY.onDay(9)).intercept()).isCloseTo(9, within(1e-12));
    assertThat(form.sum(Markets.ahead(VOLATILITY, 4, true)).intercept())
        .isCloseTo((1 + 3 + 5 + 7) / 4.0, within(1e-12));
  }

  @Test
  void forecastOfItsOwnTrainingYearsDrawsAWarning() {
    assertThat(Fits.model("gp-universal").warnings(FULL.history(), VOLATILITY))
        .singleElement()
        .asString()
        .contains("2015-12-31", "not out of sample");
  }
}
