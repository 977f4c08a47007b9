package onebit.jobs.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import onebit.datasets.parquet.RowWriter;
import onebit.datasets.source.Location;
import onebit.datasets.spark.Cluster.Locator;
import onebit.datasets.store.PartFolder.Part;

/** The files of trials that one task writes, one for each run folder that it serves. */
final class Drafts implements Closeable {
  private final Locator locator;
  private final Slice slice;
  private final Map<String, Draft> byFolder = new HashMap<>();

  private record Draft(Location file, RowWriter writer) {}

  Drafts(Locator locator, Slice slice) {
    this.locator = locator;
    this.slice = slice;
  }

  RowWriter writer(String folder) throws IOException {
    Draft draft = byFolder.get(folder);
    if (draft == null) {
      Location file = TrialStore.partsIn(locator.at(folder)).draft(slice.first());
      draft = new Draft(file, new RowWriter(file, TrialRows.COLUMNS));
      byFolder.put(folder, draft);
    }
    return draft.writer();
  }

  /** The files by run folder, once they are closed. */
  Map<String, Part> parts() throws IOException {
    Map<String, Part> parts = new HashMap<>();
    for (Map.Entry<String, Draft> entry : byFolder.entrySet()) {
      Location file = entry.getValue().file();
      parts.put(entry.getKey(), new Part(file.name(), slice.first(), slice.end(), file.length()));
    }
    return parts;
  }

  @Override
  public void close() throws IOException {
    for (Draft draft : byFolder.values()) {
      draft.writer().close();
    }
  }
}
