package evovol.store;

import evovol.file.InputFile;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.file.WholeFile.Content;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The checksum and name of each file that evovol wrote into one folder, kept there as sha256sum
 * would print them. Any other file is the user's, and so is an output that has been edited.
 */
public final class Manifest {
  private static final String NAME = ".manifest";

  private final Path folder;
  private final Set<String> lines = new TreeSet<>();

  public Manifest(Path folder) {
    this.folder = folder;
    try {
      if (Files.isRegularFile(folder.resolve(NAME))) {
        byte[] stored = Files.readAllBytes(folder.resolve(NAME));
        new String(stored, StandardCharsets.UTF_8).lines().forEach(lines::add);
        return;
      }
      for (OutputFile output : OutputFile.values()) {
        if (OldOutputs.isOutput(output, folder)) {
          lines.add(line(output.in(folder), output.in(folder)));
        }
      }
    } catch (IOException | UncheckedIOException unreadable) {
      // What cannot be shown to be ours is left to the user.
    }
  }

  /** Refuses these outputs if one would replace an input or a file of the user's. */
  public void allow(Collection<OutputFile> outputs, Overwrites overwrites) {
    outputs.forEach(output -> overwrites.allowInFolder(output.in(folder), this::lists));
  }

  /** Whether evovol wrote this file of the folder, just as it is now. */
  boolean lists(Path file) {
    String name = "  " + file.getFileName();
    return lines.stream().anyMatch(line -> line.endsWith(name))
        && Files.isRegularFile(file)
        && lines.contains(line(file, file));
  }

  /**
   * Writes files into the folder, and lists them. Both versions are listed while the files are
   * being replaced, so a run that is killed leaves none that looks like the user's.
   *
   * @param superseded which of the other listed files to remove
   */
  public void write(Map<Path, Content> files, Predicate<Path> superseded) {
    write(files, Map.of(), superseded);
  }

  /** The same, along with files that the user named, which are not listed. */
  public void write(
      Map<Path, Content> files, Map<Path, Content> named, Predicate<Path> superseded) {
    Map<Path, Content> all = new LinkedHashMap<>(files);
    all.putAll(named);
    Set<String> fresh = new TreeSet<>();
    WholeFile.writeAll(
        all,
        drafts -> {
          drafts.forEach(
              (file, draft) -> {
                if (files.containsKey(file)) {
                  fresh.add(line(file, draft));
                }
              });
          lines.addAll(fresh);
          save(lines);
        });
    for (Path file : WholeFile.list(folder)) {
      if (!files.containsKey(file) && lists(file)) {
        if (superseded.test(file)) {
          WholeFile.delete(file);
        } else {
          fresh.add(line(file, file));
        }
      }
    }
    lines.retainAll(fresh);
    save(lines);
  }

  private void save(Set<String> listed) {
    if (listed.isEmpty()) {
      WholeFile.delete(folder.resolve(NAME));
    } else {
      WholeFile.write(folder.resolve(NAME), String.join("\n", listed) + "\n");
    }
  }

  private static String line(Path name, Path content) {
    return InputFile.of(content).sha256() + "  " + name.getFileName();
  }
}
