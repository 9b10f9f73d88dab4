package evovol.evolve;

import ec.util.Log;
import ec.util.Output;
import java.io.File;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * ECJ's output, held in memory until the search ends. Searches run side by side, so each hands over
 * its text whole and none opens a file. It throws where ECJ would exit.
 */
final class HeldOutput extends Output {
  private static final long serialVersionUID = 1L;

  /** Takes log 0, which ECJ's statistics use when no file is named. It is ECJ's usual name. */
  private static final Path USUAL_FILE = Path.of("out.stat");

  private final transient Map<Path, StringWriter> files = new LinkedHashMap<>();

  HeldOutput() {
    super(false);
    setThrowsErrors(true);
    hold(USUAL_FILE);
    // Log 1 is for messages of progress.
    addLog(new Log(Writer.nullWriter(), null, false, false));
  }

  /** All of ECJ's ways to add a file end here. */
  @Override
  @SuppressWarnings("deprecation")
  public synchronized int addLog(
      File file, int verbosity, boolean announcements, boolean append, boolean gzip) {
    return hold(Path.of(file + (gzip ? ".gz" : "")));
  }

  /** ECJ's own leaves this message out of its exception. */
  @Override
  public synchronized void fatal(String message) {
    throw new OutputExitException(message);
  }

  private int hold(Path file) {
    StringWriter text = files.computeIfAbsent(file.normalize(), unused -> new StringWriter());
    return addLog(new Log(text, null, false, false));
  }

  /** The text so far for each file that was asked for. */
  Map<Path, String> texts() {
    Map<Path, String> texts = new LinkedHashMap<>();
    files.forEach((file, text) -> texts.put(file, text.toString()));
    return texts;
  }
}
