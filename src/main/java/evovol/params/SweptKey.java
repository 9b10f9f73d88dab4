package evovol.params;

import evovol.error.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A setting sweep.KEY, which lists values for KEY.
 *
 * @param values each as it would be written after "KEY ="
 */
public record SweptKey(String key, List<String> values) {
  /** The value that leaves a key at its default. */
  public static final String UNSET = Statements.UNSET;

  /** Every one that is stated, in that order. The faults of their lists are thrown. */
  public static List<SweptKey> allIn(Parameters parameters) {
    List<SweptKey> all = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (String name : parameters.under("sweep").statements().keySet()) {
      String key = name.substring(Statements.SWEEP.length());
      Setting setting = parameters.setting(name);
      List<String> values = split(setting.value());
      if (setting.value().isEmpty()) {
        faults.add(
            "%s: %s has no values. List some, or remove it.".formatted(setting.origin(), name));
      } else if (key.isEmpty() || key.startsWith(Statements.SWEEP)) {
        faults.add(
            parameters.fault(name, "it must name a key after sweep., as sweep.horizon does."));
      } else if (values.isEmpty() || values.contains("")) {
        faults.add(
            parameters.fault(
                name,
                "it must be different values between commas, or between | if they hold commas."));
      }
      all.add(new SweptKey(key, values));
    }
    BadInputException.requireNone(faults);
    return all;
  }

  /** Empty if one is repeated, or if a comma seems to lie inside one. */
  private static List<String> split(String text) {
    String list = text.replaceFirst("^\\[(.*)]$", "$1");
    if (list.contains("|")) {
      List<String> values = Stream.of(list.split("\\|")).map(String::strip).toList();
      return Set.copyOf(values).size() == values.size() ? values : List.of();
    }
    return CommaList.parse(list.replaceFirst(",$", ""))
        .filter(values -> values.stream().allMatch(v -> v.contains("(") == v.contains(")")))
        .orElse(List.of());
  }
}
