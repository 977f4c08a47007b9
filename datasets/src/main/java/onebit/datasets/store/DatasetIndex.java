package onebit.datasets.store;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import onebit.datasets.source.Shape;
import onebit.datasets.store.PartFolder.Part;

/**
 * The content of a dataset's {@code _dataset.json}.
 *
 * @param origin the model's settings and the seed, or how the imported file was read
 * @param parts in the order of their realizations, with no gaps
 */
public record DatasetIndex(
    Shape shape, String fingerprint, Map<String, String> origin, List<Part> parts)
    implements Serializable {
  static final String FILE_NAME = "_dataset.json";
  static final JsonFile<DatasetIndex> FORMAT =
      new JsonFile<>("onebit-channels", 1, DatasetIndex.class);
}
