package evovol.experiment;

import evovol.config.Day;
import evovol.error.BadInputException;
import evovol.experiment.ModelSet.ModelEntry;
import evovol.feature.Feature;
import evovol.market.Market;
import evovol.walk.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The walk forward through one market: which days are forecast, and from which windows. Test days
 * are counted from 0.
 */
final class Plan {
  /** The smallest window that is accepted. */
  static final int FEWEST_DAYS = 50;

  /** How far a test period may overhang the data, for weekends and holidays. */
  private static final int SLACK_DAYS = 7;

  /**
   * One fit, and the test days that it serves.
   *
   * @param forced whether the death of an input caused it, off the schedule
   */
  record Refit(int first, int days, boolean forced) {}

  final Sample sample;
  private final Protocol protocol;
  private final int firstRow;
  private final int endRow;

  /** A plan for the experiment's test period. */
  static Plan of(Sample sample) {
    return new Plan(sample, firstTestRow(sample), endOfTest(sample));
  }

  /** A plan that tests up to the last row, whatever test.to says. */
  static Plan toTheEnd(Sample sample) {
    return new Plan(sample, firstTestRow(sample), sample.market.size());
  }

  /** A plan whose one day is the horizon after the last row. */
  static Plan beyond(Sample sample) {
    int row = sample.market.size() + sample.target.horizon() - 1;
    return new Plan(sample, row, row + 1);
  }

  private Plan(Sample uncalibrated, int firstRow, int endRow) {
    this.protocol = uncalibrated.experiment.protocol;
    this.firstRow = firstRow;
    this.endRow = endRow;
    int known = known(0);
    refuseShortWindow(uncalibrated, known);
    this.sample = uncalibrated.calibratedOn(windowStart(uncalibrated, known), known);
  }

  int days() {
    return endRow - firstRow;
  }

  /** The market's row for a test day. */
  int row(int day) {
    return firstRow + day;
  }

  String label(int day) {
    return sample.market.label(row(day));
  }

  /** How many rows the forecast of a test day may see. */
  int known(int day) {
    return row(day) - protocol.horizon() + 1;
  }

  /** The first target of a fit that is made for a test day. */
  int windowStart(int day) {
    return windowStart(sample, known(day));
  }

  private int windowStart(Sample of, int known) {
    return protocol.windowSize() > 0 ? known - protocol.windowSize() : of.trainFrom();
  }

  double[] outcomes(String column) {
    return sample.outcomes(column, firstRow, endRow);
  }

  /** A fit every so many days, and another whenever one of the inputs dies. */
  List<Refit> refits(int every, List<Feature> inputs) {
    int[] starts =
        IntStream.range(0, days())
            .filter(
                day ->
                    day % every == 0 || inputs.stream().anyMatch(i -> sample.dies(i, known(day))))
            .toArray();
    return IntStream.range(0, starts.length)
        .mapToObj(
            i -> {
              int end = i + 1 < starts.length ? starts[i + 1] : days();
              return new Refit(starts[i], end - starts[i], starts[i] % every != 0);
            })
        .toList();
  }

  List<Refit> refits(ModelEntry entrant) {
    return refits(entrant.refitEvery(), sample.inputs(entrant.spec().model()));
  }

  /** A model's tasks for one refit: one for each run. */
  List<Task> tasks(ModelEntry entrant, Refit refit) {
    List<Task> tasks = new ArrayList<>();
    int start = windowStart(refit.first());
    for (int run = 0; run < entrant.spec().model().runs(); run++) {
      tasks.add(
          new Task(
              entrant.spec(),
              sample.target,
              protocol.seed(),
              start,
              known(refit.first()),
              refit.days(),
              run));
    }
    return tasks;
  }

  long taskCount(List<ModelEntry> entrants) {
    return entrants.stream()
        .mapToLong(entrant -> (long) refits(entrant).size() * entrant.spec().model().runs())
        .sum();
  }

  private static int firstTestRow(Sample sample) {
    Market market = sample.market;
    Optional<Day> from = sample.experiment.protocol.testFrom();
    if (from.isEmpty()) {
      int end = endOfTest(sample);
      return end - Math.max(1, end / 4);
    }
    int row = from.get().firstRow(market);
    if (row == 0 || row == market.size()) {
      throw from.get()
          .fault(sample.span() + ". Choose a test period inside it, with days before to fit on.");
    }
    return row;
  }

  private static int endOfTest(Sample sample) {
    Market market = sample.market;
    Protocol protocol = sample.experiment.protocol;
    if (protocol.testTo().isEmpty()) {
      return market.size();
    }
    Day to = protocol.testTo().get();
    int end = to.endRow(market);
    long overhang = to.number() - market.data().days()[market.size() - 1];
    if (end == 0 || overhang > (to.dated() ? SLACK_DAYS : 0)) {
      throw to.fault(
          sample.span() + ". Choose a day inside it, or remove test.to to test to its end.");
    }
    if (protocol.testFrom().filter(from -> from.firstRow(market) >= end).isPresent()) {
      throw to.fault("there is no row from test.from to then. Choose a later day.");
    }
    return end;
  }

  private void refuseShortWindow(Sample of, int known) {
    int available = Math.max(0, known - of.trainFrom());
    String have =
        "%s has only %s rows to fit on before the first forecast%s"
            .formatted(
                of.file(), available, protocol.trainFrom().isPresent() ? ", from train.from" : "");
    if (protocol.windowSize() > available) {
      throw new BadInputException(
          of.experiment.keys.fault(
              "window.size", have + ". Shorten it, or set a later test.from."));
    }
    if (available < FEWEST_DAYS) {
      throw new BadInputException(
          "%s, which is too few: %s are needed. Add rows, or move train.from or test.from."
              .formatted(have, FEWEST_DAYS));
    }
  }
}
