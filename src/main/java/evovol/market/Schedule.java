package evovol.market;

import java.lang.ref.WeakReference;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Trading days and announced events: the only things that may be read ahead. It is never inferred
 * from later rows. Models see it as columns that describe, on each row, the days to be forecast.
 * The risk figures walk through its sessions one by one.
 */
public final class Schedule {
  /** The column of calendar days from the session before the target day to the target day. */
  public static final String DAYS_AHEAD = "days_ahead";

  /** The start of the name of each event's column. */
  public static final String EVENT = "event_";

  /** That of rows without dates: each follows the last, and none differs from another. */
  public static Schedule undated() {
    return new Schedule(day -> day + 1, false, Map.of());
  }

  /**
   * The announcements of one kind that concern one market, as rising epoch days.
   *
   * @param traded the first day on which each can move prices: the next, if it comes after the
   *     close
   * @param eves the day of each that comes after the close; empty if no market has any
   * @param company whether they are the market's own news, such as earnings, and not every market's
   */
  public record Events(long[] traded, Optional<long[]> eves, boolean company) {}

  /** A trading day, or a longer period that has one row, with what is announced for it. */
  public final class Session {
    private final long day;
    private final int weekday;
    private final boolean[] news;
    private final boolean[] eve;
    private @Nullable Session next;

    private Session(long before, long day) {
      this.day = day;
      weekday = daily ? LocalDate.ofEpochDay(day).getDayOfWeek().getValue() - 1 : 0;
      news = new boolean[events.size()];
      eve = new boolean[events.size()];
      for (int kind = 0; kind < news.length; kind++) {
        Events own = events.get(kind);
        news[kind] = anyBetween(own.traded(), before, day);
        eve[kind] = own.eves().isPresent() && anyBetween(own.eves().get(), before, day);
      }
    }

    public long day() {
      return day;
    }

    /** The ordinal of its {@link DayOfWeek}; always 0 where the rows are not dated days. */
    public int weekday() {
      return weekday;
    }

    /** Whether it is the first that can trade on news of this one of the {@link #events}. */
    public boolean hasNews(int kind) {
      return news[kind];
    }

    /** Whether such news comes after its close. */
    public boolean isEve(int kind) {
      return eve[kind];
    }

    public Session next() {
      // Two threads may look it up at once; they get the same day.
      Session known = next;
      if (known == null) {
        known = after(day);
        next = known;
      }
      return known;
    }
  }

  private final LongUnaryOperator nextSession;
  private final boolean daily;
  private final List<String> names;
  private final List<Events> events;

  /** Kept until the next garbage collection, as a wide panel has a million sessions. */
  private volatile WeakReference<Map<Long, Session>> byDayBefore = new WeakReference<>(null);

  /**
   * Takes the calendar and the events by name.
   *
   * @param nextSession the first trading day after a day, both as epoch days
   * @param daily whether the sessions are days, and so have weekdays
   */
  public Schedule(LongUnaryOperator nextSession, boolean daily, Map<String, Events> events) {
    SortedMap<String, Events> byName = new TreeMap<>(events);
    this.nextSession = nextSession;
    this.daily = daily;
    this.names = List.copyOf(byName.keySet());
    this.events = List.copyOf(byName.values());
  }

  /** Each kind of event, in the order of their names. */
  public List<Events> events() {
    return events;
  }

  /** The session that is due after a day. */
  public Session after(long day) {
    Map<Long, Session> known = byDayBefore.get();
    if (known == null) {
      known = new ConcurrentHashMap<>();
      byDayBefore = new WeakReference<>(known);
    }
    return known.computeIfAbsent(
        day, before -> new Session(before, nextSession.applyAsLong(before)));
  }

  /** The last of so many sessions that are due after a day. */
  public Session after(long day, int sessions) {
    Session session = after(day);
    for (int i = 1; i < sessions; i++) {
      session = session.next();
    }
    return session;
  }

  /** The session that a row turned out to be, which an unlisted holiday makes a later one. */
  public Session held(long dayBefore, long day) {
    Session due = after(dayBefore);
    return due.day == day ? due : new Session(dayBefore, day);
  }

  /** The sessions whose values make up the target of a forecast after a day. */
  public List<Session> targeted(long day, Target target) {
    int span = target.mean() ? target.horizon() : 1;
    List<Session> sessions = new ArrayList<>(span);
    sessions.add(after(day, target.horizon() - span + 1));
    while (sessions.size() < span) {
      sessions.add(sessions.get(sessions.size() - 1).next());
    }
    return sessions;
  }

  /** The columns for a market's rows. An event is missing, not absent, before its first date. */
  public Map<String, double[]> columns(long[] days, Target target) {
    List<List<Session>> targeted = Arrays.stream(days).mapToObj(d -> targeted(d, target)).toList();
    Map<String, double[]> columns = new TreeMap<>();
    double[] ahead = new double[days.length];
    for (int row = 0; row < days.length; row++) {
      List<Session> sessions = targeted.get(row);
      int passed = target.horizon() - sessions.size();
      long before = passed == 0 ? days[row] : after(days[row], passed).day;
      ahead[row] = (double) (sessions.get(sessions.size() - 1).day - before) / sessions.size();
    }
    columns.put(DAYS_AHEAD, ahead);
    for (int k = 0; k < events.size(); k++) {
      int kind = k;
      String name = EVENT + names.get(kind);
      Events own = events.get(kind);
      long first = first(own.traded());
      columns.put(name, shares(targeted, session -> session.hasNews(kind), first));
      if (own.eves().isPresent()) {
        long firstEve = Math.min(first, first(own.eves().get()));
        columns.put(name + "_eve", shares(targeted, session -> session.isEve(kind), firstEve));
      }
    }
    return columns;
  }

  private static long first(long[] dates) {
    return dates.length == 0 ? Long.MAX_VALUE : dates[0];
  }

  /** On each row, the share of its sessions that are marked. */
  private static double[] shares(
      List<List<Session>> targeted, Predicate<Session> marked, long knownFrom) {
    double[] shares = new double[targeted.size()];
    for (int row = 0; row < shares.length; row++) {
      List<Session> sessions = targeted.get(row);
      int count = 0;
      for (Session session : sessions) {
        count += marked.test(session) ? 1 : 0;
      }
      boolean known = sessions.get(sessions.size() - 1).day >= knownFrom;
      shares[row] = known ? (double) count / sessions.size() : Double.NaN;
    }
    return shares;
  }

  private static boolean anyBetween(long[] dates, long after, long upTo) {
    return Market.daysBefore(dates, upTo + 1) > Market.daysBefore(dates, after + 1);
  }
}
