package evovol.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/**
 * Runs the everyday commands on a small simulated market. The launcher has Java list the classes
 * that this loads, and keeps them in an archive from which later commands start faster.
 */
public final class Rehearsal {
  private static final List<String> SMALL_SEARCH =
      List.of("models=har,garch,ridge,gp", "model.gp.population=20", "model.gp.runs=1");

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("evovol");
    try {
      perform(folder);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  static void perform(Path folder) {
    String data = folder.resolve("simulated.csv").toString();
    require("--help");
    require("help", "run");
    require("simulate", "--days=200", "--trades-per-day=100", "--out", data);
    require("inspect", data);
    require(small("forecast", data));
    require(small("run", data, "--out", folder.toString()));
  }

  private static String[] small(String... command) {
    List<String> args = new ArrayList<>(List.of(command));
    SMALL_SEARCH.forEach(setting -> args.addAll(List.of("-p", setting)));
    return args.toArray(String[]::new);
  }

  private static void require(String... args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    if (Main.execute(nowhere, nowhere, args) != 0) {
      throw new IllegalStateException("evovol " + String.join(" ", args) + " failed.");
    }
  }
}
