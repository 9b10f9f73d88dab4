package evovol.params;

import com.fasterxml.jackson.core.io.NumberOutput;
import evovol.error.BadInputException;
import evovol.error.Spelling;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to settings. Asking for a key is what declares it, with its default and meaning, so
 * ask for every key whatever the others say. A bad value yields the default and is remembered;
 * {@link #check} then reports all of them, and every key that nobody asked for.
 */
public final class Parameters {
  private static final String NAMES = "different names between commas";
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");

  /** A key that was asked for, and the value that it took; empty when it has none. */
  public record Key(String name, String value, String meaning) {}

  private final String prefix;
  private final Statements own;
  private final Map<String, Key> asked;

  private Parameters(String prefix, Statements own, Map<String, Key> asked) {
    this.prefix = prefix;
    this.own = own;
    this.asked = asked;
  }

  /** Settings written as key=value, as after -p. Paths start from the working directory. */
  public static Parameters of(List<String> assignments) {
    Statements stated = new Statements(new HashMap<>());
    ParameterFile reader = new ParameterFile(stated);
    Map<String, Setting> layer = new LinkedHashMap<>();
    assignments.forEach(line -> reader.addLine(layer, line, Statements.COMMAND_LINE, Path.of("")));
    reader.add(layer);
    return new Parameters("", stated, new LinkedHashMap<>());
  }

  public static Parameters of(String... assignments) {
    return of(List.of(assignments));
  }

  /**
   * The settings in a stored result or model, which can have no parent file.
   *
   * @param files finds the files that they name, if they may name any
   */
  public static Parameters recorded(
      Map<String, String> values, String origin, @Nullable RecordedFiles files) {
    Parameters made = of();
    values.forEach(
        (key, value) -> made.own.settings.put(key, new Setting(value, origin, Path.of(""), files)));
    return made;
  }

  /** A parameter file and its parents, outranked by key=value overrides. */
  public static Parameters read(Path file, List<String> overrides) {
    Parameters made = of(overrides);
    new ParameterFile(made.own).read(file);
    return made;
  }

  /** The settings of one cell of a study: these, with a value in place of each sweep key. */
  public Parameters choosing(Map<String, String> values) {
    Statements cell = new Statements(own.attached);
    new ParameterFile(cell).addCell(own, values);
    return new Parameters("", cell, new LinkedHashMap<>());
  }

  /** The same settings, with keys taken to start with "scope.". */
  public Parameters under(String scope) {
    return new Parameters(prefix + scope + ".", own, asked);
  }

  /** Whether the user set this key. This does not declare it. */
  public boolean stated(String key) {
    return own.settings.containsKey(prefix + key);
  }

  /** The rest of each stated key that starts with "scope.", sorted. */
  public List<String> statedUnder(String scope) {
    String start = prefix + scope + ".";
    return own.settings.keySet().stream()
        .filter(key -> key.startsWith(start))
        .map(key -> key.substring(start.length()))
        .sorted()
        .toList();
  }

  /** What was stated in this scope, and where, to tell whether two sets of settings agree in it. */
  public Map<String, ?> statements() {
    Map<String, Setting> inScope = new LinkedHashMap<>(own.settings);
    inScope.keySet().removeIf(key -> !key.startsWith(prefix));
    return inScope;
  }

  /** A value without any quotes round the whole of it. */
  public Optional<String> text(String key, String meaning) {
    Optional<String> text = verbatim(key, meaning).map(CommaList::unquoted);
    text.ifPresent(value -> declare(key, value, meaning));
    return text;
  }

  /** A value as it is written, for a formula, in which quotes mark a name. */
  public Optional<String> verbatim(String key, String meaning) {
    Setting setting = own.settings.get(prefix + key);
    String value = setting == null ? "" : setting.value();
    declare(key, value, meaning);
    if (setting != null && value.isEmpty()) {
      own.faults.add(
          "%s: %s has no value. Give one, or remove it.".formatted(setting.origin(), prefix + key));
    }
    return value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  public String verbatim(String key, String fallback, String meaning) {
    return value(key, fallback, meaning, "text", Optional::of, text -> text);
  }

  public String text(String key, String fallback, String meaning) {
    String text = text(key, meaning).orElse(fallback);
    declare(key, text, meaning);
    return text;
  }

  public int integer(String key, int fallback, int least, int most, String meaning) {
    String rule = "a whole number from %s to %s".formatted(least, most);
    return value(key, fallback, meaning, rule, text -> whole(text, least, most), String::valueOf);
  }

  public long longInteger(String key, long fallback, String meaning) {
    return value(key, fallback, meaning, "a whole number", Parameters::whole, String::valueOf);
  }

  /** A number from least to most, both included. */
  public double number(String key, double fallback, double least, double most, String meaning) {
    String rule = "a number from %s to %s".formatted(plain(least), plain(most));
    return value(key, fallback, meaning, rule, text -> real(text, least, most), Parameters::plain);
  }

  public boolean flag(String key, boolean fallback, String meaning) {
    return Boolean.parseBoolean(choice(key, "" + fallback, List.of("true", "false"), meaning));
  }

  public String choice(String key, String fallback, List<String> choices, String meaning) {
    String all = String.join(" | ", choices);
    Function<String, Optional<String>> parse =
        text -> choices.stream().filter(CommaList.unquoted(text)::equalsIgnoreCase).findFirst();
    return value(key, fallback, meaning + ": " + all, "one of " + all, parse, text -> text);
  }

  /** A constant of an enum, spelt as {@link #spelling} does. */
  public <E extends Enum<E>> E choice(String key, E fallback, String meaning) {
    E[] constants = fallback.getDeclaringClass().getEnumConstants();
    List<String> names = Arrays.stream(constants).map(Parameters::spelling).toList();
    return constants[names.indexOf(choice(key, spelling(fallback), names, meaning))];
  }

  /** An enum's constant as users write it: INVERSE_RANK is inverse-rank. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Different headings or paths between commas. One that holds a comma goes in double quotes. */
  public List<String> list(String key, List<String> fallback, String meaning) {
    return value(key, fallback, meaning, NAMES, CommaList::parse, CommaList::print);
  }

  /** The same for evovol's own names, which hold no commas, so that quotes mean nothing. */
  public List<String> words(String key, List<String> fallback, String meaning) {
    return value(key, fallback, meaning, NAMES, CommaList::words, CommaList::print);
  }

  /** Different whole numbers between commas. */
  public List<Integer> integers(
      String key, List<Integer> fallback, int least, int most, String meaning) {
    String rule = "different whole numbers from %s to %s, between commas".formatted(least, most);
    Function<String, Optional<List<Integer>>> parse =
        text -> CommaList.values(text, item -> whole(item, least, most));
    return value(key, fallback, meaning, rule, parse, all -> StringUtils.join(all, ", "));
  }

  /** Different numbers between commas. */
  public List<Double> numbers(
      String key, List<Double> fallback, double least, double most, String meaning) {
    String rule =
        "different numbers from %s to %s, between commas".formatted(plain(least), plain(most));
    Function<String, Optional<List<Double>>> parse =
        text -> CommaList.values(text, item -> real(item, least, most));
    Function<List<Double>, String> print =
        items -> items.stream().map(Parameters::plain).collect(Collectors.joining(", "));
    return value(key, fallback, meaning, rule, parse, print);
  }

  /** Existing files, from paths or globs between commas. Only their names are recorded. */
  public List<Path> files(String key, String meaning) {
    List<Path> files = new ArrayList<>();
    Setting setting = own.settings.get(prefix + key);
    List<String> paths = list(key, List.of(), meaning);
    if (setting != null) {
      try {
        paths.forEach(path -> files.addAll(new StatedPath(prefix + key, setting).matches(path)));
      } catch (BadInputException e) {
        report(e);
      }
    }
    declare(key, CommaList.print(files.stream().map(f -> "" + f.getFileName()).toList()), meaning);
    own.inputs.addAll(files);
    own.pathKeys.add(prefix + key);
    return files;
  }

  /** The parameter files that were read, and every file that {@link #files} has given so far. */
  public List<Path> inputs() {
    return List.copyOf(own.inputs);
  }

  /** The same for a key that names one file. */
  public Optional<Path> file(String key, String meaning) {
    List<Path> files = files(key, meaning);
    if (files.size() > 1) {
      reject(key, "it must name one file.");
    }
    return files.stream().findFirst();
  }

  /** The one file that a key names, read whole so that it can travel with the settings. */
  public Optional<Attachment> attachment(String key, String meaning) {
    if (!own.attachments.containsKey(prefix + key)) {
      try {
        file(key, meaning)
            .ifPresent(
                file ->
                    own.attachments.put(
                        prefix + key, own.attached.computeIfAbsent(file, Attachment::read)));
      } catch (BadInputException e) {
        report(e);
      }
    }
    Optional<Attachment> attached = Optional.ofNullable(own.attachments.get(prefix + key));
    declare(key, attached.map(Attachment::name).orElse(""), meaning);
    return attached;
  }

  /** The files that were read for the keys in this scope, named without the scope. */
  public SortedMap<String, Attachment> attachments() {
    TreeMap<String, Attachment> inScope = new TreeMap<>();
    own.attachments.forEach(
        (key, file) -> {
          if (key.startsWith(prefix)) {
            inScope.put(key.substring(prefix.length()), file);
          }
        });
    return inScope;
  }

  /** These settings, with files that were read elsewhere standing for the keys that name them. */
  public Parameters attach(Map<String, Attachment> files) {
    files.forEach((key, file) -> own.attachments.put(prefix + key, file));
    return this;
  }

  /** Remembers a fault as "FILE:LINE: KEY is VALUE, but " and then the reason and the remedy. */
  public void reject(String key, String why) {
    own.faults.add(fault(key, why));
  }

  /** Remembers a fault that has its message already. */
  public void report(BadInputException fault) {
    own.faults.add(fault.getMessage());
  }

  /** Whether a key's value has drawn no fault so far. */
  public boolean valid(String key) {
    String start = fault(key, "");
    return own.faults.stream().noneMatch(fault -> fault.startsWith(start));
  }

  /** Whether a key's value has been taken as paths. */
  public boolean namesFiles(String key) {
    return own.pathKeys.contains(prefix + key);
  }

  Setting setting(String key) {
    return Objects.requireNonNull(own.settings.get(prefix + key), key);
  }

  /** Whether a key's value has a wildcard. */
  public boolean isGlob(String key) {
    Setting setting = own.settings.get(prefix + key);
    if (setting != null && setting.recorded() != null) {
      return setting.recorded().wasPattern(prefix + key);
    }
    return setting != null && StatedPath.isGlob(setting.value());
  }

  /** The message of {@link #reject}, for a fault that is found after {@link #check}. */
  public String fault(String key, String why) {
    String name = prefix + key;
    Setting setting = own.settings.get(name);
    if (setting != null) {
      String value = ParameterFile.brief(setting.value());
      return "%s: %s is %s, but %s".formatted(setting.origin(), name, value, why);
    }
    String value = asked.getOrDefault(name, new Key(name, "", "")).value();
    return "%s is %s, but %s"
        .formatted(name, value.isEmpty() ? "not set" : value + " by default", why);
  }

  /** Throws every fault so far, and one for each key that nobody has asked for. */
  public void check() {
    List<String> all = new ArrayList<>(own.faults);
    own.settings.forEach(
        (key, setting) -> {
          if (!asked.containsKey(key) && all.size() <= BadInputException.MOST_FAULTS) {
            all.add(setting.origin() + ": " + unknown(key));
          }
        });
    BadInputException.requireNone(all);
  }

  private String unknown(String key) {
    if (key.startsWith(Statements.SWEEP)) {
      return "%s makes a study, but this takes one experiment. Choose one value in its place, as with -p %s=VALUE, or give the study to evovol run."
          .formatted(key, key.substring(Statements.SWEEP.length()));
    }
    String hint = Spelling.suggestion(key, asked.keySet());
    return ParameterFile.brief(key)
        + " is not a parameter."
        + (hint.isEmpty() ? " Remove it." : hint);
  }

  /** The keys asked for in this scope, in the order of asking, named without the scope. */
  public List<Key> keys() {
    return asked.values().stream()
        .filter(key -> key.name().startsWith(prefix))
        .map(key -> new Key(key.name().substring(prefix.length()), key.value(), key.meaning()))
        .toList();
  }

  /** Each of {@link #keys} that has a value, stated or by default. */
  public SortedMap<String, String> resolved() {
    SortedMap<String, String> values = new TreeMap<>();
    keys().stream().filter(k -> !k.value().isEmpty()).forEach(k -> values.put(k.name(), k.value()));
    return values;
  }

  private <T> T value(
      String key,
      T fallback,
      String meaning,
      String rule,
      Function<String, Optional<T>> parse,
      Function<T, String> print) {
    Optional<String> text = verbatim(key, meaning);
    Optional<T> parsed = text.flatMap(parse);
    if (text.isPresent() && parsed.isEmpty()) {
      reject(key, "it must be " + rule + ".");
    }
    T value = parsed.orElse(fallback);
    declare(key, print.apply(value), meaning);
    return value;
  }

  private void declare(String key, String value, String meaning) {
    asked.put(prefix + key, new Key(prefix + key, value, meaning));
  }

  private static Optional<BigDecimal> decimal(String text) {
    return Optional.of(CommaList.unquoted(text))
        .filter(NUMBER.asMatchPredicate())
        .map(BigDecimal::new);
  }

  private static Optional<Double> real(String text, double least, double most) {
    return decimal(text).map(BigDecimal::doubleValue).filter(x -> x >= least && x <= most);
  }

  private static Optional<Long> whole(String text) {
    try {
      return decimal(text).map(BigDecimal::longValueExact);
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  private static Optional<Integer> whole(String text, int least, int most) {
    return whole(text).filter(n -> n >= least && n <= most).map(Long::intValue);
  }

  private static String plain(double number) {
    String shortest = NumberOutput.toString(number, true);
    boolean ordinary = Math.abs(number) > 1e-9 && Math.abs(number) < 1e15;
    return ordinary || number == 0
        ? new BigDecimal(shortest).stripTrailingZeros().toPlainString()
        : shortest;
  }
}
