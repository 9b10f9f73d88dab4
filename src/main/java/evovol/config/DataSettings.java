package evovol.config;

import evovol.data.check.Check;
import evovol.data.check.CheckSettings;
import evovol.data.check.CheckSettings.Mode;
import evovol.data.check.Ruling;
import evovol.data.check.VarianceForm;
import evovol.market.Role;
import evovol.params.Parameters;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the user says about the columns of a daily file.
 *
 * @param keys the settings under "data", for messages
 * @param headings the column stated for a role; {@link #NONE} for a role to be ignored
 * @param daysPerYear 0 when it is to be inferred
 * @param adjusted the column stated for the adjusted close, or {@link #NONE}
 */
public record DataSettings(
    Parameters keys,
    Map<Role, String> headings,
    Map<Role, Unit> units,
    List<String> extras,
    int daysPerYear,
    Optional<String> adjusted,
    VarianceForm form,
    ReturnForm returnForm,
    CheckSettings checks) {

  public static final String NONE = "none";

  private static final List<Role> WITH_UNIT =
      List.of(Role.RV, Role.RETURN, Role.IV, Role.LIBOR_ON, Role.LIBOR_1W, Role.LIBOR_6M);

  private static final List<String> CHECKS = Arrays.stream(Check.values()).map(Check::key).toList();

  /** The unit of a return, volatility or rate; a variance is in its square. */
  public enum Unit {
    DETECT,
    DECIMAL,
    PERCENT
  }

  public static DataSettings of(Parameters keys) {
    Map<Role, String> headings = new EnumMap<>(Role.class);
    Map<Role, Unit> units = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      keys.text(role.key(), "the column that holds " + role.key() + ", or none")
          .ifPresent(heading -> headings.put(role, heading));
      if (WITH_UNIT.contains(role)) {
        units.put(role, keys.choice(role.key() + ".unit", Unit.DETECT, "its unit"));
      }
    }
    List<String> extras = keys.list("extra", List.of(), "other columns to use as inputs");
    int days = keys.integer("days", 0, 0, 366, "rows in a year; 0 infers 252, 365, 52 or 12");
    return new DataSettings(
        keys,
        headings,
        units,
        extras,
        days,
        keys.text("adjusted", "the column of adjusted closes, which gives the returns, or none"),
        keys.choice("rv.form", VarianceForm.VARIANCE, "what the column of rv holds"),
        keys.choice("return.form", ReturnForm.DETECT, "what the column of returns holds"),
        checks(keys));
  }

  private static CheckSettings checks(Parameters keys) {
    Mode mode = keys.choice("check", Mode.REPAIR, "what to do about faulty values");
    String choices = String.join(", ", CHECKS);
    List<String> off = keys.words("check.off", List.of(), "checks to skip, of " + choices);
    if (!CHECKS.containsAll(off)) {
      keys.reject("check.off", "the checks are " + choices + ".");
    }
    List<Ruling> accepted =
        rulings(keys, "accept", "days that are real, whatever the checks think");
    List<Ruling> rejected = rulings(keys, "reject", "days whose doubtful values are faults");
    rejected.stream()
        .filter(accepted::contains)
        .forEach(both -> keys.reject("reject", both.text() + " is in data.accept too. Keep one."));
    return new CheckSettings(
        mode,
        Arrays.stream(Check.values()).filter(check -> off.contains(check.key())).toList(),
        accepted,
        rejected);
  }

  /** Each entry is a day or the name of a check, perhaps behind a market's name and a colon. */
  private static List<Ruling> rulings(Parameters keys, String key, String meaning) {
    List<Ruling> rulings = new ArrayList<>();
    for (String entry : keys.words(key, List.of(), meaning + ": DAY or MARKET:DAY")) {
      int colon = entry.lastIndexOf(':');
      String market = entry.substring(0, Math.max(0, colon)).strip();
      String subject = entry.substring(colon + 1).strip();
      Optional.of(subject)
          .filter(CHECKS::contains)
          .or(() -> Day.parse(keys, key, subject).map(DataSettings::label))
          .ifPresent(known -> rulings.add(new Ruling(market, known)));
    }
    return rulings;
  }

  private static String label(Day day) {
    return day.dated() ? LocalDate.ofEpochDay(day.number()).toString() : "" + day.number();
  }

  /** Whether the user named a column for this role. */
  public boolean states(Role role) {
    return !headings.getOrDefault(role, NONE).equals(NONE);
  }

  /** The same settings with this column of adjusted closes, unless the user stated one. */
  public DataSettings orAdjusted(Optional<String> heading) {
    return new DataSettings(
        keys,
        headings,
        units,
        extras,
        daysPerYear,
        adjusted.or(() -> heading),
        form,
        returnForm,
        checks);
  }

  /** The same settings with one role's column stated. */
  public DataSettings with(Role role, String heading) {
    Map<Role, String> more = new EnumMap<>(Role.class);
    more.putAll(headings);
    more.put(role, heading);
    return new DataSettings(
        keys, more, units, extras, daysPerYear, adjusted, form, returnForm, checks);
  }
}
