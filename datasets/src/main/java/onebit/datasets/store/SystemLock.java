package onebit.datasets.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import onebit.core.BadInputException;

/**
 * The operating system's lock on a file, which ends with the process that holds it. The empty file
 * stays: were it deleted, two writers could each lock a file of that name.
 */
final class SystemLock implements FolderLock {
  /**
   * POSIX drops a process's lock when it closes any channel to the file, so none opens a second.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private SystemLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** The lock, or nothing where the file system has no locks. */
  static Optional<FolderLock> acquire(Path named) throws IOException {
    Path folder = named.resolveSibling(".").toRealPath();
    Path file = folder.resolve(named.getFileName());
    if (!HELD.add(file)) {
      throw inUse(folder);
    }
    boolean locked = false;
    try {
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        locked = channel.tryLock() != null;
      } catch (IOException unsupported) {
        return Optional.empty();
      } finally {
        if (!locked) {
          channel.close();
        }
      }
      if (!locked) {
        throw inUse(folder);
      }
      return Optional.of(new SystemLock(file, channel));
    } finally {
      if (!locked) {
        HELD.remove(file);
      }
    }
  }

  @Override
  public void confirm() throws IOException {
    if (!Files.exists(file)) {
      throw new IOException(file + " was deleted while this run held it. Run the command again.");
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    HELD.remove(file);
  }

  private static BadInputException inUse(Path folder) {
    return new BadInputException(
        folder + ": in use by another run. Wait for it to end, or name another folder.");
  }
}
