package evovol.execute;

import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Panel;
import evovol.market.Target;
import evovol.walk.Task;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * Names a task by a hash of all that its outcome depends on: the program, the task, and the rows
 * that it sees. Later rows do not enter, so work survives when days are appended.
 */
final class TaskKeys {
  /** A record is slow to print itself, and thousands of tasks share a few targets. */
  private static final Map<Target, String> TARGETS = new ConcurrentHashMap<>();

  private final Fingerprint program;
  private final Panel panel;

  /** For each market, element n is the hash of its first n rows. */
  private final List<Fingerprint[]> prefixes;

  TaskKeys(Fingerprint program, Panel panel) {
    this.program = program;
    this.panel = panel;
    prefixes =
        panel.markets().stream().map(market -> prefixes(market.data(), column -> true)).toList();
  }

  String of(Task task) {
    Fingerprint key = program.and(fit(task)).and(forecasts(task));
    for (int m = 0; m < prefixes.size(); m++) {
      key = key.and(prefixes.get(m)[task.rowsSeen(panel, m)]);
    }
    return key.text();
  }

  /** What a task's fit depends on, besides the data. */
  static Fingerprint fit(Task task) {
    Target fitted = task.servesEveryHorizon() ? task.target().onDay(1) : task.target();
    return Fingerprint.EMPTY
        .and(task.spec() + "\n" + text(fitted))
        .and(task.seed(), task.day(), task.run(), task.joint() ? 1 : 0, task.eachLead() ? 1 : 0)
        .and(task.stretches().stream().mapToLong(Task.Stretch::firstTarget).toArray());
  }

  /** The rest of a task: what it forecasts from that fit. */
  static Fingerprint forecasts(Task task) {
    Fingerprint hash = Fingerprint.EMPTY.and(text(task.target()) + "\n" + task.forced());
    for (Task.Stretch s : task.stretches()) {
      int ends = (s.last() ? 1 : 0) + (s.explained() ? 2 : 0);
      hash = hash.and(s.firstOrigin(), s.days(), s.earlier(), s.later(), ends);
    }
    return hash;
  }

  private static String text(Target target) {
    return TARGETS.computeIfAbsent(target, Target::toString);
  }

  /** Every row of some of a panel's columns. */
  static Fingerprint data(Panel panel, Predicate<String> columns) {
    Fingerprint hash = Fingerprint.EMPTY;
    for (Market market : panel.markets()) {
      hash = hash.and(prefixes(market.data(), columns)[market.size()]);
    }
    return hash;
  }

  private static Fingerprint[] prefixes(MarketData data, Predicate<String> chosen) {
    List<String> names = data.columns().keySet().stream().filter(chosen).toList();
    List<?> layout =
        List.of(names, data.extras(), data.dated(), data.percent(), data.daysPerYear());
    Fingerprint[] prefixes = new Fingerprint[data.days().length + 1];
    prefixes[0] = Fingerprint.EMPTY.and(layout.toString());
    double[][] columns = names.stream().map(data.columns()::get).toArray(double[][]::new);
    long[] values = new long[columns.length + 1];
    for (int row = 0; row < data.days().length; row++) {
      values[columns.length] = data.days()[row];
      for (int c = 0; c < columns.length; c++) {
        values[c] = Double.doubleToLongBits(columns[c][row]);
      }
      prefixes[row + 1] = prefixes[row].and(values);
    }
    return prefixes;
  }

  /** The checksums of the jar, or of the folder of classes, that this class came from. */
  static Fingerprint program() {
    URL source = TaskKeys.class.getProtectionDomain().getCodeSource().getLocation();
    try (Stream<Path> files = Files.walk(Path.of(source.toURI()))) {
      Fingerprint hash = Fingerprint.EMPTY;
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        hash = hash.and(Files.size(file), FileUtils.checksumCRC32(file.toFile()));
      }
      return hash;
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("Cannot read evovol's own jar: " + e.getMessage(), e);
    }
  }
}
