package evovol.model.features;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Role;
import evovol.market.Target;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The state of a market as ridge and gp see it. Every input is a pure number or the log of a size,
 * whose name starts with ln_, so a change of unit at most shifts it.
 */
public final class DefaultFeatures {
  /** How an input answers to a change of unit. */
  public enum Form {
    PURE,
    SHIFTS,
    /** A user's extra column. */
    UNKNOWN
  }

  /** The one input that is by itself a fair forecast of ln volatility. */
  public static final String RECENT_LEVEL = "ln_vol_10";

  private static final List<Role> ACTIVITY =
      List.of(Role.VOLUME, Role.TRADES, Role.SPREAD, Role.SPREAD_MAX, Role.DURATION);

  private final FeatureDefinitions glossary = new FeatureDefinitions();
  private final Map<String, Form> forms = new LinkedHashMap<>();

  /** Every input, whether or not a market has its columns. */
  public DefaultFeatures(Target target) {
    volatility(target);
    impliedVolatility();
    returns(target.daysPerYear());
    range();
    for (Role role : ACTIVITY) {
      offer(
          role.key() + "_surge",
          "clamp(ln(%1$s) - fade(ln(%1$s), 44), -0.7, 0.7)".formatted(role.key()));
    }
    realisedMeasures(target);
    calendar(target);
  }

  /** The same, and the user's extra columns, each under a name that no other input has. */
  public static DefaultFeatures of(History known, Target target) {
    DefaultFeatures conditions = new DefaultFeatures(target);
    for (String column : known.extras()) {
      String name = Terminals.freeName(column, conditions.glossary::defines);
      conditions.glossary.define(name, Expression.variable(column).text());
      conditions.forms.put(name, Form.UNKNOWN);
    }
    return conditions;
  }

  public FeatureDefinitions glossary() {
    return glossary;
  }

  /** The features of which some input reads the mean over the peers, by that column's name. */
  public Map<String, Feature> peers() {
    return glossary.peersBehind(forms.keySet());
  }

  /** The name of every input that may be offered. */
  public List<String> names() {
    return List.copyOf(forms.keySet());
  }

  public Form form(String input) {
    return forms.getOrDefault(input, Form.UNKNOWN);
  }

  /** The inputs for which this market has the columns, the dates and the weekdays. */
  public List<Feature> offered(History known) {
    List<String> names = new ArrayList<>(forms.keySet());
    for (DayOfWeek day : DayOfWeek.values()) {
      if (!known.dated() || !tradesOn(day, known)) {
        names.remove(name(day));
      }
    }
    if (!known.dated()) {
      names.removeAll(List.of("season", "expiry", "christmas", "new_year"));
    }
    return names.stream()
        .map(glossary::input)
        .filter(input -> input.columns().stream().allMatch(known::has))
        .toList();
  }

  private void volatility(Target target) {
    String column = Expression.variable(target.column()).text();
    glossary.define("vol", "sqrt(%s * %s)".formatted(target.daysPerYear(), column));
    offer("ln_vol", "ln(vol)");
    offer("ln_vol_before", "lag(ln_vol, 1)");
    offer("ln_vol_week", "ln(mean(vol, 5))");
    offer("ln_vol_month", "ln(mean(vol, 22))");
    offer(RECENT_LEVEL, "fade(ln_vol, 10)");
    offer("ln_vol_22", "fade(ln_vol, 22)");
    offer("ln_vol_120", "fade(ln_vol, 120)");
  }

  private void impliedVolatility() {
    offer("ln_iv", "ln(iv)");
    offer("iv_change", "ln_iv - lag(ln_iv, 1)");
    offer("iv_rise_10", "ln_iv - fade(ln_iv, 10)");
    offer("iv_rise_66", "ln_iv - fade(ln_iv, 66)");
    // An index that did not move at all was shut: a holiday abroad, and so a quiet day here.
    offer("iv_shut", "max(0, 1 - 1e6 * abs(iv_change))");
  }

  private void returns(int daysPerYear) {
    glossary.define("sigma", "exp(ln_vol_22) / sqrt(%s)".formatted(daysPerYear));
    glossary.define("shock", "clamp(return / lag(sigma, 1), -4, 4)");
    offer("fall", "max(-shock, 0)");
    offer("falls_10", "fade(fall, 10)");
    offer("trend_10", "fade(shock, 10)");
    offer("trend_66", "fade(shock, 66)");
    offer("below_peak_5", "drawdown(return, 5) / sigma");
    offer("below_peak_22", "sqrt(drawdown(return, 22) / sigma)");
    offer("above_trough_22", "sqrt(drawdown(-return, 22) / sigma)");
  }

  private void range() {
    offer("ln_range", "ln(ln(high / low))");
    offer("ln_range_before", "lag(ln_range, 1)");
    offer("ln_range_10", "fade(ln_range, 10)");
    offer("ln_range_66", "fade(ln_range, 66)");
    offer("off_high", "ln(high / close) / exp(fade(ln_range, 22))");
    offer("off_low", "ln(close / low) / exp(fade(ln_range, 22))");
  }

  private void realisedMeasures(Target target) {
    String variance = "vol^2 * " + target.daysPerYear();
    for (Role role : List.of(Role.RV, Role.BV, Role.MINRV, Role.MEDRV)) {
      if (!role.key().equals(target.column())) {
        offer(role.key() + "_share", "ln(%s / %s)".formatted(role.key(), variance));
      }
    }
    offer("rsv_share", "rsv / " + variance);
    offer("ln_rq_ratio", "ln(rq) - 4 * ln_vol");
  }

  private void calendar(Target target) {
    int days = target.horizon();
    String outcome = target.mean() && days > 1 ? "mean(ln_vol, " + days + ")" : "ln_vol";
    glossary.define("surprise", "%s - lag(ln_vol_10, %s)".formatted(outcome, days));
    offer("season", "yearly(surprise, %s)".formatted(days));
    offer("expiry", "quarterly(surprise, %s)".formatted(days));
    glossary.define("december", "max(0, month(date) - 11)");
    offer("christmas", "december * clamp(min(day(date) - 20, 31 - day(date)), 0, 1)");
    offer("new_year", "december * clamp(day(date) - 29, 0, 1)");
    for (DayOfWeek day : DayOfWeek.values()) {
      offer(name(day), "max(0, 1 - abs(weekday(date) - %s))".formatted(day.getValue()));
    }
  }

  private void offer(String name, String definition) {
    glossary.define(name, definition);
    forms.put(name, name.startsWith("ln_") ? Form.SHIFTS : Form.PURE);
  }

  private static String name(DayOfWeek day) {
    return day.name().toLowerCase(Locale.ROOT);
  }

  /** Whether a tenth of the last 100 rows fall on it, which a rare special session does not. */
  private static boolean tradesOn(DayOfWeek day, History known) {
    int rows = Math.min(known.size(), 100);
    return 10
            * IntStream.range(known.size() - rows, known.size())
                .filter(row -> known.date(row).getDayOfWeek() == day)
                .count()
        >= rows;
  }
}
