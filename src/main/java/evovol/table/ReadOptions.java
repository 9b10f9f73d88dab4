package evovol.table;

import evovol.params.StatedOptions;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What the user has stated about a file's form. Whatever is not stated is detected. */
public final class ReadOptions extends StatedOptions {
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

  /** Stands for the separator of a file with one column. */
  static final char ONE_COLUMN = '\u001f';

  /** The separators that have names. */
  static final Map<Character, String> SEPARATORS =
      Map.of(',', "comma", ';', "semicolon", '\t', "tab", ' ', "space", ONE_COLUMN, "none");

  /** Nothing stated. Messages name the flags of the command line. */
  public static final ReadOptions DETECT = parse(Map.of(), ReadOptions::flag);

  final Optional<Charset> encoding =
      parsed(
          "encoding", ReadOptions::charset, "a character set such as UTF-8, GBK or windows-1252.");
  final Optional<Character> separator =
      parsed("separator", ReadOptions::separator, "comma, semicolon, tab, space or one character.");
  final Optional<NumberStyle> decimal =
      matching("decimal", "point|comma|[.,]", "point or comma.")
          .map(mark -> mark.matches("comma|,") ? NumberStyle.COMMA : NumberStyle.POINT);
  final Optional<DateStyle> dateOrder =
      matching("date.order", "dmy|mdy|ymd", "dmy, mdy or ymd.")
          .map(Map.of("dmy", DateStyle.DMY, "mdy", DateStyle.MDY, "ymd", DateStyle.YMD)::get);

  /** The zone in which each stamp's date is taken. */
  final Optional<ZoneId> dateZone =
      parsed("date.zone", Zones::named, "a zone such as Europe/Berlin or UTC.");

  private final Optional<String> period = matching("date.period", "start|end", "start or end.");

  /** The date column's name, or "none" for a table taken in row order. */
  final Optional<String> date = text("date");

  /** The header's line, or 0 for a file with no header. */
  final Optional<Integer> header =
      matching("header", "none|[1-9]\\d{0,8}", "the header's line number, or none.")
          .map(line -> line.equals("none") ? 0 : Integer.parseInt(line));

  final Optional<String> sheet = text("sheet");

  /** Whether columns of year, month and day are one date, and not numbers like any other. */
  final boolean joinsDateParts;

  private ReadOptions(Map<String, String> stated, UnaryOperator<String> spelling, boolean joins) {
    super(stated, spelling);
    joinsDateParts = joins && date.isEmpty();
    check();
  }

  /** Checks the values, which go by their name in {@link #NAMES}, and reports all their faults. */
  public static ReadOptions parse(Map<String, String> stated, UnaryOperator<String> spelling) {
    return new ReadOptions(stated, spelling, true);
  }

  /** The same for a table whose columns of year, month and day are numbers like any other. */
  public static ReadOptions keepingDateParts(Map<String, String> flags) {
    return new ReadOptions(flags, ReadOptions::flag, false);
  }

  /** An option's name as a flag: {@code date.order} is {@code --date-order}. */
  public static String flag(String name) {
    return "--" + name.replace('.', '-');
  }

  private static Optional<Charset> charset(String name) {
    boolean known = name.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(name);
    return known ? Optional.of(Charset.forName(name)) : Optional.empty();
  }

  /** The separator that a user means by its name, by \t or by the character itself. */
  private static Optional<Character> separator(String text) {
    String name = text.replace("\\t", "\t");
    return name.matches("[^\"\r\n\0]")
        ? Optional.of(name.charAt(0))
        : SEPARATORS.keySet().stream()
            .filter(c -> name.equalsIgnoreCase(SEPARATORS.get(c)))
            .findAny();
  }

  /** Whether a row that covers a week or a month is dated by its first day. */
  public Optional<Boolean> datedByStart() {
    return period.map("start"::equals);
  }
}
