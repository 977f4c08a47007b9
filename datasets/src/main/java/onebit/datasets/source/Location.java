package onebit.datasets.source;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import onebit.core.BadInputException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file or folder on any of Hadoop's file systems. Text with no scheme names a local path, so that
 * a path means the same to the shell and to onebit.
 */
public final class Location {
  private static final Pattern SCHEME = Pattern.compile("^[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

  private final Configuration configuration;
  private final Path path;

  private Location(Configuration configuration, Path path) {
    this.configuration = configuration;
    this.path = path;
  }

  public static Location of(String text, Configuration configuration) {
    try {
      Path path =
          hasScheme(text)
              ? new Path(text)
              : new Path("file", null, Paths.get(text).toAbsolutePath().normalize().toString());
      return new Location(configuration, path);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(text + ": not a path (" + e.getMessage() + "). Correct it.", e);
    }
  }

  /** A location under the Hadoop settings of this process, those from spark-submit included. */
  public static Location of(String text) {
    Configuration configuration = new Configuration();
    String prefix = "spark.hadoop.";
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(prefix)) {
        configuration.set(key.substring(prefix.length()), System.getProperty(key));
      }
    }
    return of(text, configuration);
  }

  /** Whether the text is a URI such as {@code hdfs://...}, and not a plain path. */
  public static boolean hasScheme(String text) {
    return SCHEME.matcher(text).matches();
  }

  /** The location that the text names when it is read in this folder. */
  public Location resolve(String text) {
    return hasScheme(text)
        ? of(text, configuration)
        : new Location(configuration, new Path(path, new Path(null, null, text)));
  }

  /** The enclosing folder; the root's is the root. */
  public Location parent() {
    return path.isRoot() ? this : new Location(configuration, path.getParent());
  }

  public String name() {
    return path.getName();
  }

  public Path path() {
    return path;
  }

  public Configuration configuration() {
    return configuration;
  }

  /** The path on this machine, if the location is local. */
  public Optional<java.nio.file.Path> local() {
    return "file".equals(path.toUri().getScheme())
        ? Optional.of(Paths.get(path.toUri().getPath()))
        : Optional.empty();
  }

  /** The file system; the local one without its {@code .crc} side files. */
  public FileSystem fileSystem() throws IOException {
    FileSystem system = path.getFileSystem(configuration);
    return system instanceof LocalFileSystem checked ? checked.getRaw() : system;
  }

  public boolean exists() throws IOException {
    return fileSystem().exists(path);
  }

  public boolean isFolder() throws IOException {
    return exists() && fileSystem().getFileStatus(path).isDirectory();
  }

  public long length() throws IOException {
    return fileSystem().getFileStatus(path).getLen();
  }

  /** The entries of this folder by name; none if it does not exist. */
  public List<Location> children() throws IOException {
    List<Location> children = new ArrayList<>();
    if (isFolder()) {
      for (FileStatus status : fileSystem().listStatus(path)) {
        children.add(resolve(status.getPath().getName()));
      }
    }
    children.sort(Comparator.comparing(Location::name));
    return children;
  }

  /**
   * The file's content, if it exists or a {@link #replace} of it was cut short at its last step.
   */
  public Optional<byte[]> read() throws IOException {
    for (Location candidate : List.of(this, sibling(".new"))) {
      if (candidate.exists()) {
        try (InputStream in = fileSystem().open(candidate.path)) {
          return Optional.of(in.readAllBytes());
        }
      }
    }
    return Optional.empty();
  }

  /** Writes the file so that, after a kill, {@link #read} gives the old content or the new. */
  public void replace(byte[] content) throws IOException {
    Location draft = sibling(".tmp");
    try (OutputStream out = fileSystem().create(draft.path, true)) {
      out.write(content);
    }
    if (!fileSystem().rename(draft.path, path)) {
      // HDFS and object stores do not rename onto an existing file.
      Location complete = sibling(".new");
      draft.moveTo(complete);
      complete.moveTo(this);
    }
  }

  /** Renames this file, over any file at the target. */
  public void moveTo(Location target) throws IOException {
    if (!exists()) {
      throw new FileNotFoundException(this + " does not exist");
    }
    target.delete();
    target.parent().createFolder();
    if (!fileSystem().rename(path, target.path)) {
      throw new IOException("could not rename " + this + " to " + target);
    }
  }

  public void createFolder() throws IOException {
    if (!fileSystem().mkdirs(path)) {
      throw new IOException("could not create the folder " + this);
    }
  }

  /** Deletes a file or an empty folder, and leaves a folder that holds anything. */
  public void delete() throws IOException {
    if (children().isEmpty()) {
      fileSystem().delete(path, false);
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Location that && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  /** Text that {@link #of} reads back: a plain path when local, else a URI. */
  @Override
  public String toString() {
    return local().map(Object::toString).orElseGet(path::toString);
  }

  private Location sibling(String suffix) {
    return parent().resolve("." + name() + suffix);
  }
}
