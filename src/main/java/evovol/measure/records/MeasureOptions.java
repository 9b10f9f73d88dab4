package evovol.measure.records;

import evovol.error.Spelling;
import evovol.params.StatedOptions;
import evovol.stats.Tails;
import evovol.table.Stamp;
import evovol.table.Zones;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How records are measured, from the flags of a command or the keys of a parameter file. */
public final class MeasureOptions extends StatedOptions {
  /** Each option's name and meaning. */
  public static final Map<String, String> MEANINGS =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.ofEntries(
                  Map.entry("interval", "the time between marks, such as 5m"),
                  Map.entry("session", "the market's hours, such as 09:30-16:00"),
                  Map.entry("zone", "the session's time zone, such as America/New_York"),
                  Map.entry(
                      "stamp.zone", "the zone of stamps with no offset, if not the session's"),
                  Map.entry("stamp", "whether a bar is stamped at its open or its close"),
                  Map.entry("early.close", "half days, such as 2018-07-03T13:00, between commas"),
                  Map.entry("price", "the column of prices"),
                  Map.entry("size", "the column of trade sizes or bar volumes"),
                  Map.entry("instrument", "the symbol, futures root or contract to keep"),
                  Map.entry("underlying", "the symbol to keep from option chains on several"),
                  Map.entry("exchange", "the exchange to keep, or all"),
                  Map.entry("spikes", "drop or keep lone price spikes"),
                  Map.entry("jump.level", "the confidence of the jump test"),
                  Map.entry(
                      "weights", "earlier-days, or whole-sample to add a form that looks ahead"))));

  private static final Pattern LENGTH = Pattern.compile("(?i)(\\d{1,5}) ?(s|sec|m|min|h)");

  private final Optional<Long> interval;
  private final Session session;
  private final Optional<ZoneId> zone;
  private final Optional<ZoneId> stampZone;
  private final Map<LocalDate, Integer> earlyCloses;
  private final double jumpLevel;

  /**
   * Checks the stated options, and reports all their faults at once.
   *
   * @param spelling turns an option's name into the key or flag that the user would type
   */
  public MeasureOptions(Map<String, String> stated, UnaryOperator<String> spelling) {
    super(stated, spelling);
    interval = parsed("interval", MeasureOptions::length, "from 1s to 24h, as in 30s, 5m or 1h.");
    String hours = "hours within one day, as in 09:30-16:00, 09:30-11:30,13:00-15:00 or 24h.";
    session = parsed("session", Session::parse, hours).orElse(Session.ALL_DAY);
    Optional<ZoneId> ownZone = zone("zone");
    stampZone = zone("stamp.zone");
    zone = ownZone.or(() -> stampZone);
    if (stampZone.isPresent() && stated.containsKey("session") && !stated.containsKey("zone")) {
      reject(spell("stamp.zone") + " needs the session's zone too. Set " + spell("zone") + ".");
    }
    earlyCloses =
        parsed("early.close", this::closes, "times in the session, as in 2018-07-03T13:00.")
            .orElse(Map.of());
    jumpLevel =
        matching("jump.level", "0?\\.[5-9]\\d{0,9}", "from 0.5 to below 1.")
            .map(Double::valueOf)
            .orElse(0.99);
    matching("stamp", "open|close", "open or close.");
    matching("spikes", "drop|keep", "drop or keep.");
    matching("weights", "earlier-days|whole-sample", "earlier-days or whole-sample.");
    check();
  }

  private Optional<ZoneId> zone(String name) {
    String nearest = text(name).map(MeasureOptions::nearestZone).orElse("");
    return parsed(name, Zones::named, "a zone such as UTC or Asia/Tokyo." + nearest);
  }

  /** Abbreviations are not guessed at: EST and EET are one letter and seven hours apart. */
  private static String nearestZone(String text) {
    List<String> regions =
        ZoneId.getAvailableZoneIds().stream().filter(id -> id.contains("/")).sorted().toList();
    String city = "/" + text.replace(' ', '_').toLowerCase(Locale.ROOT);
    return regions.stream()
        .filter(id -> text.length() > 4 && id.toLowerCase(Locale.ROOT).endsWith(city))
        .findFirst()
        .map(id -> " Did you mean " + id + "?")
        .orElseGet(() -> Spelling.suggestion(text, regions));
  }

  /** Says where an abbreviation such as EST was taken at its word, with no summer time. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (String name : List.of("zone", "stamp.zone")) {
      String id = text(name).orElse("");
      if (id.matches("(?i)A?[EMP][SD]T|[CE]EST")) {
        warnings.add(
            "%s is %s, taken as UTC%s all year. For a clock that follows summer time, name a region such as America/New_York."
                .formatted(spell(name), id, Zones.abbreviated(id).orElseThrow()));
      }
    }
    return warnings;
  }

  private static Optional<Long> length(String text) {
    Matcher parts = LENGTH.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    char unit = parts.group(2).toLowerCase(Locale.ROOT).charAt(0);
    long seconds = Long.parseLong(parts.group(1)) * (unit == 'h' ? 3600 : unit == 'm' ? 60 : 1);
    return seconds > 0 && seconds <= Session.DAY
        ? Optional.of(seconds * Stamp.SECOND)
        : Optional.empty();
  }

  /** A length as a user would state it. */
  public static String length(long nanos) {
    long seconds = nanos / Stamp.SECOND;
    return seconds == 0
        ? nanos / 1_000_000 + "ms"
        : seconds % 60 == 0 ? seconds / 60 + "m" : seconds + "s";
  }

  private Optional<Map<LocalDate, Integer>> closes(String text) {
    Map<LocalDate, Integer> closes = new TreeMap<>();
    for (String item : text.split(",", -1)) {
      String[] parts = item.strip().split("[T ]", 2);
      Optional<Integer> close = Session.seconds(parts[parts.length - 1]);
      if (close.isEmpty() || session.closingAt(close.get()).bounds().isEmpty()) {
        return Optional.empty();
      }
      try {
        closes.put(LocalDate.parse(parts[0]), close.get());
      } catch (DateTimeException notADate) {
        return Optional.empty();
      }
    }
    return Optional.of(closes);
  }

  /** In nanoseconds. */
  public Optional<Long> interval() {
    return interval;
  }

  public Session session() {
    return session;
  }

  public Session session(LocalDate date) {
    Integer close = earlyCloses.get(date);
    return close == null ? session : session.closingAt(close);
  }

  public Optional<ZoneId> zone() {
    return zone;
  }

  /** With no zone stated, stamps are read as written, on a clock that never changes. */
  public ZoneId sessionZone() {
    return zone.orElse(ZoneOffset.UTC);
  }

  public Optional<ZoneId> stampZone() {
    return stampZone;
  }

  /** The jump statistic's one-sided critical value. */
  public double jumpCritical() {
    return Tails.normalQuantile(jumpLevel);
  }
}
