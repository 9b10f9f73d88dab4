package evovol.file;

import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** The text files in the program's own archive. */
public final class Resources {
  private Resources() {}

  /** The file of this name in the package of a class, with the same line ends on any system. */
  public static String text(Class<?> beside, String name) {
    URL file = Objects.requireNonNull(beside.getResource(name), name);
    return Uncheck.get(() -> IOUtils.toString(file, StandardCharsets.UTF_8)).replace("\r\n", "\n");
  }
}
