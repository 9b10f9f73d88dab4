package evovol.market;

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
    terminals.add(
        Feature.of(Role.OPEN)
            .with(Feature.of(Role.CLOSE), "open_close", "abs(%s - %s)", (o, c) -> Math.abs(o - c)));
    terminals.add(
        Feature.of(Role.HIGH).with(Feature.of(Role.LOW), "high_low", "%s - %s", (h, l) -> h - l));
    Stream.of(Role.VOLUME, Role.VOLUME_5M, Role.TRADES, Role.SPREAD, Role.SPREAD_MAX, Role.DURATION)
        .forEach(role -> terminals.add(Feature.of(role)));
    terminals.add(Feature.of(Role.RETURN).map("return_sq", "%s^2", r -> r * r));
    int days = target.daysPerYear();
    terminals.add(Feature.of(target.column()).map("vol_sq", days + " * %s", v -> days * v));
    Stream.of(Role.LIBOR_ON, Role.LIBOR_1W, Role.LIBOR_6M)
        .forEach(role -> terminals.add(Feature.of(role)));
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
    Feature annual = Feature.of(Role.IV);
    if (target.scale() == Scale.VOLATILITY && target.daysPerYear() == quotedOver) {
      return annual;
    }
    String daily = "%s^2 / " + quotedOver;
    String pattern =
        switch (target.scale()) {
          case VOLATILITY -> "sqrt(" + target.daysPerYear() + " * " + daily + ")";
          case VARIANCE -> daily;
          case LOG -> "ln(" + daily + ")";
        };
    return annual.map("iv", pattern, iv -> target.of(iv * iv / quotedOver));
  }
}
