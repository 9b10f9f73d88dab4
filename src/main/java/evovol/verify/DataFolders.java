package evovol.verify;

import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.file.WholeFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The files in some folders and below them, by name. A name is only looked up, so no name can lead
 * outside the folders, and a link that does is left out.
 */
public final class DataFolders {
  private final List<Path> folders;
  private final Consumer<String> warn;
  private final Map<String, List<Path>> byName = new HashMap<>();
  private final Map<Path, String> checksums = new HashMap<>();
  private final Set<String> changed = new LinkedHashSet<>();
  private final Set<String> unchecked = new LinkedHashSet<>();

  /**
   * Lists the folders.
   *
   * @param warn is told at once of a file that has changed, as the run may be long
   */
  public DataFolders(List<Path> folders, Consumer<String> warn) {
    this.folders = folders;
    this.warn = warn;
    List<Path> roots = folders.stream().map(WholeFile::destination).distinct().toList();
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new BadInputException(
            "--data is %s, which is not a folder. Name the folder that holds the result's inputs."
                .formatted(folder));
      }
      add(folder, roots);
    }
  }

  private void add(Path folder, List<Path> roots) {
    for (Path entry : WholeFile.list(folder).stream().sorted().toList()) {
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        add(entry, roots);
      } else if (Files.isRegularFile(entry)
          && (!Files.isSymbolicLink(entry)
              || roots.stream().anyMatch(WholeFile.destination(entry)::startsWith))) {
        byName.computeIfAbsent("" + entry.getFileName(), name -> new ArrayList<>()).add(entry);
      }
    }
  }

  /**
   * The file with this name and checksum. If none has the checksum, or none was recorded, it is the
   * one file with the name, and is noted as changed or as unchecked.
   */
  Path find(String name, Optional<String> sha256) {
    List<Path> named = byName.getOrDefault(name, List.of());
    if (named.isEmpty()) {
      throw new BadInputException(
          "The result needs %s, but there is no such file in %s or below. Name the folder that holds it with --data; links that lead elsewhere are not followed."
              .formatted(name, list(folders)));
    }
    for (Path file : named) {
      if (sha256.isPresent() && sha256.get().equals(checksum(file))) {
        return file;
      }
    }
    if (named.stream().map(this::checksum).distinct().count() > 1) {
      throw new BadInputException(
          sha256.isPresent()
              ? "The result was made from a %s with the SHA-256 %s, which none of these has: %s. Restore the file."
                  .formatted(name, sha256.get(), list(named))
              : "The result has no checksum to tell which of these is its %s: %s. Name a folder that holds only one with --data."
                  .formatted(name, list(named)));
    }
    Path file = named.get(0);
    if (sha256.isEmpty()) {
      unchecked.add(name);
    } else if (changed.add(file.toString())) {
      warn.accept(
          "%s is not the file that the result was made from: its SHA-256 is %s, not %s. It is run all the same, to show what that changes."
              .formatted(file, checksum(file), sha256.get()));
    }
    return file;
  }

  /** The files found so far that do not have the recorded checksum. */
  List<String> changed() {
    return List.copyOf(changed);
  }

  /** The names of those found so far that have no recorded checksum. */
  List<String> unchecked() {
    return List.copyOf(unchecked);
  }

  private String checksum(Path file) {
    return checksums.computeIfAbsent(file, own -> InputFile.of(own).sha256());
  }

  private static String list(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(", "));
  }
}
