package evovol.params;

import evovol.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a file and its parents. A file outranks its parents, and parent.0 outranks parent.1. */
final class ParameterFile {
  static final int MOST_FILES = 64;
  static final int MOST_BYTES = 1 << 20;

  private static final Pattern COMMENT = Pattern.compile("(^|[\\s\\h])#.*", Pattern.DOTALL);
  private static final Pattern PARENT = Pattern.compile("parent\\.\\d{1,6}");

  private final Statements into;
  private final List<Path> chain = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();

  /** Adds the settings that are not stated yet, and a fault for each bad line. */
  ParameterFile(Statements into) {
    this.into = into;
  }

  void read(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new BadInputException(file + " is not a file. Check the path.");
    }
    Path whole = file.toAbsolutePath().normalize();
    if (chain.contains(whole)) {
      List<String> names = chain.stream().map(p -> String.valueOf(p.getFileName())).toList();
      throw new BadInputException(
          "%s -> %s: these files are each other's parents. Remove one parent line."
              .formatted(String.join(" -> ", names), file.getFileName()));
    }
    if (!seen.add(whole)) {
      return;
    }
    if (seen.size() > MOST_FILES) {
      throw new BadInputException(
          "%s: more than %d parent files. Merge some.".formatted(file, MOST_FILES));
    }
    into.inputs.add(file);
    chain.add(whole);
    try (InputStream in = Files.newInputStream(file)) {
      add(lines(in, file));
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read. Check its permissions.");
    }
    chain.remove(whole);
  }

  /** Adds one layer, then its parents. A value from a higher layer also outranks a sweep. */
  void add(Map<String, Setting> layer) {
    Set<String> outranked =
        into.settings.keySet().stream()
            .map(key -> Statements.SWEEP + key)
            .collect(Collectors.toSet());
    Map<Integer, Setting> parents = new TreeMap<>();
    layer.forEach(
        (key, setting) -> {
          if (PARENT.matcher(key).matches()) {
            parents.put(Integer.valueOf(key.substring(key.indexOf('.') + 1)), setting);
            into.pathKeys.add(key);
          } else if (!outranked.contains(key)) {
            into.settings.putIfAbsent(key, setting);
          }
        });
    parents.forEach((index, parent) -> readParent("parent." + index, parent));
  }

  /**
   * Adds a study's settings, with a value chosen for each swept key. A swept parent is a variant of
   * the study's files, so it outranks them, but not the command line.
   */
  void addCell(Statements study, Map<String, String> values) {
    Map<String, Setting> first = new LinkedHashMap<>();
    Map<String, Setting> rest = new LinkedHashMap<>();
    study.settings.forEach(
        (key, setting) -> {
          boolean typed = setting.origin().equals(Statements.COMMAND_LINE);
          if (!key.startsWith(Statements.SWEEP) && !values.containsKey(key)) {
            (typed ? first : rest).put(key, setting);
          }
        });
    values.forEach(
        (key, value) -> {
          Setting list = Objects.requireNonNull(study.settings.get(Statements.SWEEP + key));
          String origin = "%s, in %s".formatted(list.origin(), Statements.SWEEP + key);
          if (!value.equals(Statements.UNSET)) {
            first.put(key, new Setting(value, origin, list.folder(), list.recorded()));
          }
        });
    into.faults.addAll(study.faults);
    into.inputs.addAll(study.inputs);
    add(first);
    add(rest);
  }

  /** A parent that is not on disk may be a layer packed in the jar, named without a folder. */
  private void readParent(String key, Setting parent) {
    Path file = new StatedPath(key, parent).resolve(parent.value());
    if (Files.isRegularFile(file)) {
      read(file);
      return;
    }
    boolean bare = parent.value().matches("[\\w-]+\\.params");
    try (InputStream packed =
        bare ? ParameterFile.class.getResourceAsStream(parent.value()) : null) {
      if (packed == null) {
        throw new BadInputException(
            "%s: %s is %s, but there is no file %s. Check the path."
                .formatted(parent.origin(), key, parent.value(), file));
      }
      add(lines(packed, Path.of(parent.value())));
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private Map<String, Setting> lines(InputStream in, Path file) throws IOException {
    byte[] bytes = in.readNBytes(MOST_BYTES + 1);
    String text = decode(bytes);
    if (bytes.length > MOST_BYTES || text.indexOf('\0') >= 0) {
      throw new BadInputException(
          file + " is not a parameter file, which is under 1 MB of text with key = value lines.");
    }
    Map<String, Setting> layer = new LinkedHashMap<>();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = trim(COMMENT.matcher(lines.get(i)).replaceFirst(""));
      if (!line.isEmpty()) {
        addLine(layer, line, file.getFileName() + ":" + (i + 1), file.resolveSibling(""));
      }
    }
    return layer;
  }

  /** Adds a key = value line to a layer, or a fault if it is anything else. */
  void addLine(Map<String, Setting> layer, String line, String origin, Path folder) {
    int equals = line.indexOf('=');
    if (line.indexOf('\uFFFD') >= 0) {
      into.faults.add("%s: %s is not UTF-8 text. Save it as UTF-8.".formatted(origin, brief(line)));
    } else if (equals <= 0) {
      into.faults.add("%s: %s is not a setting. Write key = value.".formatted(origin, brief(line)));
    } else {
      String key = trim(line.substring(0, equals));
      Setting earlier =
          layer.put(key, new Setting(trim(line.substring(equals + 1)), origin, folder));
      if (earlier != null && !earlier.origin().equals(origin)) {
        into.faults.add(
            "%s: %s is already set at %s. Keep one.".formatted(origin, key, earlier.origin()));
      }
    }
  }

  static String brief(String text) {
    return text.length() > 80 ? text.substring(0, 80) + "..." : text;
  }

  private static String trim(String text) {
    return text.replace('\u00A0', ' ').strip();
  }

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    boolean wide = mark == 0xFFFE || mark == 0xFEFF;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
