package evovol.walk;

import evovol.config.Day;
import evovol.config.ExperimentConfig;
import evovol.config.Protocol;
import evovol.data.load.LoadedMarket;
import evovol.error.BadInputException;
import evovol.market.Market;

/** Which days are forecast. */
public enum Period {
  /** From test.from to test.to. */
  TEST,
  /** From test.from to the last row. */
  TO_THE_END,
  /** The one day that lies the horizon after the last row. */
  NEXT;

  /** How far a test period may overhang the data, for weekends and holidays. */
  private static final int SLACK_DAYS = 7;

  /** A market that joins a panel late is forecast once it has this many rows to fit on. */
  private static final int ROWS_TO_JOIN = 100;

  /**
   * The plan of a market that is fitted alone.
   *
   * @throws BadInputException if the market does not cover the period and a window before it
   */
  public Plan plan(ExperimentConfig config, LoadedMarket loaded) {
    Protocol protocol = config.protocol();
    if (this == NEXT) {
      return next(config, loaded, protocol.windowSize());
    }
    int first = firstTestRow(protocol, loaded);
    int end = this == TEST ? endOfTest(protocol, loaded) : loaded.market().size();
    refuseShortWindow(config, loaded, first, protocol.windowSize());
    return Plan.ofTargets(loaded, protocol, first, end);
  }

  /** The plan of a member of a panel, which may start late, end early, or not fill its window. */
  public Plan plan(ExperimentConfig config, LoadedMarket loaded, long[] calendar) {
    Protocol protocol = config.protocol();
    Market market = loaded.market();
    if (this == NEXT) {
      return next(config, loaded, 0);
    }
    int first = market.rowsBefore(calendar[firstTestDay(protocol, market, calendar)]);
    int idle = protocol.trainFromRow(market) + protocol.horizon() - 1;
    if (first - idle < Protocol.FEWEST_DAYS) {
      first = idle + ROWS_TO_JOIN;
    }
    int end =
        this == TEST
            ? protocol.testTo().map(day -> day.endRow(market)).orElse(market.size())
            : market.size();
    if (first >= end) {
      throw new BadInputException(
          "%s, so it has no day to test with %s rows before it. Add rows, or move test.from."
              .formatted(span(loaded), ROWS_TO_JOIN));
    }
    return Plan.ofTargets(loaded, protocol, first, end);
  }

  /** The day of a panel's calendar from which its refits are counted. */
  public long firstRefit(Protocol protocol, Market member, long[] calendar) {
    return calendar[
        this == NEXT
            ? calendar.length - 1
            : Math.max(0, firstTestDay(protocol, member, calendar) - protocol.horizon())];
  }

  private static int firstTestDay(Protocol protocol, Market member, long[] calendar) {
    boolean dated = member.data().dated();
    if (protocol.testFrom().isEmpty()) {
      return lastQuarter(
          protocol
              .testTo()
              .map(to -> Market.daysBefore(calendar, to.in(dated) + 1))
              .orElse(calendar.length));
    }
    Day from = protocol.testFrom().get();
    int day = Market.daysBefore(calendar, from.in(dated));
    if (day == 0 || day == calendar.length) {
      throw from.fault(
          "no market has rows both before and after it. Choose a day inside the data.");
    }
    return day;
  }

  private static int lastQuarter(int end) {
    return Math.max(0, end - Math.max(1, end / 4));
  }

  private static Plan next(ExperimentConfig config, LoadedMarket loaded, int windowSize) {
    if (config.protocol().atOpen() && loaded.reading().nextOpen().isEmpty()) {
      throw config.fault(
          "forecast.at",
          span(loaded)
              + ", with no open after that. Add a last row with today's date and open, and its other cells empty.");
    }
    int row = loaded.market().size() + config.protocol().horizon() - 1;
    refuseShortWindow(config, loaded, row, windowSize);
    return Plan.ofTargets(loaded, config.protocol(), row, row + 1);
  }

  private static int firstTestRow(Protocol protocol, LoadedMarket loaded) {
    if (protocol.testFrom().isEmpty()) {
      return lastQuarter(endOfTest(protocol, loaded));
    }
    Day from = protocol.testFrom().get();
    int row = from.firstRow(loaded.market());
    if (row == 0 || row == loaded.market().size()) {
      throw from.fault(
          span(loaded) + ". Choose a test period inside it, with days before to fit on.");
    }
    return row;
  }

  private static int endOfTest(Protocol protocol, LoadedMarket loaded) {
    Market market = loaded.market();
    if (protocol.testTo().isEmpty()) {
      return market.size();
    }
    Day to = protocol.testTo().get();
    int end = to.endRow(market);
    long overhang = to.number() - market.data().days()[market.size() - 1];
    if (end == 0 || overhang > (to.dated() ? SLACK_DAYS : 0)) {
      throw to.fault(
          span(loaded) + ". Choose a day inside it, or remove test.to to test to its end.");
    }
    if (protocol.testFrom().filter(from -> from.firstRow(market) >= end).isPresent()) {
      throw to.fault("there is no row from test.from to then. Choose a later day.");
    }
    return end;
  }

  private static void refuseShortWindow(
      ExperimentConfig config, LoadedMarket loaded, int firstRow, int windowSize) {
    Protocol protocol = config.protocol();
    int available =
        Math.max(0, firstRow - protocol.horizon() + 1 - protocol.trainFromRow(loaded.market()));
    String have =
        "%s has only %s rows to fit on before the first forecast%s"
            .formatted(
                loaded.file(),
                available,
                protocol.trainFrom().isPresent() ? ", from train.from" : "");
    if (windowSize > available) {
      throw config.fault("window.size", have + ". Shorten it, or set a later test.from.");
    }
    if (available < Protocol.FEWEST_DAYS) {
      throw new BadInputException(
          "%s, which is too few: %s are needed. Add rows, or move train.from or test.from."
              .formatted(have, Protocol.FEWEST_DAYS));
    }
  }

  private static String span(LoadedMarket loaded) {
    Market market = loaded.market();
    return "%s runs from %s to %s"
        .formatted(loaded.file(), market.label(0), market.label(market.size() - 1));
  }
}
