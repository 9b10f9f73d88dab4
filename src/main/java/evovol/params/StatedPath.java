package evovol.params;

import evovol.error.BadInputException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A path as users write it: relative to its file, with ${NAME}, quotes, backslashes or a glob. */
final class StatedPath {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");

  private StatedPath() {}

  static Path resolve(String key, String text, Setting setting) {
    return inFolder(key, expand(key, text, setting), setting);
  }

  /** The file named, or those whose names match a last part with * or ?, in order of name. */
  static List<Path> matches(String key, String text, Setting setting) {
    if (setting.recorded() != null) {
      return List.of(setting.recorded().find(key, text));
    }
    String path = expand(key, text, setting);
    String name = path.substring(path.lastIndexOf('/') + 1);
    List<Path> files = new ArrayList<>();
    if (isGlob(name)) {
      Path folder = inFolder(key, path.substring(0, path.length() - name.length()), setting);
      try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, name)) {
        found.forEach(files::add);
      } catch (IOException | PatternSyntaxException e) {
        throw fault(key, setting, "the folder " + folder + " cannot be searched. Check the path.");
      }
    } else {
      files.add(inFolder(key, path, setting));
    }
    files.removeIf(file -> !Files.exists(file) || Files.isDirectory(file));
    if (files.isEmpty()) {
      throw fault(
          key, setting, "there is no such file. A path starts from the file that states it.");
    }
    return files.stream().sorted().toList();
  }

  static boolean isGlob(String text) {
    return text.contains("*") || text.contains("?");
  }

  private static String expand(String key, String text, Setting setting) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    Matcher variables = VARIABLE.matcher(quoted ? text.substring(1, text.length() - 1) : text);
    return variables
        .replaceAll(
            variable -> {
              String value = System.getenv(variable.group(1));
              if (value == null || value.isEmpty()) {
                throw fault(
                    key, setting, "the environment variable " + variable.group(1) + " is not set.");
              }
              return Matcher.quoteReplacement(value);
            })
        .replace('\\', '/');
  }

  private static Path inFolder(String key, String path, Setting setting) {
    try {
      return setting.folder().resolve(path);
    } catch (InvalidPathException e) {
      throw fault(key, setting, "that is not a path on this system.");
    }
  }

  private static BadInputException fault(String key, Setting setting, String why) {
    return new BadInputException(
        "%s: %s is %s, but %s".formatted(setting.origin(), key, setting.value(), why));
  }
}
