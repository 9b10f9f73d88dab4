package evovol.config;

import evovol.error.BadInputException;
import evovol.params.Parameters;
import evovol.params.SweptKey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * The experiments that some parameters ask for: one for each combination of the values of their
 * sweep keys, all checked. With no such key there is one experiment, whose name is empty.
 *
 * @param swept the values of each key, as they are published
 * @param cells the last key's value changes fastest
 */
public record Sweep(Map<String, List<String>> swept, List<Point> cells) {
  public static final int MOST_CELLS = 500;

  private static final int LONGEST_WORD = 40;
  private static final int LONGEST_NAME = 120;

  /**
   * One cell of the grid.
   *
   * @param name of its folder
   */
  public record Point(String name, Map<String, String> values, ExperimentConfig config) {}

  /** A single experiment. */
  public static Sweep of(ExperimentConfig config) {
    return new Sweep(Map.of(), List.of(new Point("", Map.of(), config)));
  }

  /** Throws the faults of all the cells at once. No data are read. */
  public static Sweep of(Parameters parameters) {
    List<SweptKey> keys = SweptKey.allIn(parameters);
    if (keys.isEmpty()) {
      return of(ExperimentConfig.of(parameters));
    }
    List<Map<String, String>> grid = grid(keys);
    List<ExperimentConfig> configs = configs(parameters, grid);
    Map<String, List<String>> swept = new LinkedHashMap<>();
    for (SweptKey key : keys) {
      refuseIdle(parameters, key.key(), grid, configs);
      boolean paths = configs.stream().anyMatch(config -> config.keys().namesFiles(key.key()));
      swept.put(key.key(), paths ? withoutSharedFolder(key.values()) : key.values());
    }
    List<Point> cells = new ArrayList<>();
    for (int c = 0; c < grid.size(); c++) {
      Map<String, String> values = new LinkedHashMap<>();
      List<String> words = new ArrayList<>();
      for (SweptKey key : keys) {
        int chosen = key.values().indexOf(grid.get(c).get(key.key()));
        List<String> published = Objects.requireNonNull(swept.get(key.key()));
        values.put(key.key(), published.get(chosen));
        words.add(word(key.key()) + "=" + words(published).get(chosen));
      }
      String name = String.join("_", words);
      cells.add(
          new Point(
              name.length() > LONGEST_NAME ? "cell-" + (c + 1) : name, values, configs.get(c)));
    }
    return new Sweep(swept, cells);
  }

  public boolean isStudy() {
    return !swept.isEmpty();
  }

  /** Every file that the parameters of any cell came from or name. */
  public List<Path> inputs() {
    return cells.stream()
        .flatMap(cell -> cell.config().keys().inputs().stream())
        .distinct()
        .toList();
  }

  /** One for each model that has settings and runs in no cell. */
  public List<String> warnings() {
    return cells.get(0).config().unlistedModels().stream()
        .filter(name -> cells.stream().allMatch(c -> c.config().unlistedModels().contains(name)))
        .map(name -> "model." + name + " has settings, but is not among the models.")
        .toList();
  }

  /** For each cell, its value of each key. */
  private static List<Map<String, String>> grid(List<SweptKey> keys) {
    if (keys.stream().mapToDouble(key -> key.values().size()).reduce(1, (a, b) -> a * b)
        > MOST_CELLS) {
      List<String> sizes =
          keys.stream().map(key -> key.values().size() + " values of " + key.key()).toList();
      throw new BadInputException(
          "The sweep has %s, but the limit for a study is %s cells. Shorten a list, or split the study."
              .formatted(String.join(" by ", sizes), MOST_CELLS));
    }
    List<Map<String, String>> grid = List.of(Map.of());
    for (SweptKey key : keys) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> start : grid) {
        for (String value : key.values()) {
          Map<String, String> cell = new LinkedHashMap<>(start);
          cell.put(key.key(), value);
          longer.add(cell);
        }
      }
      grid = longer;
    }
    return grid;
  }

  private static List<ExperimentConfig> configs(
      Parameters parameters, List<Map<String, String>> grid) {
    List<ExperimentConfig> configs = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Map<String, String> values : grid) {
      try {
        configs.add(ExperimentConfig.of(parameters.choosing(values)));
      } catch (BadInputException e) {
        e.getMessage().lines().forEach(faults::add);
      }
    }
    BadInputException.requireNone(faults);
    return configs;
  }

  /** Two values that give the same experiments would pass for a finding that they do not matter. */
  private static void refuseIdle(
      Parameters parameters,
      String key,
      List<Map<String, String>> grid,
      List<ExperimentConfig> configs) {
    Map<String, List<Object>> experiments = new LinkedHashMap<>();
    for (int c = 0; c < grid.size(); c++) {
      ExperimentConfig config = configs.get(c);
      Map<String, String> used = new HashMap<>(config.resolved());
      if (config.protocol().windowSize() == 0) {
        used.remove("window.size");
      }
      experiments
          .computeIfAbsent(grid.get(c).get(key), value -> new ArrayList<>())
          .add(List.of(used, config.keys().inputs()));
    }
    Map<List<Object>, String> seen = new HashMap<>();
    experiments.forEach(
        (value, own) -> {
          String twin = seen.put(own, value);
          if (twin != null) {
            String why =
                "%s and %s give the same experiment. %s".formatted(twin, value, remedy(key));
            throw new BadInputException(parameters.fault("sweep." + key, why));
          }
        });
  }

  private static String remedy(String idleKey) {
    if (idleKey.startsWith("model.")) {
      return "Check that the model is among the models, or remove one.";
    }
    return idleKey.equals("window.size") ? "Set window = rolling, or remove one." : "Remove one.";
  }

  /** What is published holds no more of a path than tells it from the others. */
  private static List<String> withoutSharedFolder(List<String> paths) {
    String[] stated = paths.stream().filter(p -> !p.equals(SweptKey.UNSET)).toArray(String[]::new);
    String folder = StringUtils.getCommonPrefix(stated).replaceFirst("[^/\\\\]*$", "");
    String atAStart = "(^|, ?)" + Pattern.quote(folder);
    return paths.stream().map(path -> path.replaceAll(atAStart, "$1")).toList();
  }

  /** Values as parts of a folder's name. They are numbered if that would be long, or ambiguous. */
  private static List<String> words(List<String> values) {
    List<String> words = values.stream().map(Sweep::word).toList();
    boolean plain =
        words.stream().allMatch(word -> !word.isEmpty() && word.length() <= LONGEST_WORD)
            && words.stream().map(word -> word.toLowerCase(Locale.ROOT)).distinct().count()
                == words.size();
    return plain
        ? words
        : IntStream.rangeClosed(1, words.size()).mapToObj(String::valueOf).toList();
  }

  private static String word(String text) {
    return text.replaceAll("[^\\w.-]+", "+").replaceAll("^[+.]+|[+.]+$", "");
  }
}
