package evovol.file;

import evovol.error.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Holds a folder against other runs. The system drops the lock if this process dies. */
public record FolderLock(Path folder, FileChannel channel) implements AutoCloseable {
  /** Closing a second channel on a file would release this process's lock, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** Makes the folder if need be. */
  public static FolderLock take(Path folder) {
    try {
      Path real =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
      if (HELD.add(real)) {
        FileChannel channel = lockOrForget(real);
        if (channel.isOpen()) {
          return new FolderLock(real, channel);
        }
      }
    } catch (IOException e) {
      throw new BadInputException(WriteFailure.explain("to the folder " + folder, e));
    }
    throw new BadInputException(
        "Another run is writing to %s. Wait for it, or name another folder with --out."
            .formatted(folder));
  }

  private static FileChannel lockOrForget(Path folder) throws IOException {
    boolean locked = false;
    try {
      FileChannel channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      locked = channel.tryLock() != null;
      if (!locked) {
        channel.close();
      }
      return channel;
    } finally {
      if (!locked) {
        HELD.remove(folder);
      }
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw WholeFile.cannotWrite(folder, e);
    } finally {
      HELD.remove(folder);
    }
  }
}
