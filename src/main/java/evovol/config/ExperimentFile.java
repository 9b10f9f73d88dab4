package evovol.config;

import evovol.error.BadInputException;
import evovol.params.CommaList;
import evovol.params.Parameters;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The file that a command is given: a parameter file, or a daily table to run with the defaults.
 */
public final class ExperimentFile {
  private static final Pattern SETTING =
      Pattern.compile("(?m)^\\W*(parent|data|sweep)\\.[\\w.]+\\s*=");

  private ExperimentFile() {}

  /** The settings in a parameter file, or those that run a daily file with the defaults. */
  public static Parameters parameters(Path file, List<String> overrides) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new BadInputException(file + " is not a file. Name a parameter file or a daily table.");
    }
    return isParameterFile(file)
        ? Parameters.read(file, overrides)
        : ofTables(List.of(file.toString()), overrides);
  }

  /** The settings that run some daily files, or patterns of them, with the defaults. */
  public static Parameters ofTables(List<String> files, List<String> overrides) {
    List<String> assignments = new ArrayList<>(List.of("data.file=" + CommaList.print(files)));
    assignments.addAll(overrides);
    return Parameters.of(assignments);
  }

  private static boolean isParameterFile(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    // A pipe can be read only once, so it is not looked into.
    if (name.endsWith(".params") || name.endsWith(".csv") || !Files.isRegularFile(file)) {
      return name.endsWith(".params");
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(1 << 16), StandardCharsets.ISO_8859_1);
      return SETTING.matcher(start.replace("\0", "")).find();
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read. Check its permissions.");
    }
  }
}
