package evovol.table;

import evovol.error.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringSubstitutor;

/**
 * The file being read, as messages name it, and the notes made on the way. In a message's format,
 * {decimal} stands for the key or flag by which the user states that option.
 */
record Origin(String name, ReadOptions options, List<String> notes) {
  private static final int LONGEST_QUOTED = 60;

  /** The same file, with notes of its own that start from these. */
  Origin copy() {
    return new Origin(name, options, new ArrayList<>(notes));
  }

  BadInputException fault(String format, Object... values) {
    return new BadInputException(name + ": " + sentence(format, values));
  }

  BadInputException fault(long line, String format, Object... values) {
    return new BadInputException(name + ":" + line + ": " + sentence(format, values));
  }

  void note(String format, Object... values) {
    notes.add(name + ": " + sentence(format, values));
  }

  /** On one line, and with nothing from the file that a terminal would obey. */
  private String sentence(String format, Object... values) {
    String spelt = new StringSubstitutor(options::spell, "{", "}", '$').replace(format);
    return String.format(Locale.ROOT, spelt, values).replaceAll("\\p{Cc}", " ");
  }

  /** A cell as a message shows it: short, and in quotes. */
  static String quote(String cell) {
    return '"' + StringUtils.abbreviate(cell, LONGEST_QUOTED) + '"';
  }
}
