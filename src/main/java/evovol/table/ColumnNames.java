package evovol.table;

import java.util.Locale;
import java.util.regex.Pattern;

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
}
