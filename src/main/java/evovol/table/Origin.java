package evovol.table;

import evovol.error.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;

/**
 * The file being read, as messages name it, and the notes made on the way. In a message's format,
 * {decimal} stands for the key or flag by which the user states that option.
 */
record Origin(String name, ReadOptions options, List<String> notes) {
  private static final int LONGEST_QUOTED = 60;
  private static final Pattern OPTION = Pattern.compile("\\{([a-z.]+)}");

  static Origin of(Path file, ReadOptions options) {
    return new Origin(String.valueOf(file.getFileName()), options, new ArrayList<>());
  }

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

  /** A fault that starts by quoting a cell, as in: rv is "abc", which is not a number. */
  BadInputException badCell(long line, String column, String cell, String why) {
    return fault(line, "%s is %s, " + why, column, quote(cell));
  }

  /** Takes a step of reading. If that fails, the file is bad input. */
  <T> T reading(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw unreadable(e.getMessage() == null ? "it ends too soon" : e.getMessage());
    }
  }

  BadInputException unreadable(String reason) {
    return fault("cannot be read (%s). Check that the file is whole.", reason);
  }

  void note(String format, Object... values) {
    notes.add(name + ": " + sentence(format, values));
  }

  /** On one line, and with nothing from the file that a terminal would obey. */
  private String sentence(String format, Object... values) {
    String spelt =
        OPTION
            .matcher(format)
            .replaceAll(option -> Matcher.quoteReplacement(options.spell(option.group(1))));
    return String.format(Locale.ROOT, spelt, values).replaceAll("\\p{Cc}", " ");
  }

  /** A cell as a message shows it: short, and in quotes. */
  static String quote(String cell) {
    return '"' + StringUtils.abbreviate(cell, LONGEST_QUOTED) + '"';
  }
}
