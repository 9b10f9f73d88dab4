package evovol.model.features;

import static evovol.feature.FeatureDefinitions.single;

import evovol.feature.Feature;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Scale;
import evovol.market.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The 23 market conditions of Yin, O'Sullivan and Brabazon's Table 2, in the file's own units. */
public final class Terminals {
  private static final int LAGS = 5;

  private Terminals() {}

  /**
   * All 23, then the user's extra columns. A {@link Design} leaves out those that the market cannot
   * supply. The lags of the target and of implied volatility are on the target's scale, and lag 1
   * is the last known day.
   */
  public static List<Feature> paper(History known, Target target) {
    return withExtras(paper(known.daysPerYear(), target), known);
  }

  /** The 23 alone, for a market with so many days in a year. */
  public static List<Feature> paper(int daysPerYear, Target target) {
    List<Feature> terminals = new ArrayList<>();
    for (Feature lagged : List.of(target.daily(), implied(daysPerYear, target))) {
      for (int lag = 1; lag <= LAGS; lag++) {
        terminals.add(lagged.lag(lagged.name() + "_" + lag, lag - 1));
      }
    }
    terminals.add(single("open_close", "abs(open - close)"));
    terminals.add(single("high_low", "high - low"));
    Stream.of("volume", "volume_5m", "trades", "spread", "spread_max", "duration")
        .map(Feature::of)
        .forEach(terminals::add);
    terminals.add(single("return_sq", "return^2"));
    terminals.add(
        single("vol_sq", target.daysPerYear() + " * " + Feature.of(target.column()).definition()));
    Stream.of("libor_on", "libor_1w", "libor_6m").map(Feature::of).forEach(terminals::add);
    return terminals;
  }

  /** The inputs and then the user's extra columns, each under a name that no other input has. */
  public static List<Feature> withExtras(List<Feature> inputs, History known) {
    List<Feature> all = new ArrayList<>(inputs);
    for (String column : known.extras()) {
      List<String> taken = all.stream().map(Feature::name).toList();
      all.add(Feature.of(column).named(freeName(column, taken::contains)));
    }
    return List.copyOf(all);
  }

  /** The name of an extra column as an input: its own, behind extra_ until that is not taken. */
  public static String freeName(String column, Predicate<String> taken) {
    return taken.test(column) ? freeName("extra_" + column, taken) : column;
  }

  private static Feature implied(int quotedOver, Target target) {
    boolean asQuoted = target.scale() == Scale.VOLATILITY && target.daysPerYear() == quotedOver;
    return single("iv", asQuoted ? "iv" : target.definition("iv^2 / " + quotedOver));
  }
}
