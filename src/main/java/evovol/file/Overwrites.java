package evovol.file;

import evovol.error.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Which files a command may write. A command shows each of its outputs here before it does any
 * work, and an output that would lose data or could not be written is bad input.
 */
public final class Overwrites {
  private final Map<Object, Path> inputs = new HashMap<>();
  private final Map<Object, Path> outputs = new HashMap<>();
  private final boolean force;

  /**
   * For a command that reads these files.
   *
   * @param force whether the user's own files in an output folder may be replaced. Inputs never
   *     may.
   */
  public Overwrites(Collection<Path> inputs, boolean force) {
    inputs.forEach(input -> this.inputs.put(identity(input), input));
    this.force = force;
  }

  /** Allows an output that the user named outright, whatever it holds now. */
  public void allow(Path output) {
    Object identity = identity(output);
    Path input = inputs.get(identity);
    if (input != null) {
      throw new BadInputException(
          "The outputs would replace %s, which this command reads%s. Write somewhere else."
              .formatted(output, input.equals(output) ? "" : " as " + input));
    }
    Path twin = outputs.put(identity, output);
    if (twin != null) {
      throw new BadInputException(
          "%s is named twice%s, and one output would be lost. Write to another file."
              .formatted(output, twin.equals(output) ? "" : ", also as " + twin));
    }
    WholeFile.requireWritable(output);
  }

  /**
   * Allows an output whose name the program chose, in a folder that the user named.
   *
   * @param earlierOutput whether a file that is there already was written by evovol
   */
  public void allowInFolder(Path output, Predicate<Path> earlierOutput) {
    allow(output);
    if (!force
        && WholeFile.destination(output).toFile().length() > 0
        && !earlierOutput.test(output)) {
      throw new BadInputException(
          "%s is not as evovol wrote it, and would be replaced. Move it, name another folder, or give --force."
              .formatted(output));
    }
  }

  /** Whether this is one of the command's inputs, under any name. */
  public boolean isInput(Path file) {
    return inputs.containsKey(identity(file));
  }

  /** Equal for all names of one file: the inode where there is one, and else the real path. */
  private static Object identity(Path file) {
    Path real = WholeFile.destination(file);
    try {
      Object inode = Files.readAttributes(real, BasicFileAttributes.class).fileKey();
      return inode == null ? real.toRealPath() : inode;
    } catch (IOException notThereYet) {
      return real;
    }
  }
}
