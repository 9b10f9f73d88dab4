package evovol.model.features;

import evovol.formula.Expression;
import evovol.market.Role;
import evovol.market.Schedule;
import evovol.market.Target;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What the date and announced events say of the target day. Each effect is learnt from the market's
 * own earlier surprises, net of the effects before it, and shrunk towards zero.
 */
final class CalendarInputs {
  /** The zeros with which an event's mean is shrunk. Earnings, which have an eve, move far more. */
  private static final int EVENT_ZEROS = 5;

  private static final int EARNINGS_ZEROS = 2;

  private CalendarInputs() {}

  static String name(DayOfWeek day) {
    return day.name().toLowerCase(Locale.ROOT);
  }

  static void addDates(InputList list, Target target) {
    list.begin(InputFamily.CALENDAR);
    int days = target.horizon();
    String outcome = target.mean() && days > 1 ? "mean(ln_vol, " + days + ")" : "ln_vol";
    list.define("surprise", "%s - lag(ln_vol_10, %s)".formatted(outcome, days));
    list.define("season", "yearly(surprise, %s)".formatted(days));
    list.define("expiry", "quarterly(surprise, %s)".formatted(days));
    list.define("december", "max(0, month(date) - 11)");
    list.offer("christmas", "december * clamp(min(day(date) - 20, 31 - day(date)), 0, 1)");
    list.offer("new_year", "december * clamp(day(date) - 29, 0, 1)");
    for (DayOfWeek day : DayOfWeek.values()) {
      list.offer(name(day), "max(0, 1 - abs(weekday(date) - %s))".formatted(day.getValue()));
    }
    list.offer("days_shut", "min(%s, 4) - 1".formatted(Schedule.DAYS_AHEAD));
    holidays(list);
    turnOfTheMonth(list);

    list.define("surprise_1", "clamp(surprise, -1, 1)");
    list.define("weekday_effect", "usual(surprise_1, weekday(date), %s, 40)".formatted(days));
    list.define("surprise_2", "surprise_1 - lag(weekday_effect, %s)".formatted(days));
    list.define(
        "holiday_kind",
        "max(christmas + 2 * new_year, 4 * half_day) + 8 * us_holiday + 16 * bond_holiday + 32 * good_friday + 64 * easter_monday");
    list.define("holiday_effect", "usual(surprise_2, holiday_kind, %s, 3)".formatted(days));
    list.define(
        "turn_effect",
        "usual(surprise_2, (month_end + 2 * month_start) * max(0, 1 - holiday_kind), %s, 20)"
            .formatted(days));
    list.define("surprise_3", "surprise_2 - lag(holiday_effect + turn_effect, %s)".formatted(days));
    list.offer("season_effect", "yearly(surprise_3, %s)".formatted(days), "season");
    list.offer("expiry_effect", "quarterly(surprise_3, %s)".formatted(days), "expiry");
    list.offer(
        "date_effect",
        "0.7 * weekday_effect + holiday_effect + turn_effect + 0.35 * season_effect + 0.15 * expiry_effect",
        "season");
    list.offer("past_season", past("season_effect", 5, days), "season", "season_effect");
    list.offer("past_expiry", past("expiry_effect", 5, days), "expiry", "expiry_effect");
    // The weights that a short formula would spend two more terms on.
    list.offerToSearch(
        "day_effect",
        "date_effect + 0.25 * expiry_effect - 0.1 * christmas",
        List.of("season", "expiry", "date_effect", "expiry_effect", "christmas"));
  }

  /**
   * The mean of an effect on the days that have passed. Recent volatility holds it, and it does not
   * last as the rest of that volatility does.
   */
  private static String past(String effect, int span, int horizon) {
    return "ema(lag(%s, %s), %s)".formatted(effect, horizon, span);
  }

  /**
   * Each input marks the eve of a day that is quiet wherever a market stays open on it. The next
   * weekday is written as 100 × month + day, where the day may run past the month's end.
   */
  private static void holidays(InputList list) {
    list.define("next_weekday", "100 * month(date) + day(date) + 1 + 2 * friday");
    // American markets close at noon on 3 July, the day after Thanksgiving and Christmas Eve. On a
    // Friday the first and the last are holidays.
    list.offer(
        "half_day",
        "(%s + %s + %s) * (1 - thursday) + %s * wednesday"
            .formatted(within(0, 633), within(0, 703), within(0, 1224), within(3, 1125)));
    // The Mondays of January, February, May and September, and Independence Day as it is observed.
    list.offer(
        "us_holiday",
        "(%s + %s + %s + %s + %s + %s) * friday + %s + %s * thursday"
            .formatted(
                within(3, 118),
                within(3, 218),
                within(3, 528),
                within(1, 833),
                within(3, 904),
                within(0, 705),
                within(0, 704),
                within(0, 703)));
    // Columbus Day and Veterans Day, when stocks trade and bonds do not.
    list.offer("bond_holiday", "%s * friday + %s".formatted(within(3, 1011), within(0, 1111)));
    list.offer("good_friday", "max(0, 1 - abs(after_easter(date) + 3))");
    list.offer("easter_monday", "max(0, 1 - abs(after_easter(date) + 2))");
  }

  /** 1 if the next weekday is within so many days of a month and day, else 0. */
  private static String within(int days, int monthAndDay) {
    return "clamp(%s - abs(next_weekday - %s), 0, 1)".formatted(days + 1, monthAndDay);
  }

  /** Funds rebalance on the last weekday of a month, and surveys come out on the first. */
  private static void turnOfTheMonth(InputList list) {
    list.define("left_after_next", "days_left(date) - 1 - 2 * friday");
    list.offer("month_start", "clamp(-left_after_next, 0, 1)");
    list.offer("month_end", "clamp(1 + 2 * thursday - left_after_next, 0, 1) - month_start");
  }

  /**
   * The inputs of the events among these columns.
   *
   * @param everywhere the columns that every market has
   */
  static void addEvents(InputList list, Target target, Set<String> everywhere) {
    int days = target.horizon();
    String usual = "usual(surprise_4, %s, " + days + ", %s)";
    list.begin(InputFamily.EVENTS);
    list.define("surprise_4", "surprise_1 - lag(date_effect, %s)".formatted(days));
    List<String> effects = new ArrayList<>();
    for (String column : everywhere) {
      if (column.startsWith(Schedule.EVENT)) {
        String event = Expression.variable(column).text();
        String after = "after_" + column;
        list.offer(column, event);
        list.offer(after, "lag(%s, 1)".formatted(event), column);
        boolean earnings = everywhere.contains(column + "_eve");
        effects.add(usual.formatted(event, earnings ? EARNINGS_ZEROS : EVENT_ZEROS));
        if (!earnings && !column.endsWith("_eve")) {
          // News that comes after a market's close moves it the next day.
          effects.add(usual.formatted(Expression.variable(after).text(), 8 * EVENT_ZEROS));
        }
      }
    }
    List<String> parts = new ArrayList<>(List.of("date_effect"));
    if (!effects.isEmpty()) {
      list.offer("news_effect", String.join(" + ", effects));
      parts.add("news_effect");
    }
    if (everywhere.contains(Role.IV.key())) {
      parts.add(usual.formatted("iv_shut", 4 * EVENT_ZEROS));
    }
    list.begin(InputFamily.CALENDAR);
    if (parts.size() > 1) {
      list.offer("calendar_effect", String.join(" + ", parts), "season");
    }
    String whole = parts.size() > 1 ? "calendar_effect" : "date_effect";
    for (int span : List.of(3, 13)) {
      list.offer("past_calendar_" + span, past(whole, span, days), "season", whole);
    }
    list.begin(InputFamily.PEERS);
    list.offer(
        "panel_calendar_effect", whole + " + (peer_date_effect - date_effect) / 2", "season");
  }
}
