package evovol.study;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import evovol.result.Result;
import evovol.score.DailyLoss;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * An experiment that was run once for each combination of the swept keys' values.
 *
 * @param swept the values of each key, which is named without "sweep.". Both are in the order in
 *     which they were stated
 * @param cells the last key's value changes fastest
 */
public record Study(Map<String, List<String>> swept, List<Cell> cells) {
  public static final String SEED = "seed";

  public boolean sweepsSeeds() {
    return swept.containsKey(SEED);
  }

  /** One market's result in one cell. */
  public record Run(String market, Cell cell, Result result) {}

  /** By market, and within a market in the order of the cells. */
  public List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    for (Cell cell : cells) {
      cell.markets().forEach((market, result) -> runs.add(new Run(market, cell, result)));
    }
    return groups(runs, Run::market).stream().flatMap(List::stream).toList();
  }

  /** QLIKE if any market of any cell is ranked by it, as RMSE would mislead there. */
  public DailyLoss rankedBy() {
    boolean noisy = runs().stream().anyMatch(run -> run.result().rankedBy() == DailyLoss.QLIKE);
    return noisy ? DailyLoss.QLIKE : DailyLoss.SQUARED;
  }

  /** The cells in groups that differ only in their seed: groups of one if seeds are not swept. */
  public List<List<Cell>> seedGroups() {
    return groups(cells, Cell::valuesButSeed);
  }

  /** The rows of study.csv, by cell, market, model and loss. */
  public List<StudyRow> rows() {
    return rows(cells);
  }

  /** The same in groups that differ only in their seed, each of which is a row of seeds.csv. */
  public List<List<StudyRow>> rowsOverSeeds() {
    return seedGroups().stream()
        .flatMap(
            seeds -> groups(rows(seeds), r -> List.of(r.market(), r.model(), r.loss())).stream())
        .toList();
  }

  private static List<StudyRow> rows(List<Cell> cells) {
    List<StudyRow> rows = new ArrayList<>();
    for (Cell cell : cells) {
      cell.markets().forEach((name, own) -> rows.addAll(StudyRow.of(cell.values(), name, own)));
    }
    return rows;
  }

  private static <T> List<List<T>> groups(List<T> items, Function<T, ?> key) {
    Map<Object, List<T>> byKey =
        items.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
    return List.copyOf(byKey.values());
  }
}
