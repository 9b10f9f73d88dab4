package evovol.measure;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What became of the records of one kind. */
final class Tally {
  private final Map<Rule, long[]> dropped = new EnumMap<>(Rule.class);
  private long read;

  void read() {
    read++;
  }

  void drop(Rule rule, long records) {
    counter(rule)[0] += records;
  }

  private long[] counter(Rule rule) {
    return dropped.computeIfAbsent(rule, unused -> new long[1]);
  }

  /** The counts, with every rule that applies to this kind, used or not. */
  Measurement.Count count(List<Rule> rules) {
    Map<String, Long> byRule = new LinkedHashMap<>();
    rules.forEach(rule -> byRule.put(rule.key, counter(rule)[0]));
    long kept = read - byRule.values().stream().mapToLong(Long::longValue).sum();
    return new Measurement.Count(read, kept, byRule);
  }
}
