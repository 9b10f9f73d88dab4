package evovol.data.check;

import java.util.List;
import java.util.stream.Stream;

/**
 * What is done about faults in the data.
 *
 * @param off the kinds that are not looked for
 * @param accepted what the user says is real
 * @param rejected what the user says is a fault
 */
public record CheckSettings(
    Mode mode, List<Check> off, List<Ruling> accepted, List<Ruling> rejected) {
  /** Mend what is certain and weigh the rest; change nothing; or stop at any finding. */
  public enum Mode {
    REPAIR,
    WARN,
    REFUSE
  }

  /** The settings of one market, with some more days or checks taken as faults. */
  public CheckSettings of(String market, List<String> faults) {
    return new CheckSettings(
        mode,
        off,
        accepted.stream().filter(ruling -> ruling.holdsFor(market)).toList(),
        Stream.concat(
                rejected.stream().filter(ruling -> ruling.holdsFor(market)),
                faults.stream().map(fault -> new Ruling(market, fault)))
            .toList());
  }

  /** A ruling on the day outranks one on the whole check. */
  boolean accepts(Check check, String date) {
    return names(accepted, date) || (names(accepted, check.key()) && !names(rejected, date));
  }

  boolean rejects(Check check, String date) {
    return !accepts(check, date) && (names(rejected, date) || names(rejected, check.key()));
  }

  private static boolean names(List<Ruling> rulings, String subject) {
    return rulings.stream().anyMatch(ruling -> ruling.subject().equals(subject));
  }
}
