package onebit.datasets.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import onebit.core.BadInputException;
import onebit.datasets.source.Location;

/**
 * A folder of Parquet parts that tasks write and the driver publishes.
 *
 * <p>Every attempt of a task writes under a name of its own in {@code staging}, which Parquet
 * readers ignore. The driver moves the files of the attempts that counted, one by one, and then
 * lists them in a record. Only listed files exist for onebit, so no folder is ever renamed.
 */
public record PartFolder(Location folder, Location staging) {
  private static final Pattern PART = Pattern.compile("part-\\d{10}-[0-9a-f]{12}\\.parquet");

  /** A file that holds the realizations from {@code first} up to, but without, {@code end}. */
  public record Part(String name, int first, int end, long bytes) implements Serializable {}

  /** A place in staging for a part that starts at a realization. */
  public Location draft(int first) {
    String unique = UUID.randomUUID().toString().substring(24);
    return staging.resolve(String.format(Locale.ROOT, "part-%010d-%s.parquet", first, unique));
  }

  public Location file(Part part) {
    return folder.resolve(part.name());
  }

  public void publish(Collection<Part> parts) throws IOException {
    for (Part part : parts) {
      Location draft = staging.resolve(part.name());
      if (!draft.exists()) {
        throw new BadInputException(
            draft
                + ": an executor wrote this file, but the driver cannot see it. Put the output on"
                + " a file system that all nodes share.");
      }
      draft.moveTo(file(part));
    }
  }

  /** Deletes drafts and unlisted parts. Files of other names are not onebit's, and stay. */
  public void keepOnly(Collection<Part> listed) throws IOException {
    Set<String> names = new HashSet<>();
    listed.forEach(part -> names.add(part.name()));
    for (Location place : new Location[] {staging, folder}) {
      for (Location file : place.children()) {
        if (isPart(file) && !names.contains(file.name())) {
          file.delete();
        }
      }
    }
    staging.delete();
  }

  static boolean isPart(Location file) {
    return PART.matcher(file.name()).matches();
  }
}
