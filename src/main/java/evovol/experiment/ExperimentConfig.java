package evovol.experiment;

import evovol.config.DataConfig;
import evovol.error.BadInputException;
import evovol.load.MarketSource;
import evovol.load.Sources;
import evovol.params.CommaList;
import evovol.params.Parameters;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Everything that a user's parameters say, checked. No data has been read yet. */
public final class ExperimentConfig {
  private static final Pattern SETTING = Pattern.compile("(?m)^\\W*(parent|data)\\.[\\w.]+\\s*=");

  final Parameters keys;
  final DataConfig data;
  final Protocol protocol;
  final Scoring scoring;
  final ModelSet lineup;
  final SortedMap<String, String> resolved;
  private final List<String> unlisted;

  private ExperimentConfig(Parameters keys, List<String> only) {
    this.keys = keys;
    data = DataConfig.of(keys);
    protocol = Protocol.of(keys);
    scoring = Scoring.of(keys);
    List<String> listed =
        keys.list("models", ModelSet.DEFAULT, "the models to compare; the first is the baseline");
    List<String> names = Stream.concat(listed.stream(), only.stream()).distinct().toList();
    ModelSet all = ModelSet.of(keys, names, protocol.refitEvery());
    lineup = only.isEmpty() ? all : all.only(only);
    resolved = keys.resolved();
    unlisted = ModelSet.unlisted(keys, names);
    unlisted.forEach(name -> ModelSet.checkUnlisted(keys, name));
  }

  private ExperimentConfig checked() {
    keys.check();
    return this;
  }

  public static ExperimentConfig of(Parameters keys) {
    return new ExperimentConfig(keys, List.of()).checked();
  }

  /** The experiment with one model, listed or not, in place of its own. */
  public static ExperimentConfig of(Parameters keys, String model) {
    return new ExperimentConfig(keys, List.of(model)).checked();
  }

  /** The settings in a parameter file, or those that run a daily file with the defaults. */
  public static Parameters parameters(Path file, List<String> overrides) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new BadInputException(file + " is not a file. Name a parameter file or a daily table.");
    }
    if (isParameterFile(file)) {
      return Parameters.read(file, overrides);
    }
    List<String> assignments = new ArrayList<>();
    assignments.add("data.file=" + CommaList.print(List.of(file.toString())));
    assignments.addAll(overrides);
    return Parameters.of(assignments);
  }

  /** The name of the experiment in a file, and so of its folder under out. */
  public static String name(Path file) {
    return DataConfig.stem(file);
  }

  /** Every key that does not belong to one model, with its default. */
  public static List<Parameters.Key> generalKeys() {
    return new ExperimentConfig(Parameters.of(), List.of())
        .keys.keys().stream().filter(key -> !key.name().startsWith("model.")).toList();
  }

  /** Models that have settings and will not run. */
  public List<String> unlistedModels() {
    return unlisted;
  }

  /** Whether it runs on many markets. */
  public boolean pooled() {
    return data.manyMarkets();
  }

  List<MarketSource> markets() {
    List<String> wanted = new ArrayList<>(scoring.proxies());
    lineup.entrants().forEach(entrant -> wanted.addAll(entrant.spec().model().needs()));
    return new Sources(data).markets(protocol.column(), wanted);
  }

  /** The market of a command that takes only one. */
  MarketSource onlyMarket(String command) {
    List<MarketSource> markets = markets();
    if (markets.size() > 1) {
      throw new BadInputException(
          "evovol %s takes one market, but these data hold %s. Name one in data.file or data.markets."
              .formatted(command, markets.size()));
    }
    return markets.get(0);
  }

  private static boolean isParameterFile(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    // A pipe can be read only once, so it is not looked into.
    if (name.endsWith(".params") || name.endsWith(".csv") || !Files.isRegularFile(file)) {
      return name.endsWith(".params");
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(1 << 16), StandardCharsets.ISO_8859_1);
      return SETTING.matcher(start.replace("\0", "")).find();
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read. Check its permissions.");
    }
  }
}
