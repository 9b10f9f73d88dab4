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
record StatedPath(String key, Setting setting) {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");

  Path resolve(String text) {
    return inFolder(expand(text));
  }

  /** The file named, or those whose names match a last part with * or ?, in order of name. */
  List<Path> matches(String text) {
    if (setting.recorded() != null) {
      return List.of(setting.recorded().find(key, text));
    }
    String path = expand(text);
    String name = path.substring(path.lastIndexOf('/') + 1);
    List<Path> files = new ArrayList<>();
    if (isGlob(name)) {
      Path folder = inFolder(path.substring(0, path.length() - name.length()));
      try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, name)) {
        found.forEach(files::add);
      } catch (IOException | PatternSyntaxException e) {
        throw fault("the folder " + folder + " cannot be searched. Check the path.");
      }
    } else {
      files.add(inFolder(path));
    }
    files.removeIf(file -> !Files.exists(file) || Files.isDirectory(file));
    if (files.isEmpty()) {
      throw fault("there is no such file. A path starts from the file that states it.");
    }
    return files.stream().sorted().toList();
  }

  static boolean isGlob(String text) {
    return text.contains("*") || text.contains("?");
  }

  private String expand(String text) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    Matcher variables = VARIABLE.matcher(quoted ? text.substring(1, text.length() - 1) : text);
    return variables
        .replaceAll(
            variable -> {
              String value = System.getenv(variable.group(1));
              if (value == null || value.isEmpty()) {
                throw fault("the environment variable " + variable.group(1) + " is not set.");
              }
              return Matcher.quoteReplacement(value);
            })
        .replace('\\', '/');
  }

  private Path inFolder(String path) {
    try {
      return setting.folder().resolve(path);
    } catch (InvalidPathException e) {
      throw fault("that is not a path on this system.");
    }
  }

  private BadInputException fault(String why) {
    return new BadInputException(
        "%s: %s is %s, but %s".formatted(setting.origin(), key, setting.value(), why));
  }
}
