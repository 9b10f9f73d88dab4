package evovol.report;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.feature.Feature;
import evovol.market.Frequency;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.market.Opening;
import evovol.market.Scale;
import evovol.market.Schedule;
import evovol.market.Target;
import evovol.model.features.DefaultFeatures;
import evovol.model.features.Terminals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InputMeaningsTest {
  @Test
  void everyInputThatAModelIsOfferedHasWordsOfItsOwn() {
    Target target = Target.nextDay(Scale.VOLATILITY);
    Market market = Markets.full(120, 1);
    List<String> columns = new ArrayList<>(new DefaultFeatures(target).peers().keySet());
    columns.addAll(
        List.of(
            Opening.GAP,
            Schedule.DAYS_AHEAD,
            Schedule.EVENT + "earnings",
            Schedule.EVENT + "earnings_eve"));
    for (String column : columns) {
      market = market.with(column, new double[market.size()]);
    }
    DefaultFeatures features = DefaultFeatures.of(market.history(), target);
    List<Feature> inputs = new ArrayList<>(features.offered(market.history(), true, List.of()));
    inputs.addAll(Terminals.paper(252, target));

    assertThat(inputs).hasSizeGreaterThan(150);
    assertThat(inputs)
        .extracting(Feature::name)
        .filteredOn(name -> !meaning(name, "1 * x", Frequency.DAY).matches("[^_{$]{10,}"))
        .as("inputs that need a line in input-meanings.txt")
        .isEmpty();
  }

  @Test
  void aCallIsExplainedFromTheInsideOutInTheRowsOwnPeriod() {
    String call = "ema(lag(swing_5, 2), 10)";
    assertThat(new InputMeanings(Map.of(call, call, "swing_5", "1 * x"), Frequency.WEEK).of(call))
        .isEqualTo(
            "The strength of the trend over about 5 weeks, up or down, as it was 2 week(s) earlier, averaged over about 10 weeks");
  }

  @Test
  void aUsersColumnIsNotTakenForTheInputOfThatName() {
    assertThat(meaning("shock", "shock", Frequency.DAY)).isEqualTo("The data's column shock");
    assertThat(meaning("extra_fall", "fall", Frequency.DAY)).isEqualTo("The data's column fall");
  }

  private static String meaning(String name, String definition, Frequency frequency) {
    return new InputMeanings(Map.of(name, definition), frequency).of(name);
  }
}
