package evovol.params;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A value that is a list: one line of CSV. */
public final class CommaList {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get();

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\\r\\n]|^\\s|\\s$");

  private static final Pattern QUOTED =
      Pattern.compile("[\"\u201c][^\"\u201d]+[\"\u201d]|['\u2018][^'\u2019]+['\u2019]");
  private static final Pattern OTHER_QUOTES =
      Pattern.compile("(?<=^|, ?)['\u2018\u201c]([^\"'\u2019\u201d]+)['\u2019\u201d](?=,|$)");

  private CommaList() {}

  /** Empty when an item is blank or repeated, or a quote is left open. */
  public static Optional<List<String>> parse(String text) {
    try (CSVParser parser = CSVParser.parse(inDoubleQuotes(text), FORMAT)) {
      List<String> items = parser.stream().flatMap(line -> line.stream()).toList();
      boolean sound = !items.contains("") && Set.copyOf(items).size() == items.size();
      return sound ? Optional.of(items) : Optional.empty();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** The same for items that hold no comma or quote. Quotes and brackets round them are dropped. */
  static Optional<List<String>> words(String text) {
    return parse(text.replaceAll("[\"'\u2018\u2019\u201c\u201d\\[\\]]|,$", ""));
  }

  /** The values of such items, if each has one and no two have the same. */
  static <T> Optional<List<T>> values(String text, Function<String, Optional<T>> parse) {
    return words(text)
        .filter(items -> items.stream().map(parse).allMatch(Optional::isPresent))
        .map(items -> items.stream().map(parse).flatMap(Optional::stream).toList())
        .filter(all -> Set.copyOf(all).size() == all.size());
  }

  /** A value without one pair of quotes, of any kind, round the whole of it. */
  static String unquoted(String text) {
    return QUOTED.matcher(text).matches() ? text.substring(1, text.length() - 1) : text;
  }

  /** Word processors curl quotes, and Python and JSON print a list of texts as ['a', 'b']. */
  private static String inDoubleQuotes(String text) {
    String items = text.replaceFirst("^\\[([\"'].*[\"'])]$", "$1");
    return items.startsWith("\"") ? items : OTHER_QUOTES.matcher(items).replaceAll("\"$1\"");
  }

  /** Text that parses back to these items. */
  public static String print(List<String> items) {
    return items.stream()
        .map(i -> NEEDS_QUOTES.matcher(i).find() ? '"' + i.replace("\"", "\"\"") + '"' : i)
        .collect(Collectors.joining(", "));
  }
}
