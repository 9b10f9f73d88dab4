package evovol.measure;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What became of the records of one kind. */
final class RecordCounts {
  private final Map<DropRule, long[]> dropped = new EnumMap<>(DropRule.class);
  private long read;

  void read() {
    read++;
  }

  void drop(DropRule rule, long records) {
    counter(rule)[0] += records;
  }

  private long[] counter(DropRule rule) {
    return dropped.computeIfAbsent(rule, unused -> new long[1]);
  }

  /** The counts under these rules, used or not, and under any other that was used. */
  Measurement.Count count(List<DropRule> usual) {
    Map<String, Long> byRule = new LinkedHashMap<>();
    for (DropRule rule : DropRule.values()) {
      if (usual.contains(rule) || counter(rule)[0] > 0) {
        byRule.put(rule.key, counter(rule)[0]);
      }
    }
    long kept = read - byRule.values().stream().mapToLong(Long::longValue).sum();
    return new Measurement.Count(read, kept, byRule);
  }
}
