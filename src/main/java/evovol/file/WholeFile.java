package evovol.file;

import evovol.error.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a file whole or not at all: to a draft beside it first, which is then renamed. A symbolic
 * link is written through, and a file that is replaced keeps its mode and owner.
 */
public final class WholeFile {
  private static final int MOST_LINKS = 40;

  /** A longer name, at four bytes a letter, would leave no room for the draft's affixes. */
  private static final int LONGEST_DRAFT_NAME = 60;

  private WholeFile() {}

  /** The bytes of a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;

    /** Text, as UTF-8. */
    static Content of(String text) {
      return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The same, compressed if the name of its file ends in .gz. */
    default Content storedAs(Path file) {
      Content gzipped =
          out -> {
            try (GZIPOutputStream zipped = new GZIPOutputStream(out, 1 << 16)) {
              writeTo(zipped);
            }
          };
      return file.toString().endsWith(".gz") ? gzipped : this;
    }
  }

  public static void write(Path file, String text) {
    write(file, Content.of(text));
  }

  public static void write(Path file, Content content) {
    writeAll(Map.of(file, content));
  }

  /** Replaces none of the files until all of them are written, so a full disk mixes no versions. */
  public static void writeAll(Map<Path, Content> files) {
    writeAll(files, drafts -> {});
  }

  /** The same, showing the draft of each file when all are written and none is in its place. */
  public static void writeAll(Map<Path, Content> files, Consumer<Map<Path, Path>> drafted) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      files.forEach(
          (file, content) -> {
            requireWritable(file);
            Path draft = draftOf(destination(file));
            drafts.put(file, draft);
            writeDraft(file, draft, content);
          });
      drafted.accept(drafts);
      drafts.forEach(WholeFile::publish);
    } finally {
      drafts.values().forEach(draft -> draft.toFile().delete());
    }
  }

  /** Removes a file, if it is there. */
  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** What a folder holds; nothing, if it is no folder. */
  public static List<Path> list(Path folder) {
    return Stream.ofNullable(folder.toAbsolutePath().toFile().list())
        .flatMap(Stream::of)
        .map(folder::resolve)
        .toList();
  }

  /** Refuses a name at which no file could be written. */
  static void requireWritable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file + " is a folder or a device. Name a file to write.");
    }
    Path folder = destination(file).resolveSibling("");
    while (!Files.exists(folder) && folder.getParent() != null) {
      folder = folder.getParent();
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          "Cannot write %s, as %s is not a folder. Choose another place.".formatted(file, folder));
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException(
          "Cannot write %s, as the folder %s is read-only. Change its permissions, or choose another place."
              .formatted(file, folder));
    }
  }

  /** The path with every symbolic link followed, also one to a file that is not there yet. */
  public static Path destination(Path file) {
    return destination(file.toAbsolutePath(), 0);
  }

  private static Path destination(Path file, int linksFollowed) {
    Path parent = file.getParent();
    if (parent == null) {
      return file;
    }
    Path path = destination(parent, linksFollowed).resolve(file.getFileName()).normalize();
    if (!Files.isSymbolicLink(path)) {
      return path;
    }
    if (linksFollowed == MOST_LINKS) {
      throw new BadInputException(path + " is a link to itself. Remove it.");
    }
    try {
      return destination(path.resolveSibling(Files.readSymbolicLink(path)), linksFollowed + 1);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static Path draftOf(Path destination) {
    String name = String.valueOf(destination.getFileName());
    return destination.resolveSibling(
        ".%s.part".formatted(name.length() > LONGEST_DRAFT_NAME ? name.hashCode() : name));
  }

  private static void writeDraft(Path file, Path draft, Content content) {
    try {
      Files.createDirectories(draft.resolveSibling(""));
      Files.deleteIfExists(draft);
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), 1 << 16)) {
        copyAccess(destination(file), draft);
        content.writeTo(out);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static void copyAccess(Path file, Path draft) throws IOException {
    PosixFileAttributeView view =
        Files.getFileAttributeView(draft, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (view == null || !Files.exists(file)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException notPermitted) {
      // Only root may give a file away, and some file systems have no modes.
    }
  }

  private static void publish(Path file, Path draft) {
    try {
      Files.move(draft, destination(file), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** The error for a write that the system refused. */
  public static UncheckedIOException cannotWrite(Path file, IOException cause) {
    return new UncheckedIOException(WriteFailure.explain(file.toString(), cause), cause);
  }
}
