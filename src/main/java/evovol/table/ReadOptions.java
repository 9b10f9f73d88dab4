package evovol.table;

import evovol.error.BadInputException;
import evovol.error.Spelling;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** What the user has stated about a file's form. Whatever is not stated is detected. */
public final class ReadOptions {
  public static final List<String> NAMES =
      List.of(
          "encoding",
          "separator",
          "decimal",
          "date.order",
          "date.zone",
          "date.period",
          "date",
          "header",
          "sheet");

  /** Nothing stated. Messages name the flags of the command line. */
  public static final ReadOptions DETECT = new ReadOptions(Map.of(), ReadOptions::flag);

  private static final String KEEP_DATE_PARTS = "date.parts";

  private static final Map<String, Character> MARKS =
      Map.of("comma", ',', "point", '.', "semicolon", ';', "tab", '\t', "\\t", '\t', "space", ' ');

  private final Map<String, String> stated;
  private final UnaryOperator<String> spelling;

  private ReadOptions(Map<String, String> stated, UnaryOperator<String> spelling) {
    this.stated = stated;
    this.spelling = spelling;
  }

  /** The values by their name in {@link #NAMES}. */
  public Map<String, String> stated() {
    return Map.copyOf(stated);
  }

  /**
   * Checks the stated options, and reports all their faults at once.
   *
   * @param stated values by their name in {@link #NAMES}
   * @param spelling turns such a name into the key or flag that the user would type
   */
  public static ReadOptions parse(Map<String, String> stated, UnaryOperator<String> spelling) {
    ReadOptions options = new ReadOptions(new TreeMap<>(stated), spelling);
    List<String> faults = new ArrayList<>();
    options.stated.forEach(
        (name, value) ->
            fault(name, value)
                .ifPresent(f -> faults.add(spelling.apply(name) + " is " + value + ", but " + f)));
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    return options;
  }

  /** An option's name as a flag: {@code date.order} is {@code --date-order}. */
  public static String flag(String name) {
    return "--" + name.replace('.', '-');
  }

  private static Optional<String> fault(String name, String value) {
    String word = value.toLowerCase(Locale.ROOT);
    return switch (name) {
      case "encoding" ->
          unless(isCharset(value), "must be a character set such as UTF-8, GBK or windows-1252.");
      case "separator" ->
          unless(
              "\"\r\n\0".indexOf(mark(value)) < 0,
              "must be comma, semicolon, tab, space or one character.");
      case "decimal" -> unless(".,".indexOf(mark(value)) >= 0, "must be point or comma.");
      case "date.order" -> unless(word.matches("dmy|mdy|ymd"), "must be dmy, mdy or ymd.");
      case "date.zone" ->
          unless(Zones.region(value).isPresent(), "must be a zone such as Europe/Berlin or UTC.");
      case "date.period" -> unless(word.matches("start|end"), "must be start or end.");
      case "header" ->
          unless(word.matches("none|[1-9]\\d{0,8}"), "must be the header's line number, or none.");
      case "date", "sheet" -> unless(!value.isBlank(), "must be a name or a number.");
      default -> Optional.of("there is no such option." + Spelling.suggestion(name, NAMES));
    };
  }

  private static Optional<String> unless(boolean valid, String rule) {
    return valid ? Optional.empty() : Optional.of(rule);
  }

  private static boolean isCharset(String name) {
    return name.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(name);
  }

  private static char mark(String value) {
    return value.length() == 1
        ? value.charAt(0)
        : MARKS.getOrDefault(value.toLowerCase(Locale.ROOT), '\0');
  }

  /** These options for a table whose columns of year, month and day are numbers like any other. */
  public ReadOptions keepingDateParts() {
    Map<String, String> more = new TreeMap<>(stated);
    more.put(KEEP_DATE_PARTS, "true");
    return new ReadOptions(more, spelling);
  }

  boolean joinsDateParts() {
    return date().isEmpty() && get(KEEP_DATE_PARTS).isEmpty();
  }

  /** The key or flag by which the user states this option. */
  public String spell(String name) {
    return spelling.apply(name);
  }

  Optional<Charset> encoding() {
    return get("encoding").map(Charset::forName);
  }

  Optional<Character> separator() {
    return get("separator").map(ReadOptions::mark);
  }

  Optional<NumberStyle> decimal() {
    return get("decimal").map(value -> mark(value) == ',' ? NumberStyle.COMMA : NumberStyle.POINT);
  }

  Optional<DateText.Order> dateOrder() {
    return get("date.order").map(value -> DateText.Order.valueOf(value.toUpperCase(Locale.ROOT)));
  }

  /** The zone in which each stamp's date is taken. */
  Optional<ZoneId> dateZone() {
    return get("date.zone").flatMap(Zones::region);
  }

  /** Whether a row that covers a week or a month is dated by its first day. */
  public Optional<Boolean> datedByStart() {
    return get("date.period").map("start"::equalsIgnoreCase);
  }

  /** The date column's name, or "none" for a table taken in row order. */
  Optional<String> date() {
    return get("date");
  }

  /** The header's line, or 0 for a file with no header. */
  Optional<Integer> header() {
    return get("header").map(value -> value.equalsIgnoreCase("none") ? 0 : Integer.parseInt(value));
  }

  Optional<String> sheet() {
    return get("sheet");
  }

  private Optional<String> get(String name) {
    return Optional.ofNullable(stated.get(name));
  }
}
