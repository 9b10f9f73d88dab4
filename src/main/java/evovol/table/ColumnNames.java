package evovol.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the headings of a table say. */
final class ColumnNames {
  private static final Pattern DATE_NAME =
      Pattern.compile(
          "(trade|trading|quote|observation|obs|as ?of|local|gmt|utc|open|unix|bar|transact|event|sip|exchange)? ?"
              + "(date|day|time|date ?time|time ?stamp)( ?(utc|gmt|ms))?"
              + "|dates|dt|ts|ts event|unix|epoch|yyyymmdd|dtyyyymmdd|datum|zeit|data|fecha"
              + "|\u65e5\u671f|\u4ea4\u6613\u65e5\u671f|\u65e5\u4ed8|\u0434\u0430\u0442\u0430");

  private ColumnNames() {}

  static boolean namesDates(String name) {
    return DATE_NAME.matcher(plain(name)).matches();
  }

  /** The words of a heading, in lower case. */
  static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}]+", " ").strip();
  }

  /** The column of exactly this name, else in any letter case. */
  static Optional<Integer> indexOf(String name, List<String> names, Origin origin) {
    boolean exact = names.contains(name);
    List<Integer> found =
        IntStream.range(0, names.size())
            .filter(c -> exact ? names.get(c).equals(name) : names.get(c).equalsIgnoreCase(name))
            .boxed()
            .toList();
    if (found.size() > 1) {
      throw origin.fault(
          "columns %d and %d are both named %s. Rename one.",
          found.get(0) + 1, found.get(1) + 1, name);
    }
    return found.stream().findFirst();
  }
}
