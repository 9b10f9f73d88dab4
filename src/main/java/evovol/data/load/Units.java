package evovol.data.load;

import evovol.config.DataSettings;
import evovol.config.DataSettings.Unit;
import evovol.market.Frequency;
import evovol.market.Role;
import evovol.stats.Medians;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Tells percents from decimals, and brings a market's columns to one unit. Only a column's first
 * values are looked at, so that later days cannot change how earlier ones are read.
 *
 * @param shown whether a role is in percent, for those where the file itself shows that
 */
record Units(
    DataSettings settings, Map<String, double[]> columns, Map<Role, Boolean> shown, Notes notes) {
  private static final int VALUES_SEEN = 50;

  /** Typical sizes above {@code percent} are percents; those from low to high are doubtful. */
  private record Thresholds(double low, double percent, double high) {
    Thresholds times(double factor) {
      return new Thresholds(low * factor, percent * factor, high * factor);
    }
  }

  private static final Thresholds VARIANCE = new Thresholds(0.005, 0.02, 0.05);
  private static final Thresholds RETURN = new Thresholds(0.04, 0.07, 0.1);
  private static final Thresholds IMPLIED = new Thresholds(1.5, 2.5, 4);
  private static final Thresholds RATE = new Thresholds(0, 0.12, 0.25);

  /**
   * Converts the columns in place, and says whether the market is then in percent.
   *
   * @param variances the columns that hold variances, the one whose unit counts first
   * @param forcePercent whether the target is defined in percent
   */
  boolean convert(List<String> variances, boolean forcePercent, Frequency frequency) {
    double daysInRow = (double) Frequency.DAY.perYear() / frequency.perYear();
    Optional<Boolean> variance =
        variances.stream()
            .findFirst()
            .map(column -> percent(Role.RV, column, VARIANCE.times(daysInRow)));
    Thresholds returnSizes = RETURN.times(Math.sqrt(daysInRow));
    Optional<Boolean> returns = percentIfPresent(Role.RETURN, returnSizes);
    // Percents as small as a bill's would be taken for decimals by whoever reads the results.
    boolean small =
        stated(Role.RETURN) == Unit.DETECT && !(typical(Role.RETURN.key()) > returnSizes.percent());
    boolean percent = forcePercent || variance.orElse(returns.orElse(false) && !small);
    if (variance.isPresent() && variance.get() != percent) {
      variances.forEach(column -> change(column, x -> x * 1e4));
      change(Role.RQ.key(), x -> x * 1e8);
    }
    if (returns.isPresent() && returns.get() != percent) {
      bring(Role.RETURN, returns.get(), percent);
      notes.about(
          Role.RETURN.key(),
          "Returns were converted to %s.".formatted(percent ? "percents" : "decimals"));
    }
    percentIfPresent(Role.IV, IMPLIED).ifPresent(from -> bring(Role.IV, from, percent));
    for (Role rate : List.of(Role.LIBOR_ON, Role.LIBOR_1W, Role.LIBOR_6M)) {
      percentIfPresent(rate, RATE).ifPresent(from -> bring(rate, from, false));
    }
    return percent;
  }

  private Optional<Boolean> percentIfPresent(Role role, Thresholds sizes) {
    return Optional.of(role.key()).filter(columns::containsKey).map(c -> percent(role, c, sizes));
  }

  private boolean percent(Role role, String column, Thresholds sizes) {
    if (stated(role) != Unit.DETECT) {
      return stated(role) == Unit.PERCENT;
    }
    Boolean settled = shown.get(role);
    if (settled != null) {
      return settled;
    }
    double typical = typical(column);
    boolean percent = typical > sizes.percent();
    if (typical > sizes.low() && typical < sizes.high()) {
      String size = String.format(Locale.ROOT, "%.3g", typical);
      notes.about(
          column,
          "The unit of %s is doubtful: it starts near %s, and is taken as a %s. Set data.%s.unit = decimal or percent."
              .formatted(column, size, percent ? "percent" : "decimal", role.key()));
    }
    return percent;
  }

  private Unit stated(Role role) {
    return settings.units().getOrDefault(role, Unit.DETECT);
  }

  private double typical(String column) {
    DoubleStream sizes = Arrays.stream(columns.getOrDefault(column, new double[0])).map(Math::abs);
    return Medians.upper(sizes.filter(size -> size > 0).limit(VALUES_SEEN));
  }

  private void bring(Role role, boolean fromPercent, boolean toPercent) {
    if (fromPercent != toPercent) {
      change(role.key(), x -> toPercent ? x * 100 : x / 100);
    }
  }

  private void change(String column, DoubleUnaryOperator function) {
    columns.computeIfPresent(column, (key, v) -> Arrays.stream(v).map(function).toArray());
  }
}
