package evovol.data.load;

import evovol.config.ScheduleConfig;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.market.MarketData;
import evovol.market.Schedule;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The calendar and the events of an experiment, read once for all its markets. */
final class Schedules {
  private final ScheduleConfig config;
  private final List<InputFile> files = new ArrayList<>();
  private final Map<String, EventFile> events = new TreeMap<>();
  private final Predicate<LocalDate> holiday;

  /** Reads the files. An event file's column of symbols may be found by the markets' names. */
  Schedules(ScheduleConfig config, List<String> markets) {
    this.config = config;
    config
        .events()
        .forEach((name, file) -> events.put(name, new EventFile(name, read(file), markets)));
    Predicate<LocalDate> named = config.exchange().map(Sessions::holidays).orElse(date -> false);
    holiday =
        Stream.concat(config.holidays().stream(), config.closures().stream())
            .map(this::listed)
            .reduce(named, Predicate::or);
  }

  List<InputFile> files() {
    return files;
  }

  /** A market's schedule. What the user should know of it is added to the notes. */
  Schedule of(String name, MarketData market, List<String> notes) {
    if (!market.dated()) {
      if (config.stated()) {
        throw new BadInputException(
            name
                + " has no dates, so data.events and data.calendar cannot apply. Add a date column.");
      }
      return Schedule.undated();
    }
    Sessions sessions = new Sessions(market, holiday);
    Map<String, Schedule.Events> own = new TreeMap<>();
    events.forEach((event, file) -> own.put(event, file.of(name, sessions::filedUnder)));
    long[] days = market.days();
    own.forEach((event, dates) -> noteCover(event, dates.traded(), name, days, notes));
    long[] shut =
        Arrays.stream(days).filter(day -> holiday.test(LocalDate.ofEpochDay(day))).toArray();
    if (shut.length > 0 && sessions.daily()) {
      notes.add(
          "%s rows fall on holidays of data.calendar, the first on %s. Check that it is this market's calendar."
              .formatted(shut.length, market.label(shut[0])));
    }
    return new Schedule(sessions::next, sessions.daily(), own);
  }

  private static void noteCover(
      String event, long[] dates, String market, long[] days, List<String> notes) {
    if (dates.length == 0) {
      notes.add(
          "data.events.%s lists no date for %s, so that event is left out for it."
              .formatted(event, market));
      return;
    }
    long last = dates[dates.length - 1];
    long longestWait =
        IntStream.range(1, dates.length)
            .mapToLong(i -> dates[i] - dates[i - 1])
            .max()
            .orElse(Integer.MAX_VALUE);
    if (days[days.length - 1] - last > longestWait) {
      notes.add(
          "data.events.%s ends on %s, so later days count as having no such event. Add the later dates."
              .formatted(event, LocalDate.ofEpochDay(last)));
    }
  }

  private Predicate<LocalDate> listed(Path file) {
    Table table = read(file);
    return IntStream.range(0, table.rows()).mapToObj(table::date).collect(Collectors.toSet())
        ::contains;
  }

  private Table read(Path file) {
    Table table = Table.read(file, ReadOptions.DETECT);
    if (!table.dated()) {
      throw new BadInputException(
          table.name()
              + " has no column of dates. Give it one, headed date, with dates like 2024-01-31.");
    }
    files.add(table.file());
    return table;
  }
}
