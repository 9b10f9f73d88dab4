package evovol.report;

import evovol.feature.Lookback;
import evovol.file.Resources;
import evovol.market.Frequency;
import evovol.market.Role;
import evovol.market.Schedule;
import evovol.report.layout.Html;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The inputs of a formula in plain words, from input-meanings.txt.
 *
 * @param definitions of the formula's inputs, by name
 */
record InputMeanings(Map<String, String> definitions, Frequency frequency) {
  private static final Pattern LOOKBACK = Pattern.compile("(\\w+)\\((.+),\\s*(\\d+)\\)");
  private static final Pattern OTHER_INPUT = Pattern.compile("\\{(\\w+)}");

  private static final List<Entry> ENTRIES =
      Resources.text(Html.class, "input-meanings.txt")
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(" = ", 2))
          .map(parts -> new Entry(Pattern.compile(parts[0]), parts[1]))
          .toList();

  private record Entry(Pattern name, String words) {}

  /** Empty for a step that only leads to other inputs. */
  String of(String name) {
    String words = words(name).orElse("");
    return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  private Optional<String> words(String name) {
    Optional<String> words =
        isUsersColumn(name) ? Optional.empty() : listed(name).map(this::inPeriods);
    return words
        .or(() -> lookback(name))
        .or(() -> column(name).map(column -> "the data's column " + column));
  }

  /** A user's column may have the name of an input that this model does not get. */
  private boolean isUsersColumn(String name) {
    return column(name).filter(name::equals).isPresent()
        && Role.named(name).isEmpty()
        && !name.startsWith(Schedule.EVENT);
  }

  /** The column that an input is, if its definition is one name, bare or in quotes. */
  private Optional<String> column(String name) {
    return Optional.of(definitions.getOrDefault(name, name))
        .filter(text -> text.matches("[\\p{L}\\p{N}_]+|\"(?s:[^\"]|\"\")*+\""))
        .map(text -> text.replaceAll("^\"|\"$", ""));
  }

  private static Optional<String> listed(String name) {
    for (Entry entry : ENTRIES) {
      Matcher match = entry.name().matcher(name);
      if (match.matches()) {
        StringBuilder words = new StringBuilder();
        match.appendReplacement(words, entry.words());
        return Optional.of(
            OTHER_INPUT
                .matcher(words)
                .replaceAll(
                    other ->
                        Matcher.quoteReplacement(listed(other.group(1)).orElse(other.group(1)))));
      }
    }
    return Optional.empty();
  }

  /** An input that a search or a user wrote as a call, such as ema(fall, 5). */
  private Optional<String> lookback(String name) {
    Matcher call = LOOKBACK.matcher(name);
    if (!call.matches()) {
      return Optional.empty();
    }
    String inner = words(call.group(2)).orElse(call.group(2));
    return Arrays.stream(Lookback.values())
        .filter(function -> function.symbol().equals(call.group(1)))
        .findFirst()
        .map(function -> inner + inPeriods(phrase(function).formatted(call.group(3))));
  }

  private static String phrase(Lookback function) {
    return switch (function) {
      case LAG -> ", as it was %s day(s) earlier";
      case MEAN -> ", averaged over the last %s days";
      case EMA -> ", averaged over about %s days";
      case FADE, MEMORY -> ", averaged over %s days, the latest weighing most";
      case DETREND -> ", less its own mean over about %s days";
      case DRAWDOWN -> ", summed: its fall from the peak of the last %s days";
      case YEARLY -> ", as it usually is %s day(s) after this time of the year";
      case QUARTERLY -> ", as it usually is %s day(s) after this time of the quarter";
    };
  }

  private String inPeriods(String words) {
    return words.replaceAll("\\bday(?=s?\\b)", frequency.noun());
  }
}
