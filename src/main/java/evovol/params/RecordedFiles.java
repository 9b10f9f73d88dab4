package evovol.params;

import java.nio.file.Path;

/**
 * Where the files are that a stored result's settings name. Those names are never taken as paths.
 */
public interface RecordedFiles {
  /** The file of this name, for this key. */
  Path find(String key, String name);

  /** Whether the key held a pattern, which makes even one file a run on many markets. */
  boolean wasPattern(String key);
}
