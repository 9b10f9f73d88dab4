package evovol.params;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The settings that a user has stated, and what has come of reading them so far. */
final class Statements {
  /** The origin of a setting that is in no file. */
  static final String COMMAND_LINE = "-p";

  /** Starts a key that lists values for the key that follows it. */
  static final String SWEEP = "sweep.";

  /** In such a list, the value that leaves the key at its default. */
  static final String UNSET = "unset";

  final Map<String, Setting> settings = new LinkedHashMap<>();
  final List<String> faults = new ArrayList<>();

  /** The parameter files, and the files that keys have named. */
  final Set<Path> inputs = new LinkedHashSet<>();

  /** The keys whose values have been taken as paths. */
  final Set<String> pathKeys = new HashSet<>();

  final Map<String, Attachment> attachments = new TreeMap<>();

  /** The same by path. The cells of a study share this, so that each file is read once. */
  final Map<Path, Attachment> attached;

  Statements(Map<Path, Attachment> attached) {
    this.attached = attached;
  }
}
