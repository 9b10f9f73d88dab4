package evovol.verify;

import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.params.Parameters;
import evovol.params.RecordedFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The settings and inputs that a result records for one run, made safe to run again. */
final class RecordedRun implements RecordedFiles {
  private static final Pattern ECJ_KEY = Pattern.compile("(?s)model\\..+\\.ecj\\..+");
  private static final Pattern STATISTICS = Pattern.compile("(?s)model\\..+\\.ecj\\.stat(\\..+)?");
  private static final Pattern NAMES_A_FILE = Pattern.compile("(?s).*\\.ecj\\..*(file|parent).*");

  /** Numbers, flags, and ECJ's and our own components. */
  private static final Pattern BUILT_IN =
      Pattern.compile(
          "[-+.\\deE]+|(?i:true|false)|same|ec\\.simple\\.SimpleBreeder"
              + "|(ec\\.(select|parsimony|breed)|evovol\\.evolve(\\.law)?)\\.\\w+");

  private final Map<String, String> settings;
  private final List<InputFile> inputs;
  private final boolean manyMarkets;
  private final DataFolders data;

  /** For each name, the keys that have asked for it. */
  private final Map<String, List<String>> askers = new HashMap<>();

  RecordedRun(
      Map<String, String> settings, List<InputFile> inputs, boolean manyMarkets, DataFolders data) {
    this.settings = settings;
    this.inputs = inputs;
    this.manyMarkets = manyMarkets;
    this.data = data;
  }

  /**
   * The settings as parameters. ECJ's statistics are left out: they write files, and do not change
   * a search.
   *
   * @param origin the result's file, for messages
   * @param allowClasses whether ECJ may load any class that a setting names
   */
  Parameters parameters(String origin, boolean allowClasses) {
    Map<String, String> safe = new TreeMap<>(settings);
    safe.keySet().removeIf(STATISTICS.asMatchPredicate());
    // The first release had no checks, and took the data as they were.
    safe.putIfAbsent("data.check", "warn");
    safe.forEach(
        (key, value) -> {
          if (key.startsWith("sweep.") || NAMES_A_FILE.matcher(key).matches()) {
            throw new BadInputException(
                "%s: %s is among its parameters, but verify runs no such key."
                    .formatted(origin, key));
          }
          boolean builtIn = BUILT_IN.matcher(value).matches() || key.endsWith(".change");
          if (ECJ_KEY.matcher(key).matches() && !builtIn && !allowClasses) {
            throw new BadInputException(
                "%s: %s is %s, which may be a class that is not evovol's. If you trust it, put it in CLASSPATH and give --allow-classes."
                    .formatted(origin, key, value));
          }
        });
    return Parameters.recorded(safe, origin, this);
  }

  /** Different files of one name are listed in the order in which their keys are read. */
  @Override
  public Path find(String key, String name) {
    List<String> keys = askers.computeIfAbsent(name, own -> new ArrayList<>());
    if (!keys.contains(key)) {
      keys.add(key);
    }
    Optional<String> sha256 =
        inputs.stream()
            .filter(input -> input.name().equals(name))
            .map(InputFile::sha256)
            .distinct()
            .limit(keys.indexOf(key) + 1L)
            .reduce((earlier, later) -> later);
    return data.find(name, sha256);
  }

  @Override
  public boolean wasPattern(String key) {
    return manyMarkets;
  }
}
