package evovol.params;

import java.nio.file.Path;

/**
 * A value as a user stated it.
 *
 * @param origin where, for messages: a file and line, or "-p"
 * @param folder what a relative path in the value is relative to
 */
record Setting(String value, String origin, Path folder) {}
