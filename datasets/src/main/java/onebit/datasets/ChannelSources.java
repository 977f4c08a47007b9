package onebit.datasets;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import onebit.core.BadInputException;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.formats.ChannelFiles;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.Location;
import onebit.datasets.source.ReadOptions;
import onebit.datasets.source.Shape;
import onebit.datasets.store.ChannelDataset;
import onebit.datasets.store.DatasetImport;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;

/** Reads and writes channels wherever they are: datasets or files, local or not. */
public final class ChannelSources {
  private ChannelSources() {}

  /** Opens a dataset, a file, a folder of files or a glob. */
  public static ChannelSource open(Location location, ReadOptions options) throws IOException {
    Optional<ChannelDataset> dataset = dataset(location, options);
    if (dataset.isPresent()) {
      return dataset.get().open();
    }
    return location.local().isPresent()
        ? ChannelFiles.open(location.toString(), options)
        : fetch(location, options);
  }

  /** The dataset at a location, checked, if there is one. */
  public static Optional<ChannelDataset> dataset(Location location, ReadOptions options)
      throws IOException {
    Optional<ChannelDataset> dataset = ChannelDataset.find(location);
    if (dataset.isEmpty()) {
      return dataset;
    }
    if (!options.equals(ReadOptions.NONE)) {
      throw new BadInputException(
          location
              + ": a Parquet dataset has no variables and fixed axes. Leave both options out.");
    }
    return Optional.of(dataset.get().checked());
  }

  /**
   * Writes a file if the target's name says so, and else a dataset. What is there already is
   * replaced, but a folder that holds anything else is refused.
   */
  public static void write(ChannelSource source, Location target, @Nullable String axes)
      throws IOException {
    if (ChannelFiles.isFileTarget(target.name())) {
      Path file =
          target
              .local()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          target + ": channel files are written locally. Name a local path."));
      ChannelFiles.write(source, file, axes);
      return;
    }
    if (axes != null) {
      throw new BadInputException(
          target + ": a Parquet dataset has fixed axes. Leave the target's axes out.");
    }
    ChannelDataset.checkTarget(target);
    DatasetImport.write(source, target);
  }

  /** The file readers need local files, so those on another file system are copied first. */
  private static ChannelSource fetch(Location location, ReadOptions options) throws IOException {
    FileStatus[] matches = location.fileSystem().globStatus(location.path());
    if (matches == null || matches.length == 0) {
      throw new BadInputException(location + ": no such file or folder. Check the path.");
    }
    Path copies = Files.createTempDirectory("onebit-channels");
    try {
      for (FileStatus match : matches) {
        Path copy = copies.resolve(match.getPath().getName());
        FileUtil.copy(
            location.fileSystem(), match.getPath(), copy.toFile(), false, location.configuration());
      }
      Path local = matches.length == 1 ? copies.resolve(matches[0].getPath().getName()) : copies;
      return new Fetched(ChannelFiles.open(local.toString(), options), copies);
    } catch (IOException | RuntimeException e) {
      FileUtils.deleteQuietly(copies.toFile());
      throw e;
    }
  }

  private record Fetched(ChannelSource source, Path copies) implements ChannelSource {
    @Override
    public Shape shape() {
      return source.shape();
    }

    @Override
    public ComplexMatrix read(int realization) throws IOException {
      return source.read(realization);
    }

    @Override
    public String reading() {
      return source.reading();
    }

    @Override
    public List<String> warnings() {
      return source.warnings();
    }

    @Override
    public void close() throws IOException {
      source.close();
      FileUtils.deleteQuietly(copies.toFile());
    }
  }
}
