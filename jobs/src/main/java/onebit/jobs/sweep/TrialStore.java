package onebit.jobs.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import onebit.datasets.parquet.RowReader;
import onebit.datasets.source.Location;
import onebit.datasets.store.PartFolder;
import onebit.datasets.store.PartFolder.Part;

/**
 * The committed trials of a run folder: Parquet parts in trials/, listed by records in commits/.
 */
public final class TrialStore {
  static final String REMEDY =
      "Restore it, or delete it and run the same command again: only its batch is recomputed.";
  private static final Pattern RECORD = Pattern.compile("\\d{6,9}\\.json");

  private final Location folder;
  private final Coverage coverage = new Coverage();
  private final List<Commit> commits = new ArrayList<>();
  private final List<Location> voided = new ArrayList<>();
  private final Map<Cell, Cell> sharedCells = new HashMap<>();
  private int lastNumber;

  private TrialStore(Location folder) {
    this.folder = folder;
  }

  /** A store that takes no notice of what the folder holds. */
  public static TrialStore empty(Location folder) {
    return new TrialStore(folder);
  }

  /** Reads the records, and changes nothing. A batch that has lost a part counts as not done. */
  public static TrialStore read(Location folder) throws IOException {
    TrialStore store = new TrialStore(folder);
    for (Location record : records(folder)) {
      store.lastNumber =
          Math.max(store.lastNumber, Integer.parseInt(record.name().replace(".json", "")));
      Commit commit = Commit.FORMAT.read(record).orElseThrow();
      if (store.isWhole(commit)) {
        store.add(commit);
      } else {
        store.voided.add(record);
      }
    }
    return store;
  }

  /** Deletes all trials, damaged or not, and no other file. */
  public static void erase(Location folder) throws IOException {
    for (Location record : records(folder)) {
      record.delete();
    }
    partsIn(folder).keepOnly(List.of());
  }

  /** Deletes what a killed run left uncommitted, and the rest of each batch that lost a part. */
  public void tidy(Monitor monitor) throws IOException {
    for (Location record : voided) {
      monitor.warn(record + ": a file of this batch is missing, so the batch is computed again.");
      record.delete();
    }
    voided.clear();
    partsIn(folder).keepOnly(parts());
  }

  public Location folder() {
    return folder;
  }

  public List<Commit> commits() {
    return Collections.unmodifiableList(commits);
  }

  public List<Part> parts() {
    return commits.stream().flatMap(commit -> commit.parts().stream()).toList();
  }

  /** How many realizations, from 0 and with no gap, the cell has. */
  public int done(Cell cell) {
    return coverage.gapStart(cell);
  }

  /** How many of the cell's first {@code realizations} trials are still to compute. */
  public int missing(Cell cell, int realizations) {
    return coverage.missing(cell, realizations);
  }

  int gapEnd(Cell cell, int limit) {
    return coverage.gapEnd(cell, limit);
  }

  /** Publishes the parts and then writes the record: a kill before that commits nothing. */
  void commit(Commit commit) throws IOException {
    partsIn(folder).publish(commit.parts());
    String name = String.format(Locale.ROOT, "commits/%06d.json", ++lastNumber);
    Commit.FORMAT.write(folder.resolve(name), commit);
    add(commit);
  }

  static PartFolder partsIn(Location folder) {
    return new PartFolder(folder.resolve("trials"), folder.resolve("_staging"));
  }

  private void add(Commit commit) {
    // A long run has many batches of the same cells: keep one copy of each.
    commit.cells().replaceAll(cell -> sharedCells.computeIfAbsent(cell, same -> same));
    commit.cells().forEach(cell -> coverage.add(cell, commit.first(), commit.end()));
    commits.add(commit);
  }

  private boolean isWhole(Commit commit) throws IOException {
    for (Part part : commit.parts()) {
      if (!partsIn(folder).file(part).exists()) {
        return false;
      }
    }
    for (Part part : commit.parts()) {
      RowReader.checkLength(partsIn(folder).file(part), part.bytes(), REMEDY);
    }
    return true;
  }

  private static List<Location> records(Location folder) throws IOException {
    return folder.resolve("commits").children().stream()
        .filter(file -> RECORD.matcher(file.name()).matches())
        .toList();
  }
}
