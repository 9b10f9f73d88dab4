package evovol.measure.records;

import evovol.table.Stamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A market's hours on its own clock. A session is dated by the day on which it closes.
 *
 * @param bounds each span's open and close in turn, in seconds from the midnight that starts that
 *     day; those of the evening before are negative
 */
public record Session(List<Integer> bounds) {
  public static final int DAY = 86_400;
  static final Session ALL_DAY = new Session(List.of(0, DAY));

  private static final Pattern TIME = Pattern.compile("(\\d\\d?):([0-5]\\d)(?::([0-5]\\d))?");

  /** Reads 09:30-16:00, 09:30-11:30,13:00-15:00, 18:00-17:00 or 24h. */
  static Optional<Session> parse(String text) {
    if (text.equalsIgnoreCase("24h")) {
      return Optional.of(ALL_DAY);
    }
    List<Integer> bounds = new ArrayList<>();
    for (String span : text.split(",", -1)) {
      String[] ends = span.split("[-\u2013]", -1);
      Optional<Integer> open = seconds(ends[0]);
      Optional<Integer> close = seconds(ends[ends.length - 1]);
      if (ends.length != 2 || open.isEmpty() || close.isEmpty()) {
        return Optional.empty();
      }
      int before = bounds.isEmpty() ? 0 : bounds.get(bounds.size() - 1);
      int start = before + Math.floorMod(open.get() - before, DAY);
      bounds.add(start);
      bounds.add(start + 1 + Math.floorMod(close.get() - start - 1, DAY));
    }
    int last = bounds.get(bounds.size() - 1);
    int shift = (last - 1) / DAY * DAY;
    return Optional.of(new Session(bounds.stream().map(bound -> bound - shift).toList()))
        .filter(session -> last - bounds.get(0) <= DAY);
  }

  /** Seconds since midnight, up to 24:00. */
  static Optional<Integer> seconds(String time) {
    Matcher parts = TIME.matcher(time.strip());
    if (!parts.matches()) {
      return Optional.empty();
    }
    int minutes = 60 * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2));
    int seconds = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    return Optional.of(60 * minutes + seconds).filter(total -> total <= DAY);
  }

  /** The hours of a half day. */
  Session closingAt(int close) {
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < bounds.size() && bounds.get(i) < close; i += 2) {
      kept.add(bounds.get(i));
      kept.add(Math.min(bounds.get(i + 1), close));
    }
    return new Session(kept);
  }

  /** The number of returns on a day when the clocks do not change. */
  public int intervals(long interval) {
    return on(LocalDate.EPOCH, ZoneId.of("UTC"), interval).intervals();
  }

  public SessionGrid on(LocalDate date, ZoneId zone, long interval) {
    LocalDateTime midnight = date.atStartOfDay();
    long[] instants =
        bounds.stream()
            .mapToLong(bound -> midnight.plusSeconds(bound).atZone(zone).toEpochSecond())
            .map(second -> second * Stamp.SECOND)
            .toArray();
    return new SessionGrid(
        date, instants, interval, bounds.get(bounds.size() - 1) - bounds.get(0) == DAY);
  }
}
