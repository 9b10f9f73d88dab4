package evovol.evolve;

import evovol.error.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** The parameters that a user hands to ECJ for one model, and the files that its searches share. */
public final class EcjSettings {
  public static final EcjSettings NONE = new EcjSettings(Map.of(), (key, why) -> why);

  /** Stands for the source of each breeding pipeline. */
  static final String SELECT = "select";

  private static final List<String> SOURCES =
      List.of(
          "tree.crossover.source.0",
          "tree.mutation.source.0",
          "breed.reproduce.source.0",
          "law.breed.source.0");

  private final SortedMap<String, String> stated;
  private final BinaryOperator<String> fault;
  private final Set<Path> started = new HashSet<>();

  /**
   * Takes the parameters as they are. {@link EcjKeys} checks them.
   *
   * @param fault makes the message for a key and what is wrong with it
   */
  EcjSettings(Map<String, String> stated, BinaryOperator<String> fault) {
    this.stated = new TreeMap<>(stated);
    this.fault = fault;
  }

  boolean isEmpty() {
    return stated.isEmpty();
  }

  /** Whether the user only watches the search, and leaves its breeding alone. */
  boolean onlyStatistics() {
    return stated.keySet().stream().allMatch(key -> key.equals("stat") || key.startsWith("stat."));
  }

  /** The parameters as ECJ is to see them. */
  Map<String, String> parameters() {
    Map<String, String> all = new TreeMap<>(stated);
    String select = all.remove(SELECT);
    if (select != null) {
      SOURCES.forEach(source -> all.putIfAbsent(source, select));
    }
    return all;
  }

  /** A failure inside ECJ or a named class, as a fault of the key that most likely caused it. */
  BadInputException refusal(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (message.contains("Class not found")) {
      return new BadInputException(
          fault.apply(
              culprit(failure),
              "there is no such class. Check its full name, or add its folder or jar to CLASSPATH."));
    }
    boolean fromEcj =
        failure instanceof IllegalArgumentException
            || failure.getClass().getName().startsWith("ec.");
    String reason =
        (fromEcj ? message : failure.toString())
            .replaceAll("(?s)EXCEPTION:.*|(FATAL )?ERROR:|SYSTEM EXITING FROM ERRORS", "")
            .replaceAll("\\s+", " ")
            .strip();
    return new BadInputException(
        fault.apply(
            culprit(failure),
            "ECJ cannot use that with evovol's trees: \"%s\" Change or remove it; docs/library.md lists what works."
                .formatted(reason)));
  }

  /** The key that the message names, or else the one whose class is named or was running. */
  private String culprit(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    StringBuilder trace = new StringBuilder(message);
    for (StackTraceElement frame : failure.getStackTrace()) {
      trace.append('\n').append(frame.getClassName());
    }
    List<String> keys = List.copyOf(stated.keySet());
    Optional<String> named =
        keys.stream().filter(key -> occurs("(PARAMETER|ALSO): ", key, message)).findFirst();
    return named
        .or(() -> keys.stream().filter(key -> occurs("\\s", "" + stated.get(key), trace)).findAny())
        .orElse(keys.get(0));
  }

  private static boolean occurs(String before, String word, CharSequence text) {
    return Pattern.compile(before + Pattern.quote(word) + "(?![\\w.-])").matcher(text).find();
  }

  /** Adds one search's text to a file, which the first search to write there starts afresh. */
  synchronized void append(Path file, String text) {
    if (text.isEmpty()) {
      return;
    }
    StandardOpenOption mode =
        started.add(file) ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND;
    try (OutputStream raw =
            Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, mode);
        OutputStream out = file.toString().endsWith(".gz") ? new GZIPOutputStream(raw) : raw) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new BadInputException(
          "ECJ's statistics cannot be written to " + file + ". Name another with ecj.stat.file.");
    }
  }
}
