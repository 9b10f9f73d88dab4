package evovol.measure.records;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What became of the records of one kind. */
public final class RecordCounts {
  private final Map<DropRule, long[]> dropped = new EnumMap<>(DropRule.class);
  private long read;

  public void read() {
    read++;
  }

  public void drop(DropRule rule, long records) {
    counter(rule)[0] += records;
  }

  private long[] counter(DropRule rule) {
    return dropped.computeIfAbsent(rule, unused -> new long[1]);
  }

  /** The counts under these rules, used or not, and under any other that was used. */
  public Count count(List<DropRule> usual) {
    Map<String, Long> byRule = new LinkedHashMap<>();
    for (DropRule rule : DropRule.values()) {
      if (usual.contains(rule) || counter(rule)[0] > 0) {
        byRule.put(rule.key, counter(rule)[0]);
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
