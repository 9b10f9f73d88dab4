package evovol.evolve;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;

/**
 * Where ECJ finds a class by its name: beside evovol, and then in the folders and jars of the
 * environment variable CLASSPATH, which the JVM ignores when a launcher gives it a class path.
 */
public final class UserClasses {
  private static final ClassLoader LOADER =
      new URLClassLoader(
          locations(System.getenv().getOrDefault("CLASSPATH", "")),
          UserClasses.class.getClassLoader());

  private UserClasses() {}

  /**
   * Does work in which ECJ loads classes. ECJ asks the thread's context loader, which need not know
   * evovol in a notebook or an application server.
   */
  static void visibleTo(Runnable work) {
    Thread thread = Thread.currentThread();
    ClassLoader callers = thread.getContextClassLoader();
    thread.setContextClassLoader(LOADER);
    try {
      work.run();
    } finally {
      thread.setContextClassLoader(callers);
    }
  }

  /**
   * A checksum of the classes that ECJ's keys name, so that work done by a class is not reused
   * after it is recompiled. It is empty if they name none.
   *
   * @param assignments each as key=value
   */
  public static String checksum(String... assignments) {
    CRC32 sum = new CRC32();
    for (String assignment : assignments) {
      if (assignment.matches("ecj\\.[^=]*=[\\p{L}\\p{N}_$.]+")) {
        String name = assignment.substring(assignment.indexOf('=') + 1);
        try (InputStream code = LOADER.getResourceAsStream(name.replace('.', '/') + ".class")) {
          sum.update(code == null ? new byte[0] : code.readAllBytes());
        } catch (IOException e) {
          throw new UncheckedIOException("Cannot read the class " + name, e);
        }
      }
    }
    return sum.getValue() == 0 ? "" : Long.toHexString(sum.getValue());
  }

  /** As for the JVM, an entry that ends in * stands for all the jars in its folder. */
  private static URL[] locations(String classPath) {
    List<File> files = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      File file = new File(entry).getAbsoluteFile();
      if (file.getName().equals("*")) {
        File[] jars = new File(file.getParent()).listFiles(jar -> jar.getName().endsWith(".jar"));
        files.addAll(jars == null ? List.of() : Arrays.stream(jars).sorted().toList());
      } else if (!entry.isEmpty()) {
        files.add(file);
      }
    }
    return Uncheck.get(() -> FileUtils.toURLs(files.toArray(File[]::new)));
  }
}
