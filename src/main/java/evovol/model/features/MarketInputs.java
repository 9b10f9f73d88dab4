package evovol.model.features;

import evovol.formula.Expression;
import evovol.market.Role;
import evovol.market.Target;
import java.util.List;

/**
 * The inputs made from a market's own prices and measures. Each is a pure number, relative to the
 * market's own level, so one coefficient can serve every market and every unit.
 */
public final class MarketInputs {
  /** A power-law mean of past ln volatility, to which inputs and outcomes are relative. */
  public static final String LN_LEVEL = "ln_level";

  /** That level on the target's scale. It is by itself a fair forecast. */
  public static final String LEVEL = "recent_level";

  /** The log of the ratio by which a day's return exceeds twice its volatility; mostly 0. */
  public static final String JUMP = "return_jump";

  private static final List<Role> ACTIVITY =
      List.of(Role.VOLUME, Role.TRADES, Role.SPREAD, Role.SPREAD_MAX, Role.DURATION);

  private MarketInputs() {}

  static void addTo(InputList list, Target target) {
    volatility(list, target);
    impliedVolatility(list);
    returns(list, target.daysPerYear());
    range(list);
    list.begin(InputFamily.ACTIVITY);
    for (Role role : ACTIVITY) {
      list.offer(
          role.key() + "_surge",
          "clamp(ln(%1$s) - fade(ln(%1$s), 44), -0.7, 0.7)".formatted(role.key()));
    }
    realisedMeasures(list, target);
  }

  private static void volatility(InputList list, Target target) {
    list.begin(InputFamily.VOLATILITY);
    String column = Expression.variable(target.column()).text();
    int days = target.daysPerYear();
    list.define("vol", "sqrt(%s * %s)".formatted(days, column));
    list.define("ln_vol", "ln(vol)");
    list.define("ln_vol_before", "lag(ln_vol, 1)");
    list.define("ln_vol_week", "ln(mean(vol, 5))");
    list.define("ln_vol_month", "ln(mean(vol, 22))");
    list.define("ln_vol_10", "fade(ln_vol, 10)");
    list.define("ln_vol_22", "fade(ln_vol, 22)");
    list.define("ln_vol_120", "fade(ln_vol, 120)");
    // A half day or a flash crash says less about tomorrow than its size suggests.
    list.define(
        "ln_vol_trimmed", "clamp(ln_vol, lag(ln_vol_10, 1) - 0.6, lag(ln_vol_10, 1) + 0.9)");
    list.define(LN_LEVEL, "memory(ln_vol_trimmed, 250)");
    list.define(
        LEVEL,
        switch (target.scale()) {
          case VOLATILITY -> "exp(ln_level)";
          case VARIANCE -> "exp(2 * ln_level) / " + days;
          case LOG -> "2 * ln_level - ln(%s)".formatted(days);
        });
    list.offer("vol_excess_day", "clamp(ln_vol - ln_level, -1.5, 1.5)", "ln_vol");
    list.offer("vol_excess_1", "ln_vol_trimmed - ln_level", "ln_vol");
    list.offer("vol_excess_before", "lag(ln_vol_trimmed, 1) - ln_level", "ln_vol_before");
    list.offer("vol_excess_week", "clamp(ln_vol_week - ln_level, -1, 1)", "ln_vol_week");
    list.offer("vol_excess_month", "clamp(ln_vol_month - ln_level, -1, 1)", "ln_vol_month");
    list.offerSpans(
        "vol_excess",
        "ema(ln_vol_trimmed, %s) - ln_level",
        List.of("ln_vol_10", "ln_vol_22"),
        List.of(3, 8, 34));
    list.offer("vol_excess_250", "ema(ln_vol_trimmed, 250) - ln_level", "ln_vol_120");
    list.offer("vol_excess_2500", "ema(ln_vol_trimmed, 2500) - ln_level", "ln_vol_120");
  }

  private static void impliedVolatility(InputList list) {
    list.begin(InputFamily.IMPLIED);
    list.define("ln_iv", "ln(iv)");
    list.offer("iv_change", "ln_iv - lag(ln_iv, 1)");
    list.offer("iv_rise_10", "ln_iv - fade(ln_iv, 10)");
    list.offer("iv_rises", "ema(iv_rise_10, 5)", "iv_rise_10");
    list.offer("iv_rise_66", "ln_iv - fade(ln_iv, 66)");
    list.offerSpans(
        "iv_above", "ln_iv - ema(ln_iv, %s)", List.of("iv_rise_10", "iv_rise_66"), List.of());
    list.offer("iv_excess", "ln_iv - memory(ln_iv, 250)", "ln_iv");
    list.offer("iv_premium", "ln_iv - ln_level - ema(ln_iv - ln_level, 250)", "ln_iv");
    list.offer("iv_premium_2500", "ln_iv - ln_level - ema(ln_iv - ln_level, 2500)", "ln_iv");
    // An index that did not move at all was shut: a holiday abroad, and so a quiet day here.
    list.offer("iv_shut", "max(0, 1 - 1e6 * abs(iv_change))");
  }

  private static void returns(InputList list, int daysPerYear) {
    list.begin(InputFamily.RETURNS);
    list.define("sigma", "exp(ln_vol_22) / sqrt(%s)".formatted(daysPerYear));
    list.offer("shock", "clamp(return / lag(sigma, 1), -4, 4)", "fall");
    list.offer("fall", "max(-shock, 0)");
    list.offer("fall_in_stress", "sqrt(fall) * exp(vol_excess_3 - vol_excess_250)", "fall");
    list.offer("falls_10", "fade(fall, 10)");
    list.offer("trend_10", "fade(shock, 10)");
    list.offer("trend_66", "fade(shock, 66)");
    list.offerSpans("shocks", "ema(shock, %s)", List.of("trend_10", "trend_66"), List.of(8));
    // Zumbach (2009): a strong trend raises volatility, whichever way it runs.
    list.offerSpans(
        "swing",
        "sqrt(1 + (2 * %1$s - 1) * shocks_%1$s^2)",
        List.of("trend_10", "trend_66"),
        List.of(2, 5, 13, 34));
    list.offer("swing_89", "sqrt(1 + 177 * ema(shock, 89)^2)", "trend_66");
    list.offer(
        "swing_in_stress",
        "(swing_2 - 1.2) * clamp(vol_excess_3 - vol_excess_250, -1, 1)",
        "trend_10");
    list.offerSpans("downside", "ema(fall, %s)", List.of("fall", "falls_10"), List.of());
    // A return of over twice the day's own volatility came mostly in the night.
    list.offer(JUMP, "ln(clamp(abs(return) / (2 * vol / sqrt(%s)), 1, 10))".formatted(daysPerYear));
    list.offer("below_peak_5", "drawdown(return, 5) / sigma");
    list.offer("below_peak_22", "sqrt(drawdown(return, 22) / sigma)");
    list.offer("above_trough_22", "sqrt(drawdown(-return, 22) / sigma)");
  }

  private static void range(InputList list) {
    list.begin(InputFamily.RANGE);
    list.define("ln_range", "ln(ln(high / low))");
    list.define("ln_range_before", "lag(ln_range, 1)");
    list.define("ln_range_10", "fade(ln_range, 10)");
    list.define("ln_range_66", "fade(ln_range, 66)");
    list.define("ln_range_vol", "ln_range - ema(ln_range - ln_vol, 66)");
    list.offer("range_excess_1", "clamp(ln_range_vol - ln_level, -1.5, 1.5)", "ln_range");
    list.offer(
        "range_excess_before",
        "clamp(lag(ln_range_vol, 1) - ln_level, -1.5, 1.5)",
        "ln_range_before");
    list.offerSpans(
        "range_excess",
        "ema(ln_range_vol, %s) - ln_level",
        List.of("ln_range_10", "ln_range_66"),
        List.of(3, 13));
    list.offer("off_high", "ln(high / close) / exp(fade(ln_range, 22))");
    list.offer("off_low", "ln(close / low) / exp(fade(ln_range, 22))");
  }

  private static void realisedMeasures(InputList list, Target target) {
    list.begin(InputFamily.MEASURES);
    String variance = "vol^2 * " + target.daysPerYear();
    for (Role role : List.of(Role.RV, Role.BV, Role.MINRV, Role.MEDRV)) {
      if (!role.key().equals(target.column())) {
        String share = role.key() + "_share";
        list.define(share, "ln(%s / %s)".formatted(role.key(), variance));
        list.offer(
            role.key() + "_excess",
            "clamp(%1$s - ema(%1$s, 250), -1.5, 1.5)".formatted(share),
            share);
      }
    }
    list.offer("rsv_share", "rsv / " + variance);
    list.define("ln_rq_ratio", "ln(rq) - 4 * ln_vol");
    list.offer("rq_excess", "ln_rq_ratio - ema(ln_rq_ratio, 250)", "ln_rq_ratio");
  }
}
