package evovol.params;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A value that is a list: one line of CSV. */
public final class CommaList {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get();

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\\r\\n]|^\\s|\\s$");

  private CommaList() {}

  /** Empty when an item is blank or repeated, or a quote is left open. */
  public static Optional<List<String>> parse(String text) {
    try (CSVParser parser = CSVParser.parse(text, FORMAT)) {
      List<String> items = parser.stream().flatMap(line -> line.stream()).toList();
      boolean sound = !items.contains("") && Set.copyOf(items).size() == items.size();
      return sound ? Optional.of(items) : Optional.empty();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** Text that parses back to these items. */
  public static String print(List<String> items) {
    return items.stream()
        .map(i -> NEEDS_QUOTES.matcher(i).find() ? '"' + i.replace("\"", "\"\"") + '"' : i)
        .collect(Collectors.joining(", "));
  }
}
