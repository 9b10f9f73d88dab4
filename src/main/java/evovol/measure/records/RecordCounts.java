package evovol.measure.records;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What became of the records of one kind. */
public final class RecordCounts {
  private final Map<DropRule, Long> dropped = new EnumMap<>(DropRule.class);
  private long read;

  public void read() {
    read++;
  }

  public void drop(DropRule rule, long records) {
    dropped.merge(rule, records, Long::sum);
  }

  /** The counts under these rules, used or not, and under any other that was used. */
  public Count count(Set<DropRule> usual) {
    Map<String, Long> byRule = new LinkedHashMap<>();
    for (DropRule rule : DropRule.values()) {
      long records = dropped.getOrDefault(rule, 0L);
      if (usual.contains(rule) || records > 0) {
        byRule.put(rule.key(), records);
      }
    }
    long kept = read - byRule.values().stream().mapToLong(Long::longValue).sum();
    return new Count(read, kept, byRule);
  }

  /** Records read, kept, and dropped under each rule. */
  public record Count(long read, long kept, Map<String, Long> dropped) {
    /** The rules that dropped anything, as in "12 out of hours, 1 spike". */
    public String reasons() {
      return dropped.entrySet().stream()
          .filter(rule -> rule.getValue() > 0)
          .map(rule -> String.format(Locale.ROOT, "%,d %s", rule.getValue(), words(rule.getKey())))
          .collect(Collectors.joining(", "));
    }

    /** A rule's key in plain words. */
    public static String words(String key) {
      return key.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }
  }
}
