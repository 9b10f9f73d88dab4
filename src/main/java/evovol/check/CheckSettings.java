package evovol.check;

import evovol.params.Parameters;
import java.util.Arrays;
import java.util.List;

/** What is done about faults in the data, and which kinds are not looked for. */
public record CheckSettings(Mode mode, List<Check> off) {
  /** Mend what is certain and name the rest; change nothing; or stop at any finding. */
  public enum Mode {
    REPAIR,
    WARN,
    REFUSE
  }

  /** Reads the keys under "data". */
  public static CheckSettings of(Parameters keys) {
    Mode mode = keys.choice("check", Mode.REPAIR, "what to do about faulty values");
    List<String> known = Arrays.stream(Check.values()).map(Check::key).toList();
    String choices = String.join(", ", known);
    List<String> off = keys.list("check.off", List.of(), "checks to skip, of " + choices);
    if (!known.containsAll(off)) {
      keys.reject("check.off", "the checks are " + choices + ".");
    }
    return new CheckSettings(
        mode, Arrays.stream(Check.values()).filter(check -> off.contains(check.key())).toList());
  }
}
