package onebit.datasets.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.model.Drop;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.Location;
import onebit.datasets.source.Shape;
import onebit.datasets.store.PartFolder.Part;

/** Streams any source into a dataset, with no Spark. */
public final class DatasetImport {
  private DatasetImport() {}

  /** Replaces a dataset in the folder only once the whole source has been read. */
  public static ChannelDataset write(ChannelSource source, Location folder) throws IOException {
    Shape shape = source.shape();
    PartFolder parts = ChannelDataset.partsIn(folder);
    Fingerprint fingerprint = new Fingerprint();
    ChannelRows.Drops drops =
        realization -> {
          ComplexMatrix channel = source.read(realization);
          fingerprint.add(channel);
          return new Drop(channel, List.of());
        };
    List<Part> drafts = new ArrayList<>();
    try {
      for (int first = 0; first < shape.realizations(); ) {
        int end = first + Math.min(ChannelRows.perPart(shape), shape.realizations() - first);
        drafts.add(ChannelRows.write(parts, first, end, drops));
        first = end;
      }
    } catch (IOException | RuntimeException e) {
      parts.keepOnly(ChannelDataset.find(folder).map(old -> old.index().parts()).orElse(List.of()));
      folder.delete();
      throw e;
    }
    Map<String, String> origin = Map.of("imported", source.reading());
    return ChannelDataset.commit(
        folder, drafts, new DatasetIndex(shape, fingerprint.finish(), origin, drafts));
  }
}
