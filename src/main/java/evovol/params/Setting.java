package evovol.params;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A value as a user stated it.
 *
 * @param origin where, for messages: a file and line, or "-p"
 * @param folder what a relative path in the value is relative to
 * @param recorded finds the value's files in place of the folder, if it is from a stored result
 */
record Setting(String value, String origin, Path folder, @Nullable RecordedFiles recorded) {
  Setting(String value, String origin, Path folder) {
    this(value, origin, folder, null);
  }
}
