package evovol.table;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Time zones by name, in any letter case. */
public final class Zones {
  /** Hours ahead of UTC. CST, IST and BST are left out, as each names several zones. */
  private static final Map<String, Integer> ABBREVIATIONS =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("EET", 2),
          Map.entry("EEST", 3),
          Map.entry("MSK", 3),
          Map.entry("HKT", 8),
          Map.entry("SGT", 8),
          Map.entry("JST", 9),
          Map.entry("KST", 9),
          Map.entry("AEST", 10),
          Map.entry("AEDT", 11));

  private static final Map<String, String> REGIONS = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  static {
    ZoneId.getAvailableZoneIds().forEach(id -> REGIONS.put(id, id));
  }

  private Zones() {}

  /** The fixed offset of an abbreviation such as EST. */
  public static Optional<ZoneOffset> abbreviated(String name) {
    return Optional.ofNullable(ABBREVIATIONS.get(name.toUpperCase(Locale.ROOT)))
        .map(ZoneOffset::ofHours);
  }

  /** A zone of the tz database such as US/Eastern, an offset such as +01:00, or an abbreviation. */
  public static Optional<ZoneId> named(String name) {
    try {
      return Optional.of(ZoneId.of(REGIONS.getOrDefault(name, name)));
    } catch (DateTimeException unknown) {
      return abbreviated(name).map(ZoneId.class::cast);
    }
  }
}
