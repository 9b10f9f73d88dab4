package evovol.market;

import static evovol.market.Markets.ahead;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.model.features.Terminals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DesignTest {
  private static final Target TARGET = Target.nextDay(Scale.VARIANCE);
  private static final Feature SIDE = Feature.of("side");

  @Test
  void historyCannotReachALaterRow() {
    History known = market(counting(30)).history(0, 10);
    assertThat(known.column("rv").last()).isEqualTo(10);
    assertThatThrownBy(() -> known.column("rv").get(10))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> known.series(SIDE).back(-1))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> known.date(10)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> known.before(11)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void gapIsFilledForwardForFiveRowsAndNeverBackward() {
    double[] side = {NaN, NaN, 7, NaN, NaN, NaN, NaN, NaN, NaN, 8};
    History all = market(side).history();
    double[] filled = {NaN, NaN, 7, 7, 7, 7, 7, 7, NaN, 8};
    assertThat(Arrays.toString(all.column("side").from(0))).isEqualTo(Arrays.toString(filled));
    assertThat(
            Arrays.toString(
                all.series(FeatureDefinitions.single("x", "1 * " + SIDE.definition())).from(0)))
        .isEqualTo(Arrays.toString(filled));
  }

  @Test
  void thirtyDaysWithAFiveDayMeanGiveTwentyFiveRows() {
    Design design =
        Design.of(market(counting(30)).history(), TARGET, List.of(SIDE, SIDE.mean("week", 5)));
    assertThat(design.size()).isEqualTo(25);
    assertThat(design.dropped()).isZero();
    assertThat(List.of(design.response()[0], design.columns()[0][0], design.columns()[1][0]))
        .containsExactly(6.0, 5.0, 3.0);
  }

  @Test
  void windowCountsTargetsAndTheirLagsReachFurtherBack() {
    Target week = ahead(TARGET, 5, true);
    Design design = Design.of(market(counting(30)).history(20, 28), week, List.of(SIDE));
    assertThat(design.response()).containsExactly(19, 20, 21, 22, 23, 24, 25, 26);
    assertThat(design.columns()[0]).containsExactly(16, 17, 18, 19, 20, 21, 22, 23);
  }

  @Test
  void rowsThatAnInputLacksAreDroppedUpToAFifthAndThenTheInputIs() {
    double[] side = counting(51);
    Arrays.fill(side, 0, 10, NaN);
    Design fifth = Design.of(market(side).history(), TARGET, List.of(SIDE));
    assertThat(List.of(fifth.size(), fifth.dropped())).containsExactly(40, 10);
    side[10] = NaN;
    Design more = Design.of(market(side).history(), TARGET, List.of(SIDE));
    assertThat(more.leftOut()).containsExactly("side");
    assertThat(more.size()).isEqualTo(50);
  }

  @Test
  void constantDeadAndAbsentInputsAreLeftOut() {
    double[] dying = counting(60);
    Arrays.fill(dying, 54, 60, NaN);
    Market market = market(dying).with("flat", new double[60]);
    List<Feature> inputs = List.of(SIDE, Feature.of("flat"), Feature.of("absent"));
    assertThat(Design.of(market.history(0, 59), TARGET, inputs).leftOut())
        .containsExactly("flat", "absent");
    assertThat(Design.of(market.history(), TARGET, inputs).leftOut())
        .containsExactly("side", "flat", "absent");
  }

  @Test
  void paperHasTwentyThreeTerminalsAndLagOneIsTheLastKnownDay() {
    History known = Markets.full(80, 1).history();
    Target target = Target.nextDay(Scale.VOLATILITY);
    List<Feature> terminals = Terminals.paper(known, target);
    assertThat(Design.of(known, target, terminals).inputs()).hasSize(23);
    double[] latest = Design.latest(terminals, known);
    assertThat(latest[0]).isEqualTo(Math.sqrt(252 * known.column("rv").last()));
    assertThat(latest[9]).isEqualTo(known.column("iv").back(4));
  }

  private static double[] counting(int rows) {
    return IntStream.rangeClosed(1, rows).asDoubleStream().toArray();
  }

  private static Market market(double[] side) {
    return Markets.of(Map.of("rv", counting(side.length), "side", side));
  }
}
